import { LEAST_GAP } from "./assessment.js";
import type { LinearProgram } from "./linear-program.js";
import { addHeatBefore } from "./row-terms.js";
import { findMargins, RULE_COUNT, weightOf } from "./rules.js";
import type { Settings, SubnetworkRater } from "./subnetwork-rater.js";

/** K of margin on a rule of design below which a step must take care to keep it. */
const WATCHED_MARGIN = 60;
const DIFFERENCE = 1e-6;

/** Charges each rule that a step might break, at this `price` of a K. Returns false for an idle unit that has no room to start. */
export function chargeRules(
  program: LinearProgram,
  rater: SubnetworkRater,
  index: number,
  now: Settings,
  price: number,
): boolean {
  const { units } = rater.subnetwork;
  const [load, scale, inService] = [now.loads[index], rater.scales[index], rater.isInService(index)];
  if (scale === 0) return false;
  const exchange = rater.enter(index, now);
  const { hotFrom, hotShare, coldFrom, coldShare } = exchange;
  const marginsAt = (more: number, h: number, hs: number, c: number, cs: number): Float64Array => {
    exchange.enter(hotFrom + h, hotShare + hs, coldFrom + c, coldShare + cs);
    return findMargins(rater, index, exchange, load + more, inService, new Float64Array(RULE_COUNT));
  };
  const margins = marginsAt(0, 0, 0, 0, 0);
  const least = Math.min(...margins);
  if (load === 0 && !inService && (least < LEAST_GAP || units[index].isPinned)) return false;
  if (least > WATCHED_MARGIN) return true;
  const { hot, cold } = units[index];
  const [step, hotStep, coldStep] = [scale, hotShare, coldShare].map((size) => DIFFERENCE * size);
  const moved = [
    marginsAt(step * Math.min(hotShare, coldShare), 0, 0, 0, 0),
    marginsAt(0, step, 0, 0, 0),
    marginsAt(0, 0, 0, step, 0),
    hot.branch < 0 ? margins : marginsAt(0, 0, hotStep, 0, 0),
    cold.branch < 0 ? margins : marginsAt(0, 0, 0, 0, coldStep),
  ];
  margins.forEach((margin, rule) => {
    if (margin > WATCHED_MARGIN) return;
    const [byLoad, byHot, byCold, byHotShare, byColdShare] = moved.map((each) =>
      each[rule] === Infinity ? 0 : (margin - each[rule]) / WATCHED_MARGIN,
    );
    const slope = price * weightOf(rater.conditions.rules!) * WATCHED_MARGIN;
    program.kink(program.row(-Infinity, Infinity), margin / WATCHED_MARGIN, slope);
    program.add(index, byLoad / (DIFFERENCE * Math.min(hotShare, coldShare)));
    addHeatBefore(program, rater, hot, byHot / step, now);
    addHeatBefore(program, rater, cold, byCold / step, now);
    if (hot.branch >= 0) program.add(units.length + hot.branch, byHotShare / hotStep);
    if (cold.branch >= 0) program.add(units.length + cold.branch, byColdShare / coldStep);
  });
  return true;
}
