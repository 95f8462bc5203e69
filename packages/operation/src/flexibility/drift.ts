import { Plant, Prices, Random, type Case, type EvaluatedDesign, type MixerKind, type Uncertainty } from "#core";
import { Disturbances, extentOf, MILD_RANGES, ownRanges, type Axis } from "./disturbances.js";
import { withAreas } from "../hardware.js";
import { commonCorners, LimitSearch } from "./limit-search.js";
import { Operator } from "../operator.js";
import { pumpSettingsOf } from "../heat-pumps.js";
import type { Miss } from "../settings/misses.js";
import { refuseTanks } from "../tanks.js";
import { worstPoint } from "./worst-point.js";

export interface DriftLimit {
  /** A multiple of the ranges for all of them together; else a share of the flows or coefficients, or K. */
  size: number;
  /** What fails just beyond it. Absent if nothing was found to. */
  failure?: { period: string; miss?: Miss };
  /** The largest miss that was found within the ranges themselves. Absent if they hold. */
  worst?: { period: string; miss: Miss };
}

/** A quick look at how a design takes disturbances, for a report. */
export interface Drift {
  ranges: Uncertainty;
  together: DriftLimit;
  alone: Record<Axis["quantity"], DriftLimit>;
  /** Whether the effort ran out before the likeliest corners of every period were tried. */
  isCutShort: boolean;
  /** With `uncertainty`: the least and most opening of each mixer. */
  travel: { unit: string; kind: MixerKind; least: number; most: number }[];
}

/** How far each quantity is followed alone. */
const FURTHEST = { flow: 0.5, supply: 30, coefficientLoss: 0.6 } as const;
const TRAVEL_DRAWS = 200;
/** Of the effort, for each search for a worst point. */
const WORST_SHARE = 0.05;

/** The ranges in which one quantity moves alone: on the streams on which it moves at all, and in the same directions. */
function rangesOfOne(ranges: Uncertainty, quantity: Axis["quantity"], streams: Case["streams"]): Uncertainty {
  const own = streams.map(({ name }) => {
    const { targetTolerance, ...stated } = ownRanges(ranges, name);
    if (quantity === "coefficientLoss") return [name, { targetTolerance }];
    const common = extentOf(ranges[quantity]);
    const { down, up } = extentOf(stated[quantity] ?? (common.down + common.up > 0 ? ranges[quantity] : 1));
    const factor = FURTHEST[quantity] / (Math.max(down, up, common.down, common.up) || 1);
    return [name, { targetTolerance, [quantity]: [-down * factor, up * factor] }];
  });
  return {
    targetTolerance: ranges.targetTolerance,
    [quantity]: FURTHEST[quantity],
    streams: Object.fromEntries(own) as Uncertainty["streams"],
  };
}

/** The ranges as they are stated, of one quantity alone. */
function onlyOf({ streams = {}, ...common }: Uncertainty, quantity: Axis["quantity"]): Uncertainty {
  const kept = <Ranges extends object>(own: Ranges): Ranges =>
    Object.fromEntries(Object.entries(own).filter(([key]) => key === quantity || key === "targetTolerance")) as Ranges;
  return {
    ...kept(common),
    streams: Object.fromEntries(Object.entries(streams).map(([name, own]) => [name, kept(own)])),
  };
}

/** A result does not carry its plugins, but its details have the COP of each period in which a pump runs. */
function operatorOf(plant: Plant, design: EvaluatedDesign): Operator {
  const hardware = withAreas(design, design.details, plant);
  refuseTanks(hardware, "design", "the check of drift");
  if (!hardware.heatPumps) return new Operator(plant, hardware);
  const listed = new Prices(plant);
  const cop: Prices["cop"] = (pump, period, ...temperatures) =>
    design.details.heatPumps!.find(({ name }) => name === plant.circuits[pump].name)!.periods[period].cop ??
    listed.cop(pump, period, ...temperatures);
  return new Operator(plant, hardware, pumpSettingsOf(plant, { cop }, hardware));
}

function travelOf(operator: Operator, disturbances: Disturbances, isSpent: () => boolean): Drift["travel"] {
  const random = new Random(1);
  const corners = [
    ...disturbances.axes.map((axes, period) => ({ period, offsets: axes.map(() => 0) })),
    ...commonCorners(disturbances),
  ];
  const points = [
    ...corners,
    ...Array.from({ length: TRAVEL_DRAWS }, (_, serial) => disturbances.draw(serial, random)),
  ];
  const travel = operator.hardware.exchangers.flatMap(({ name: unit, mixers }) =>
    mixers.map((kind) => ({ unit, kind, least: Infinity, most: 0 })),
  );
  for (const [serial, point] of travel.length > 0 ? points.entries() : []) {
    if (serial >= 3 * disturbances.axes.length && isSpent()) break;
    if (!operator.operate(disturbances.pointAt(point)).holds) continue;
    for (const { unit, kind, fraction } of operator.openings()) {
      for (const mixer of travel.filter((each) => each.unit === unit)) {
        const opening = mixer.kind === kind ? fraction : 0;
        [mixer.least, mixer.most] = [Math.min(mixer.least, opening), Math.max(mixer.most, opening)];
      }
    }
  }
  return travel.filter(({ least }) => least < Infinity);
}

/** `effort` is roughly in seconds, but counted, so that one result always gives one report. */
export function driftOf(plantCase: Case, design: EvaluatedDesign, effort: number): Drift {
  const plant = new Plant(plantCase);
  const operator = operatorOf(plant, design);
  const ranges = plantCase.uncertainty ?? MILD_RANGES;
  let [partsLeft, isCutShort] = [plantCase.uncertainty ? 5 : 4, false];
  function nextPart(): () => boolean {
    const [begun, share] = [operator.effort, Math.max(0, effort - operator.effort) / partsLeft--];
    return () => operator.effort > begun + share;
  }
  function limitIn(disturbances: Disturbances, reach: number, unit: number, stated: Disturbances): DriftLimit {
    const isSpent = nextPart();
    const search = new LimitSearch(operator, disturbances, isSpent, reach);
    search.tryAll(commonCorners(disturbances, 2));
    isCutShort ||= search.index > 0 && isSpent();
    const { index, limit } = search.run(new Random(1), 60);
    // The stated ranges of one quantity have axes of their own, unless the same streams move in both.
    const hasSameAxes = limit && stated.axes[limit.period].length === limit.offsets.length;
    const known = hasSameAxes && (stated !== disturbances || index < 1) ? [limit] : [];
    const end = operator.effort + WORST_SHARE * effort;
    const worst = limit && worstPoint(operator, stated, known, () => operator.effort > end);
    return {
      size: index * unit,
      ...(worst?.misses[0] && { worst: { period: plantCase.periods[worst.period].name, miss: worst.misses[0] } }),
      ...(limit && { failure: { period: plantCase.periods[limit.period].name, miss: limit.misses[0] } }),
    };
  }
  const alone = (quantity: Axis["quantity"]): DriftLimit =>
    limitIn(
      new Disturbances(plantCase, rangesOfOne(ranges, quantity, plantCase.streams)),
      1,
      FURTHEST[quantity],
      new Disturbances(plantCase, onlyOf(ranges, quantity)),
    );
  const disturbances = new Disturbances(plantCase, ranges);
  return {
    ranges,
    alone: { coefficientLoss: alone("coefficientLoss"), supply: alone("supply"), flow: alone("flow") },
    together: limitIn(disturbances, disturbances.reach, 1, disturbances),
    travel: plantCase.uncertainty ? travelOf(operator, disturbances, nextPart()) : [],
    isCutShort,
  };
}
