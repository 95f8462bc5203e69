import type { DesignDetails } from "../files/evaluation-schema.js";
import type { Plant } from "../plant/plant.js";
import { figure } from "../wording.js";

/** °C between which an open loop of water works. */
const WATER = { freezing: 0, boiling: 100 };
/** °C and K beyond which few heat pumps are sold. */
const USUAL = { condensing: 160, lift: 100 };

/** Where the case leaves a range open and the design goes far: what was found, and the advice for it. */
export function circuitCautions(plant: Plant, { heatPumps = [], loops = [] }: DesignDetails): [string[], string][] {
  const circuitOf = (name: string): Plant["circuits"][number] => plant.circuitAt(plant.indexOf(name));
  const farPumps = heatPumps.flatMap(({ name, status, periods }) => {
    const running = periods.filter(({ heatGiven }) => heatGiven > 0);
    const hottest = Math.max(...running.map(({ condensing }) => condensing));
    const lift = Math.max(...running.map(({ condensing, evaporating }) => condensing - evaporating));
    const { highest, mostGap } = circuitOf(name);
    if (status !== "new") return [];
    if (highest === Infinity && hottest > USUAL.condensing) return [`${name} condenses at ${figure(hottest)} °C`];
    return mostGap === Infinity && lift > USUAL.lift ? [`${name} lifts its heat by ${figure(lift)} K`] : [];
  });
  const farLoops = loops.flatMap(({ name, status, hot, cold }) => {
    const { lowest, highest, installed } = circuitOf(name);
    const boils = highest === Infinity && hot > Math.max(WATER.boiling, installed?.hot[0] ?? -Infinity);
    const freezes = lowest === -Infinity && cold < Math.min(WATER.freezing, installed?.cold[0] ?? Infinity);
    return status !== "out-of-use" && (boils || freezes)
      ? [`${name} runs between ${figure(cold)} and ${figure(hot)} °C`]
      : [];
  });
  const idle = [...heatPumps, ...loops].filter(({ status }) => status === "out-of-use");
  return [
    [farPumps, 'Check that such a pump is sold, or state its "maxCondensing" and "maxLift".'],
    [
      farLoops,
      'Water needs pressure above 100 °C and antifreeze below 0 °C; to rule that out, state its "minTemperature" and "maxTemperature".',
    ],
    [idle.map(({ name }) => `${name} is taken out of use`), "The model charges nothing for that."],
  ];
}
