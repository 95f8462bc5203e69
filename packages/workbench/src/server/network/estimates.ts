// The case must state a size for every existing unit. Until the user types the real one, it follows the unit's loads.

import type { DesignDetails, UnitDetails } from "#core";
import type { Editor } from "./editor.js";
import { balanceEntryOf } from "./size-edits.js";
import { statedSizes } from "./stated-sizes.js";

/** Rounded up, and far inside the model's tolerance on areas. */
const rounded = (size: number): number => Number((size * (1 + 1e-6)).toPrecision(7));

const neededArea = ({ periods }: UnitDetails): number => rounded(Math.max(...periods.map((each) => each.requiredArea)));

/**
 * Brings the estimated sizes up to date with the `details` of the edited plant. A heater or cooler that the edit has
 * called for is listed, since a design would otherwise have to buy it; with `listsAll`, so is any other.
 */
export function updateEstimates(editor: Editor, details: DesignDetails, listsAll: boolean): void {
  const { network, parts, before } = editor;
  const isEstimated = ({ name }: { name: string }): boolean => editor.estimated.has(name);
  for (const unit of details.exchangers.filter(isEstimated)) {
    const own = editor.unit(unit.name);
    if (own.loads) own.area = neededArea(unit) || own.area;
  }
  for (const unit of details.balanceUnits) {
    const wasLeftOut =
      editor.case.existing && before.design.details.balanceUnits.some(({ name }) => name === unit.name);
    if (unit.installedArea === undefined && (listsAll || !wasLeftOut)) editor.markEstimated(unit.name, true);
    if (!isEstimated(unit)) continue;
    balanceEntryOf(network, unit).area = neededArea(unit);
    if (unit.periods.some(({ load }) => load > 0)) continue;
    network.balanceUnits = network.balanceUnits!.filter(({ stream }) => stream !== unit.stream);
    editor.markEstimated(unit.name, false);
  }
  for (const pump of network.heatPumps?.filter(isEstimated) ?? []) {
    const { periods } = details.heatPumps!.find(({ name }) => name === pump.name)!;
    pump.capacity = rounded(Math.max(...periods.map(({ heatGiven }) => heatGiven)));
  }
  for (const loop of network.loops?.filter(isEstimated) ?? []) {
    const { requiredVolume } = details.loops!.find(({ name }) => name === loop.name)!;
    if (requiredVolume > 0 && editor.parts.case.loops!.some(({ name, tank }) => tank && name === loop.name))
      loop.volume = rounded(requiredVolume);
    else delete loop.volume;
  }
  const sizes = statedSizes(network, editor.case);
  parts.estimated = [...editor.estimated].map((name) => ({ name, size: sizes.get(name) }));
}
