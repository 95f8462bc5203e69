import type { DesignDetails } from "../files/evaluation-schema.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { figure, listed } from "../wording.js";
import { mixerInWords, mixerSetOf } from "../plant/mixer-sets.js";
import type { Plant } from "../plant/plant.js";
import { circuitCautions } from "./circuit-cautions.js";
import { doubtfulSavings, type SavingBasis } from "./doubtful-savings.js";

/** A run's `maxRecycle` where the case states none. With no limit, a search would pump a stream round thousands of times. */
export const DEFAULT_MAX_RECYCLE = 10;
/** K past a target that are not worth a word. */
const NOTABLE = 0.05;

/** What a feasible design does that the case does not forbid, but that an engineer would want to know. */
export function designCautions(plant: Plant, details: DesignDetails, basis?: SavingBasis): string[] {
  const pastTarget: string[] = [];
  const recycling: string[] = [];
  const straining: string[] = [];
  for (const unit of details.exchangers) {
    const installedMixers = plant.exchangers.find(({ name }) => name === unit.name)?.mixers ?? 0;
    for (const side of ["hot", "cold"] as const) {
      const stream = plant.indexOf(unit[side]);
      if (!plant.isProcess(stream)) continue;
      const [furthest] = unit.periods
        .flatMap((operation, period) => {
          const curve = plant.curves[stream * plant.periodCount + period];
          if (operation.load === 0 || Number.isFinite(curve.extreme)) return [];
          const inside = operation.mixer?.kind === `${side}-bypass` ? operation.mixer.temperature : undefined;
          const temperature = inside ?? operation[`${side}Outlet`];
          const past = curve.sign * (temperature - curve.temperatureAt(curve.mostHeat));
          return [{ temperature, past, period, place: inside === undefined ? "in its branch" : "behind its bypass" }];
        })
        .sort((a, b) => b.past - a.past);
      if (furthest?.past > NOTABLE) {
        const { temperature, past, period, place } = furthest;
        const when = plant.periodCount > 1 ? ` in "${plant.case.periods[period].name}"` : "";
        pastTarget.push(
          `${unit.name} takes ${unit[side]} to ${figure(temperature)} °C ${place}${when}, ${figure(past)} K past its target`,
        );
      }
      const admixer = `${side}-admixer` as const;
      const recycle = Math.max(...unit.periods.map(({ mixer }) => (mixer?.kind === admixer ? mixer.fraction : 0)));
      const isInstalled = (installedMixers & mixerSetOf([admixer])) !== 0;
      if (
        recycle > DEFAULT_MAX_RECYCLE * (1 + TOLERANCE.limit) &&
        (isInstalled || plant.limits.maxRecycle === Infinity)
      )
        (isInstalled ? straining : recycling).push(
          `the ${mixerInWords(admixer)} of ${unit.name} carries ${figure(recycle)} times its flow`,
        );
    }
  }
  const cautions: [string[], string][] = [
    [pastTarget, 'If a stream may not go that far, as with a dew point or a risk of coking, state its "extreme".'],
    [recycling, `A run allows ${DEFAULT_MAX_RECYCLE} times, unless the case states "maxRecycle".`],
    [straining, "The model sets no limit on an installed recycle: check that its pump can do that."],
    ...circuitCautions(plant, details),
  ];
  return [
    ...(basis ? doubtfulSavings(plant, details, basis) : []),
    ...cautions.flatMap(([found, advice]) => (found.length > 0 ? [`In this design, ${listed(found)}. ${advice}`] : [])),
  ];
}
