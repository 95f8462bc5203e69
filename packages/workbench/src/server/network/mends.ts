// Finds what mends each finding. A mend is offered only if applying it removes the finding, and brings no other.

import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "#core";
import type { Edit, Mode } from "../../shared/network-edits.js";
import type { Context } from "../context.js";
import { applyEdits, type Applied } from "./apply.js";
import { evaluated, type NetworkParts } from "./evaluation.js";
import { findingsOf, type Finding } from "./findings.js";
import { candidatesFor } from "./mend-candidates.js";

export interface Mend {
  label: string;
  edits: Edit[];
  /** By how much it raises the total annual cost. */
  cost: number;
}

/** For the findings that have been looked at so far. */
export type Mends = { key: string; mends: Mend[] }[];

const MOST_MENDS = 2;
const MOST_FINDINGS = 12;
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

export async function mendsOf(
  context: Context,
  parts: NetworkParts,
  mode: Mode,
  { progress, signal }: { progress(mends: Mends): void; signal: AbortSignal },
): Promise<Mends> {
  const now = await evaluated(context, parts, mode);
  const findings = findingsOf(now);

  async function outcomeOf(edits: Edit[]): Promise<Applied & { left: Finding[]; cost: number }> {
    const applied = await applyEdits(context, parts, mode, edits);
    const after = await evaluated(context, applied.parts, mode);
    const cost = after.design.metrics.totalAnnualCost - now.design.metrics.totalAnnualCost;
    return { ...applied, left: findingsOf(after), cost };
  }

  async function tried(finding: Finding, first: Edit[]): Promise<(Mend & { state: string }) | undefined> {
    const isOpen = ({ key }: Finding): boolean => key === finding.key || !findings.some((each) => each.key === key);
    let edits = first;
    let outcome = await outcomeOf(edits);
    const open = outcome.left.filter(isOpen);
    if (
      mode === "design" &&
      open.length > 0 &&
      open.every(({ key, constraint }) => key !== finding.key && ABOUT_EQUIPMENT.includes(constraint))
    ) {
      edits = [
        ...edits,
        ...[...new Set(open.map(({ subject }) => subject!))].map((unit): Edit => ({ type: "equip", unit })),
      ];
      outcome = await outcomeOf(edits);
    }
    const { label, cost, left } = outcome;
    return left.some(isOpen) ? undefined : { label, edits, cost, state: JSON.stringify(outcome.parts) };
  }

  const found: Mends = [];
  for (const finding of findings.slice(0, MOST_FINDINGS)) {
    const mends = new Map<string, Mend>();
    const deadline = performance.now() + MILLISECONDS_PER_FINDING;
    const candidates = candidatesFor(now, finding, mode);
    for (const edits of candidates) {
      // Lets the thread hear that a newer edit has made this needless.
      await nextTurn();
      signal.throwIfAborted();
      if (mends.size >= MOST_MENDS) break;
      if (performance.now() > deadline && edits !== candidates.at(-1)) continue;
      try {
        const { state, ...mend } = (await tried(finding, edits)) ?? {};
        if (state && !mends.has(state)) mends.set(state, mend as Mend);
      } catch (error) {
        // The candidate does not apply to this unit.
        if (!(error instanceof InputError)) throw error;
      }
    }
    found.push({ key: finding.key, mends: [...mends.values()] });
    progress(found);
  }
  return found;
}
