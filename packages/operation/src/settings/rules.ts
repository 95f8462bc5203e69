// The rules of design, which bind where a design is rated from its hardware, and not in operation.

import { TOLERANCE, type Exchange } from "#core";
import type { Rules } from "./conditions.js";
import { LOAD_RANGE, type Settings, type SubnetworkRater } from "./subnetwork-rater.js";

/** The rules on one unit, as places in a list of margins. */
const RULE = { hotEnd: 0, coldEnd: 1, inside: 2, correction: 3, minLoad: 4 } as const;
export const RULE_COUNT = 5;
/** The K that the whole range of F counts for, and that of a unit's load. */
const FULL_RANGE = 100;
const SLIGHT = 0.02;

/** What a K by which a rule is broken counts for, in K of a missed target. */
export const weightOf = ({ force }: Rules): number => (force === "binding" ? 2 : SLIGHT);

/**
 * After `enter`: the K by which a unit keeps each rule at a load; Infinity for one that does not apply. Two rules
 * leave a gap above no load: `minLoad`, and the approach where a stream enters against a fixed temperature. They
 * apply only if the unit must be `inService`.
 */
export function findMargins(
  rater: SubnetworkRater,
  index: number,
  exchange: Exchange,
  load: number,
  inService: boolean,
  margins: Float64Array,
): Float64Array {
  const unit = rater.subnetwork.units[index];
  const rules = rater.conditions.rules!;
  margins.fill(Infinity);
  if (rules.force === "none" || (unit.balances >= 0 && !inService)) return margins;
  exchange.carry(load);
  const { hot, cold, service, approach, hotInlet, hotOutlet, coldInlet, coldOutlet } = exchange;
  const least = Math.max(service.minApproach[0], 2 * TOLERANCE.temperature) + rules.safety;
  const [hotEnd, coldEnd] = [hotInlet - coldOutlet, hotOutlet - coldInlet];
  if (inService || !cold.isUtility) margins[RULE.hotEnd] = hotEnd - least;
  if (inService || !hot.isUtility) margins[RULE.coldEnd] = coldEnd - least;
  if (approach < Math.min(hotEnd, coldEnd) - 1e-9) margins[RULE.inside] = approach - least;
  const minCorrection = service.arrangement && approach > 0 && load > 0 ? rules.minCorrectionOf(unit) : 0;
  if (minCorrection > 0) margins[RULE.correction] = FULL_RANGE * (exchange.correction - minCorrection);
  const minLoad = Math.max(rules.minLoad, rules.requiredOf(unit));
  if (inService && unit.balances < 0 && minLoad > 0)
    margins[RULE.minLoad] = (FULL_RANGE * (load - minLoad)) / rater.scales[index];
  return margins;
}

const found = new Float64Array(RULE_COUNT);

/** K by which a unit breaks the rules, beyond the model's rounding. */
export function breachOf(rater: SubnetworkRater, settings: Settings, index: number, inService: boolean): number {
  const load = settings.loads[index];
  if (rater.ranges[index] === LOAD_RANGE.off || (load === 0 && !inService) || rater.scales[index] === 0) return 0;
  findMargins(rater, index, rater.enter(index, settings), load, inService, found);
  let breach = 0;
  for (let rule = 0; rule < RULE_COUNT; rule++) {
    const rounding =
      rule === RULE.minLoad
        ? (FULL_RANGE * TOLERANCE.load * rater.conditions.rules!.minLoad) / rater.scales[index]
        : TOLERANCE.temperature;
    if (found[rule] < -0.99 * rounding) breach -= found[rule];
  }
  return breach;
}
