import { SIDES } from "#diagram";
import { figure, table, type Content } from "#documents";
import { baselineTitle } from "../decision.js";
import { utilityUse, type Selection, type PageData } from "../model.js";
import { pinchText } from "../pinch-text.js";

export function targetsSection(
  { plant, baseline, reference, targets }: PageData,
  { shown: { design } }: Selection,
): Content {
  const uses = SIDES.map((kind) => [design, baseline].map((network) => utilityUse(network, plant, kind)));
  const rows = targets.periods.map((period, at) => [
    period.period,
    pinchText(period),
    ...SIDES.flatMap((kind, side) => [period[`${kind}Utility`], ...uses[side].map((use) => use[at])]).map(figure),
  ]);
  const year = SIDES.flatMap((kind) =>
    [targets, design.metrics, baseline.metrics].map((source) => figure(source[`${kind}Utility`])),
  );
  const columns = ["Heating", "Cooling"].flatMap((duty) =>
    ["target", "design", baselineTitle(reference).toLowerCase()].map((source) => `${duty}, ${source} (kW)`),
  );
  return table([["Period", "Pinch, hot / cold", ...columns], ...rows], "ll", { footer: ["Year (MWh)", "", ...year] });
}
