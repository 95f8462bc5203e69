import { SIDES, type Side } from "#diagram";
import { figure, fixed, intro, percent, precise, table, total, withoutEmptyColumns, type Content } from "#documents";
import type { Operation } from "#core";
import { unitsOf } from "../decision.js";
import { dropTitle, sidesWithDrops } from "../equipment-text.js";
import type { PageData, RatedUnit, Selection } from "../model.js";
import { MIXER_NOTE, MIXER_TITLE, mixerText, passageText } from "../operation-text.js";

function operationCells(operation: Operation, losing: Side[]): string[] {
  const { load, approach, requiredArea } = operation;
  const [hot, cold] = SIDES.map((side) => passageText(operation, side));
  const gap = approach === undefined ? "–" : fixed(approach, 1);
  const drops = losing
    .map((side) => operation[`${side}PressureDrop`])
    .map((drop) => (drop === undefined ? "–" : figure(drop)));
  return [precise(load, 1), hot, cold, gap, figure(requiredArea), ...drops, mixerText(operation)];
}

/** Without every period, the chosen one; and a unit that is idle then is shown in its governing period. */
export function operationsSection(
  { plant }: PageData,
  { shown: { design }, period, listsAllPeriods }: Selection,
): Content {
  const units: RatedUnit[] = unitsOf(design.details);
  const losing = sidesWithDrops(units);
  const rows = units.flatMap((unit) => {
    const periods = listsAllPeriods
      ? [...plant.periods.keys()]
      : [unit.periods[period].load > 0 ? period : (unit.governing ?? period)];
    return periods.map((at) => [
      at === periods[0] ? unit.name : "",
      plant.periods[at].name,
      ...operationCells(unit.periods[at], losing),
    ]);
  });
  const figures = [
    "Duty (kW)",
    "Hot side (°C)",
    "Cold side (°C)",
    "Approach (K)",
    "Required area (m²)",
    ...losing.map(dropTitle),
  ];
  const remarks = [
    "The approach is the least temperature difference inside a unit.",
    !listsAllPeriods &&
      plant.periods.length > 1 &&
      `A unit that is idle in ${plant.periods[period].name} is shown in the period that sizes it.`,
    units.some(({ periods }) => periods.some(({ mixer }) => mixer)) && MIXER_NOTE,
  ];
  const alignment = `ll${"r".repeat(figures.length)}l`;
  return [
    intro(remarks.filter(Boolean).join(" ")),
    withoutEmptyColumns(table([["Unit", "Period", ...figures, MIXER_TITLE], ...rows], alignment, { keyColumns: 2 })),
  ];
}

export function areasSection(
  { reference, notInUseShare }: PageData,
  { shown: { design, notInUse, isStanding } }: Selection,
): Content {
  const units = unitsOf(design.details);
  const figures = units.map((unit, at) => [unit.installedArea ?? 0, unit.area, notInUse.areas[at]]);
  const rows = units.map(({ name, hot, cold, installedArea }, at) => [
    name,
    hot,
    cold,
    ...figures[at].map((area, column) => (column === 0 && installedArea === undefined ? "–" : figure(area))),
  ]);
  const totals = [0, 1, 2].map((column) => figure(total(figures.map((row) => row[column]))));
  const before = reference.isRetrofit && !isStanding ? `, against ${percent(notInUseShare)} as the plant stands` : "";
  const header = ["Unit", "Hot side", "Cold side", "Installed (m²)", "Needed (m²)", "Not in use (m²)"];
  return [
    intro(
      `A unit is sized for its hardest period, so in the others some of its area is not in use. Averaged over the year's hours, that is ${percent(notInUse.share)} of the needed area${before}.`,
    ),
    table([header, ...rows], "lll", { footer: ["Total", "", "", ...totals] }),
  ];
}
