import { candidateOf, Flowsheet, StreamWalk, TOLERANCE, type Design, type DesignDetails, type Plant } from "#core";
import { cascadeOf, HEAT_NOISE } from "./cascade.js";
import { solvePeriod, type Pinch } from "./pinch.js";
import { SAME_TEMPERATURE, spansOf, type Span } from "./spans.js";

export interface CrossPinch {
  /** An exchanger or a balance unit; or a stream that ends off its target, which changes the heating too; or a pump or a loop. */
  unit: string;
  period: string;
  /** kW down across the pinch; negative where heat moves up. */
  load: number;
}

/** Where the hottest pinch divides the streams of one period. */
export interface PinchCut {
  /** Absent in a threshold problem, which is cut at the end that needs no utility. */
  pinch?: Pinch;
  /** By stream: the kW that it exchanges from its supply until it reaches the pinch. It may be Infinity. */
  reach: number[];
}

function heatAbove({ top, bottom, duty }: Span, shifted: number, holdsIsothermal: boolean): number {
  if (top > bottom) return duty * Math.min(1, Math.max(0, (top - shifted) / (top - bottom)));
  return (Math.abs(top - shifted) <= SAME_TEMPERATURE ? holdsIsothermal : top > shifted) ? duty : 0;
}

function pinchCut(plant: Plant, period: number): PinchCut {
  const { minApproach } = plant.limits;
  const { pinches, hotUtility, spans: used } = solvePeriod(plant.case, period, minApproach);
  const pinch = pinches.at(0);
  const shifted = pinch ? (pinch.shifted ?? pinch.hot - minApproach / 2) : hotUtility === 0 ? Infinity : -Infinity;
  // Isothermal duties right at the pinch lie on the side that leaves no heat to pass it.
  const [before, after] = cascadeOf(used).levels.filter(
    ({ temperature }) => Math.abs(temperature - shifted) <= SAME_TEMPERATURE,
  );
  const holdsIsothermal = after !== undefined && after.heat < before.heat;
  const reach = plant.case.streams.map(() => 0);
  for (const span of spansOf(plant.case, period, minApproach)) {
    const above = heatAbove(span, shifted, holdsIsothermal);
    reach[span.stream] += span.isHot ? above : span.duty - above;
  }
  return {
    ...(pinch && { pinch }),
    reach: reach.map((heat, stream) => {
      const curve = plant.curves[stream * plant.periodCount + period];
      if (curve.duty === 0 || heat < curve.duty * (1 - HEAT_NOISE)) return heat;
      return Math.max(heat, curve.heatAt(shifted - curve.sign * curve.approachContribution));
    }),
  };
}

/** By period. */
export function pinchCuts(plant: Plant): PinchCut[] {
  return plant.case.periods.map((_, period) => pinchCut(plant, period));
}

/**
 * The part of each branch's load that lies before the pinch, which is `ahead` kW from the split. Mixing branches from both
 * sides of the pinch moves heat across it too; that is charged to those that stop short of it.
 */
function loadsBeforePinch(loads: number[], shares: number[], ahead: number): number[] {
  const total = loads.reduce((sum, load) => sum + load, 0);
  const whole = Math.min(total, Math.max(0, ahead));
  if (whole === 0) return loads.map(() => 0);
  const own = loads.map((load, at) => (shares[at] > 0 ? Math.min(load, shares[at] * ahead) : 0));
  const mixed = whole - own.reduce((sum, load) => sum + load, 0);
  if (Math.abs(mixed) <= HEAT_NOISE * total) return own;
  // A branch that only bypasses carries no load to charge.
  const unused = loads.map((load, at) => (load > 0 && ahead < Infinity ? shares[at] * ahead - own[at] : 0));
  const weights = unused.some((heat) => heat > 0) ? unused : loads;
  const weight = weights.reduce((sum, each) => sum + each, 0);
  return own.map((load, at) => load + (mixed * weights[at]) / weight);
}

/**
 * The heat that each loaded unit moves across the hottest pinch: what its hot side gives above the pinch, less what its cold
 * side takes there. All heating counts as given above it, and all cooling as taken below. A pump's or a loop's exchangers count
 * as heaters and coolers, and its own entry takes back the heat that it gives to streams, less what a utility gave it. With
 * no soft stream, a period's entries add up to the heating above its target.
 */
export function crossPinch(
  plant: Plant,
  design: Pick<Design, "exchangers">,
  details: DesignDetails,
  cuts: readonly PinchCut[] = pinchCuts(plant),
): CrossPinch[] {
  const units = [...details.exchangers, ...details.balanceUnits];
  const candidate = candidateOf(plant, { formatVersion: 1, exchangers: design.exchangers });
  const flowsheet = new Flowsheet(plant, candidate.topology);
  const walk = new StreamWalk(flowsheet, candidate).followAll(candidate.loads);
  const streams = plant.case.streams.map(({ name }, stream) => ({
    splits: flowsheet.splitsOn(stream),
    balanceUnit: details.balanceUnits.findIndex((unit) => unit.stream === name),
  }));
  const sides = units.map((unit) => plant.sidesOf(unit));
  return plant.case.periods.flatMap(({ name }, period) => {
    const loadOf = (unit: number): number => units[unit].periods[period].load;
    // Given above, plus taken below, less the load. The side of a utility, a pump or a loop counts in full.
    const crossing = sides.map(([hot, cold], unit) => (plant.joinsProcessStreams(hot, cold) ? -loadOf(unit) : 0));
    const offTarget = streams.flatMap(({ splits, balanceUnit }, stream): CrossPinch[] => {
      const reach = cuts[period].reach[stream];
      const isHot = plant.isHot[stream];
      for (const branches of splits) {
        const start = walk.runs[isHot ? "hotFrom" : "coldFrom"][branches[0][0] * plant.periodCount + period];
        const loads = branches.map((branch) => branch.reduce((sum, unit) => sum + loadOf(unit), 0));
        const shares = branches.map(([unit]) =>
          walk.shareOf(flowsheet.slotOf(unit, isHot), isHot, candidate.loads, period),
        );
        loadsBeforePinch(loads, shares, reach - start).forEach((heat, branch) => {
          // Its units take their parts in the order of the flow, and the last one also that of the mixing.
          const loaded = branches[branch].filter((unit) => loadOf(unit) > 0);
          for (const unit of loaded) {
            const part = unit === loaded.at(-1) ? heat : Math.min(heat, loadOf(unit));
            crossing[unit] += part;
            heat -= part;
          }
        });
      }
      const at = stream * plant.periodCount + period;
      let carried = walk.carried[at];
      if (balanceUnit >= 0) {
        const unit = details.exchangers.length + balanceUnit;
        crossing[unit] += Math.min(loadOf(unit), Math.max(0, reach - carried));
        carried += loadOf(unit);
      }
      const above = (heat: number): number => (isHot ? Math.min(heat, reach) : -Math.max(heat, reach));
      const load = reach === Infinity && !isHot ? 0 : above(plant.duty[at]) - above(carried);
      const isOff = !plant.soft[at] && Math.abs(load) > TOLERANCE.duty * plant.duty[at];
      return isOff ? [{ unit: plant.names[stream], period: name, load }] : [];
    });
    const moved = units.flatMap((unit, at): CrossPinch[] => {
      const load = Math.abs(crossing[at]) > 10 * HEAT_NOISE * loadOf(at) ? crossing[at] : 0;
      return loadOf(at) > 0 ? [{ unit: unit.name, period: name, load }] : [];
    });
    const circuits = plant.circuits.flatMap((circuit): CrossPinch[] => {
      const load = sides.reduce((sum, [hot, cold], unit) => {
        if (hot === circuit.hot && plant.isProcess(cold)) return sum - loadOf(unit);
        return cold === circuit.cold && plant.isUtility(hot) ? sum + loadOf(unit) : sum;
      }, 0);
      return load === 0 ? [] : [{ unit: circuit.name, period: name, load }];
    });
    return [...moved, ...offTarget, ...circuits];
  });
}
