// Finds what mends each finding. A mend is offered only if applying it removes the finding.

import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError, parseGivenDesign } from "#core";
import { HardwareRater } from "#operation";
import type { Edit, Mode } from "../../shared/network-edits.js";
import type { DesignDraft } from "../../shared/work.js";
import type { Context } from "../context.js";
import { applyEdits } from "./apply.js";
import { evaluated, type Evaluated, type NetworkParts } from "./evaluation.js";
import { findingsOf, type Finding } from "./findings.js";
import { candidatesFor } from "./mend-candidates.js";

export interface Mend {
  label: string;
  edits: Edit[];
  /** By how much it raises the total annual cost. */
  cost: number;
  /** How many findings it brings. Such a mend is offered only where no other was found. */
  breaks: number;
}

/** For the findings that have been looked at so far. */
export type Mends = { key: string; mends: Mend[] }[];

const MOST_MENDS = 2;
const MOST_FINDINGS = 12;
/** After so long, only the last resort is still tried. */
const MILLISECONDS_PER_FINDING = 2000;
/** A unit with another load may need other equipment. That is part of the mend. */
const ABOUT_EQUIPMENT = [
  "mixer",
  "area",
  "sizes",
  "minArea",
  "minAreaChange",
  "shells",
  "minCorrection",
  "maxShellArea",
];

const isRemoval = ({ edits }: Mend): boolean => edits[0].type === "remove";

/** The rating's own advice on hardware that fails, which finds sizes too. Each step includes those before it. */
function advisedEdits({ run }: Evaluated, draft: DesignDraft): Edit[][] {
  const given = parseGivenDesign(draft, run.plant.case);
  const { mends = [] } = new HardwareRater(run.plant, run.prices).rate(given, { advise: true });
  const isRated = (name: string): boolean => draft.exchangers.some((unit) => unit.name === name && !unit.loads);
  return mends.map(({ design }, at) => {
    const words = mends
      .slice(0, at + 1)
      .map(({ description }) => description)
      .join(", and ");
    const exchangers = design.exchangers.map((unit) => (isRated(unit.name) ? { ...unit, loads: undefined } : unit));
    return [{ type: "replace", design: { ...design, exchangers }, label: words[0].toUpperCase() + words.slice(1) }];
  });
}

export async function mendsOf(
  context: Context,
  parts: NetworkParts,
  mode: Mode,
  { progress, signal }: { progress(mends: Mends): void; signal: AbortSignal },
): Promise<Mends> {
  const now = await evaluated(context, parts, mode);
  const findings = findingsOf(now);
  const isNew = ({ key }: Finding): boolean => !findings.some((each) => each.key === key);

  /** Undefined if the edits leave the finding, or do not apply to its unit. */
  async function tried(finding: Finding, edits: Edit[], mayEquip = mode === "design"): Promise<Mend | undefined> {
    // Lets the thread hear that a newer edit has made this needless.
    await nextTurn();
    signal.throwIfAborted();
    try {
      const { label, parts: edited } = await applyEdits(context, parts, mode, edits);
      const after = await evaluated(context, edited, mode);
      const left = findingsOf(after);
      if (left.some(({ key }) => key === finding.key)) return undefined;
      const brought = left.filter(isNew);
      const cost = after.design.metrics.totalAnnualCost - now.design.metrics.totalAnnualCost;
      const mend = { label, edits, cost, breaks: brought.length };
      if (!mayEquip || brought.length === 0 || !brought.every(({ constraint }) => ABOUT_EQUIPMENT.includes(constraint)))
        return mend;
      const equipping = [...new Set(brought.map(({ subject }) => subject!))].map((unit): Edit => ({
        type: "equip",
        unit,
      }));
      const equipped = await tried(finding, [...edits, ...equipping], false);
      return equipped?.breaks === 0 ? equipped : mend;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  async function bestOf(finding: Finding, candidates: Edit[][], most: number): Promise<Mend[]> {
    const mends: Mend[] = [];
    const whole = (): Mend[] => mends.filter(({ breaks }) => breaks === 0);
    const deadline = performance.now() + MILLISECONDS_PER_FINDING;
    for (const edits of candidates) {
      if (whole().length >= most || (performance.now() > deadline && edits !== candidates.at(-1))) continue;
      const mend = await tried(finding, edits);
      if (mend && !whole().some(({ label }) => label === mend.label)) mends.push(mend);
    }
    return whole().length > 0
      ? whole().sort((a, b) => Number(isRemoval(a)) - Number(isRemoval(b)) || a.cost - b.cost)
      : mends.sort((a, b) => a.breaks - b.breaks).slice(0, 1);
  }

  const found: Mends = [];
  for (const finding of findings.slice(0, MOST_FINDINGS)) {
    found.push({ key: finding.key, mends: await bestOf(finding, candidatesFor(now, finding, mode), MOST_MENDS) });
    progress(found);
  }
  // The advice takes longest, so it comes last, and only where nothing but taking a unit out was found.
  const isWeak = (mend: Mend): boolean => mend.breaks > 0 || isRemoval(mend);
  const open = [...found.entries()].filter(([, { mends }]) => mends.every(isWeak));
  if (open.length === 0 || mode === "existing" || !parts.design?.exchangers.some(({ loads }) => !loads)) return found;
  const advised = advisedEdits(now, parts.design);
  for (const [at, { mends }] of open)
    mends.unshift(...(await bestOf(findings[at], advised, 1)).filter(({ breaks }) => breaks === 0));
  return found;
}
