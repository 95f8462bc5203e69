import { fixed, heading, paragraph, table, total, type Content } from "#documents";
import type { EvaluatedDesign } from "#core";
import { baselineTitle } from "../decision.js";
import { utilityUse, type Crossing, type Selection, type PageData } from "../model.js";

export function crossingsSection(pageData: PageData, { shown, period, listsAllPeriods }: Selection): Content {
  const { plant, baseline, reference, targets } = pageData;
  const periods = listsAllPeriods ? [...plant.periods.keys()] : [period];
  const row = (unit: string, cause: string, loadIn: (period: number) => number): string[] => [
    unit,
    cause,
    ...periods.map((at) => fixed(loadIn(at), 1)),
  ];
  const tableOf = (title: string, network: EvaluatedDesign, all: Crossing[]): Content => {
    const crossings = all.filter(({ loads }) => periods.some((at) => loads[at] !== 0));
    const heating = utilityUse(network, plant, "hot");
    const excess = (at: number): number => heating[at] - targets.periods[at].hotUtility;
    const rest = (at: number): number => excess(at) - total(crossings.map(({ loads }) => loads[at]));
    const hasSoft = (at: number): boolean => plant.streams.some((stream) => stream.periods[at].isSoft);
    const remainder = (at: number): number => (hasSoft(at) ? rest(at) : 0);
    const rows = [
      ...crossings.map(({ unit, cause, loads }) => row(unit, cause, (at) => loads[at])),
      ...(periods.some((at) => Math.abs(remainder(at)) >= 0.05)
        ? [row("Soft streams", "waste heat left unused, or heating that is not required", remainder)]
        : []),
    ];
    const header = ["Unit", "What it does", ...periods.map((at) => `${plant.periods[at].name} (kW)`)];
    const when = periods.length < plant.periods.length ? ` in ${plant.periods[period].name}` : "";
    return [
      heading(3, title),
      table([header, ...rows], "ll", { footer: row("In all", "heating above the target", excess) }) ||
        paragraph(`No unit moves heat across the pinch${when}.`),
    ];
  };
  return [
    (reference.isRetrofit || shown.isStanding) && tableOf(baselineTitle(reference), baseline, pageData.crossings),
    !shown.isStanding && tableOf("This design", shown.design, shown.crossings),
  ];
}
