// How the data of some cases differ from those of the first. They may be drafts, with faults.

import type { Highlight } from "#diagram";
import { isRecord, type CaseDraft } from "../../shared/work.js";
import type { DifferenceRow } from "./equipment-differences.js";

/** The units in which a case holds its figures, whichever the user reads. */
const UNITS: [RegExp, string][] = [
  [/^(supply|target|extreme|m..Temperature|maxCondensing|minEvaporating|evaporating|condensing|\w+Outlet)$/, "°C"],
  [/^(minApproach|approachContribution|targetTolerance|m..Lift|minSpan)$/, "K"],
  [/^heatCapacityFlow$/, "kW/K"],
  [/^(duty|loads|m..Load|capacity)$/, "kW"],
  [/^(film|overall)Coefficient$/, "kW/(m² K)"],
  [/^fouling$/, "m² K/kW"],
  [/^(area|minArea|maxShellArea)$/, "m²"],
  [/^price$/, "per MWh"],
  [/^emissionFactor$/, "t/MWh"],
];
const MOST_LETTERS = 80;

const inWords = (key: string): string =>
  key === "balanceUnits" ? "heaters and coolers" : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** A list of named entries is compared by name, so that one more stream does not shift all the others. */
function partsOf(value: unknown): Map<string, unknown> | undefined {
  if (isRecord(value)) return new Map(Object.entries(value).filter(([key]) => key !== "$schema"));
  if (!Array.isArray(value) || !value.every(isRecord)) return undefined;
  const parts = new Map<string, unknown>();
  value.forEach((entry, at) => {
    const name = String(entry.name ?? entry.stream ?? at + 1);
    parts.set(parts.has(name) ? `${name} (${at + 1})` : name, entry);
  });
  return parts;
}

function textOf(value: unknown): string {
  if (value === undefined) return "–";
  const parts = partsOf(value);
  if (parts) return parts.size > 0 ? "present" : "–";
  const texts = [value]
    .flat()
    .map((each) => (typeof each === "number" ? String(Number(each.toPrecision(6))) : String(each)));
  const text = texts.join("; ");
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text;
}

export function dataDifferences(cases: readonly CaseDraft[]): { rows: DifferenceRow[]; highlights: Highlight[][] } {
  const rows: DifferenceRow[] = [];
  const changedStreams = cases.map(() => new Set<string>());
  function visit(values: readonly unknown[], path: readonly string[], key: string): void {
    const texts = values.map((value) => JSON.stringify(value));
    const differs = texts.map((text) => text !== texts[0]);
    if (!differs.includes(true)) return;
    const isList = values.some(Array.isArray);
    const parts = values.map((value) => partsOf(value ?? (key ? {} : undefined)));
    if (parts.every((own) => own !== undefined)) {
      for (const part of new Set(parts.flatMap((own) => [...own.keys()])))
        visit(
          parts.map((own) => own.get(part)),
          [...path, isList ? part : inWords(part)],
          isList ? "" : part,
        );
      return;
    }
    const unit = UNITS.find(([pattern]) => pattern.test(key))?.[1];
    const title = `${path.join(" › ")}${unit ? ` (${unit})` : ""}`.replace(/^./, (letter) => letter.toUpperCase());
    rows.push({ title, cells: values.map((value, at) => ({ text: textOf(value), differs: differs[at] })) });
    if (path[0] === "streams") differs.forEach((isOther, at) => isOther && changedStreams[at].add(path[1]));
  }
  visit(cases, [], "");
  const highlights = changedStreams.map((names) =>
    [...names].map((name): Highlight => ({ name, tone: "differs", text: "other data" })),
  );
  return { rows, highlights };
}
