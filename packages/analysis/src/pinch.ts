import { InputError, parseCase, type Case, type CaseInput } from "#core";
import { cascadeOf, HEAT_NOISE, type Cascade } from "./cascade.js";
import { boundariesOf, dutyOf, levelsOf, SAME_TEMPERATURE, spansOf, type Span } from "./spans.js";

export interface Pinch {
  /** °C of the hot streams. */
  hot: number;
  /** °C of the cold streams. */
  cold: number;
  /** Only where some stream has its own approach contribution: its pinch is that far above or below this. */
  shifted?: number;
}

export interface PeriodTargets {
  period: string;
  /** kW. */
  hotUtility: number;
  /** kW. */
  coldUtility: number;
  /** Hottest first. A threshold problem, in which one utility is not needed, usually has none. */
  pinches: Pinch[];
}

export interface PinchTargets {
  /** K. */
  minApproach: number;
  periods: PeriodTargets[];
  /** MWh/y. */
  hotUtility: number;
  /** MWh/y. */
  coldUtility: number;
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

const mirrored = (span: Span): Span => ({ ...span, top: -span.bottom, bottom: -span.top });

/** The hottest parts of the spans that together carry `heat`. */
function hottestParts(spans: readonly Span[], heat: number): Span[] {
  if (heat <= HEAT_NOISE * dutyOf(spans)) return [];
  const levels = levelsOf(spans);
  const enough = levels.findIndex((level) => level.heat >= heat);
  if (enough < 0) return [...spans];
  const [near, far] = [levels[enough - 1], levels[enough]];
  const share = (heat - near.heat) / (far.heat - near.heat);
  const end = near.temperature + share * (far.temperature - near.temperature);
  return spans.flatMap((span) => {
    const { top, bottom, duty } = span;
    if (top < near.temperature) return [];
    if (top === bottom) return top === far.temperature ? { ...span, duty: share * duty } : span;
    if (bottom >= end) return span;
    return top > end ? { ...span, bottom: end, duty: (duty * (top - end)) / (top - bottom) } : [];
  });
}

/** The shifted temperatures inside the range of `spans` past which one of the cascades carries no heat. */
function pinchTemperatures(spans: readonly Span[], cascades: readonly Cascade[]): number[] {
  const own = levelsOf(spans);
  const noise = HEAT_NOISE * dutyOf(spans);
  const inside = own.flatMap(({ temperature, heat }, at) =>
    heat > noise && heat < own.at(-1)!.heat - noise ? { temperature, side: at % 2 } : [],
  );
  const shut = [0, 1].map((side) => {
    const empty = cascades.flatMap(({ levels }) => levels.filter(({ heat }, at) => heat === 0 && at % 2 === side));
    return new Set(empty.map(({ temperature }) => temperature));
  });
  return inside
    .flatMap(({ temperature, side }) => (shut[side].has(temperature) ? temperature : []))
    .filter((temperature, at, sorted) => at === 0 || sorted[at - 1] - temperature > SAME_TEMPERATURE);
}

/**
 * One period's targets, and its streams as far as the targets use them. A soft stream needs no utility, but saves some:
 * heating is least with all soft hot streams and no soft cold one, and cooling the other way round. The two act on
 * opposite sides of the pinch, so both minima hold at once.
 */
export function solvePeriod(plantCase: Case, period: number, minApproach: number): PeriodTargets & { spans: Span[] } {
  const { name } = plantCase.periods[period];
  return { period: name, ...solveSpans(spansOf(plantCase, period, minApproach), minApproach) };
}

export function solveSpans(
  all: readonly Span[],
  minApproach: number,
): Omit<PeriodTargets, "period"> & { spans: Span[] } {
  const hard = all.filter(({ isSoft }) => !isSoft);
  const [softHot, softCold] = [true, false].map((kind) => all.filter(({ isSoft, isHot }) => isSoft && isHot === kind));
  const variants = [hard, [...hard, ...softHot], [...hard, ...softCold]];
  const [alone, heating, cooling] = variants.map((variant) => cascadeOf(variant));
  const spans = [
    ...hard,
    ...hottestParts(softHot, alone.hotUtility - heating.hotUtility),
    ...hottestParts(softCold.map(mirrored), alone.coldUtility - cooling.coldUtility).map(mirrored),
  ];

  const boundaries = boundariesOf([...all, ...spans]);
  const cascades = variants.slice(1).map((variant) => cascadeOf(variant, boundaries));
  const hasContributions = spans.some(({ shift }) => Math.abs(shift) !== minApproach / 2);
  const pinches = pinchTemperatures(spans, cascades).map((shifted): Pinch => {
    return { hot: shifted + minApproach / 2, cold: shifted - minApproach / 2, ...(hasContributions && { shifted }) };
  });
  return { hotUtility: heating.hotUtility, coldUtility: cooling.coldUtility, pinches, spans };
}

/** The least utility that any network needs in each period. The approach is the case's unless it is given. */
export function pinchTargets(input: CaseInput, options: { minApproach?: number } = {}): PinchTargets {
  const plantCase = parseCase(input);
  const { minApproach = plantCase.limits?.minApproach ?? 0 } = options;
  if (!Number.isFinite(minApproach) || minApproach < 0)
    throw new InputError("minApproach", "must be a number of kelvins from 0");
  return targetsAt(plantCase, minApproach);
}

export function targetsAt(plantCase: Case, minApproach: number): PinchTargets {
  const periods = plantCase.periods.map((_, index): PeriodTargets => {
    const { period, hotUtility, coldUtility, pinches } = solvePeriod(plantCase, index, minApproach);
    return { period, hotUtility, coldUtility, pinches };
  });
  const yearly = (key: "hotUtility" | "coldUtility"): number =>
    total(periods.map((targets, period) => (targets[key] * plantCase.periods[period].hours) / 1000));
  return { minApproach, periods, hotUtility: yearly("hotUtility"), coldUtility: yearly("coldUtility") };
}

/** The targets of a zone whose streams meet no others. */
export interface ZoneTargets extends Omit<PinchTargets, "minApproach"> {
  /** Absent for the streams that state none. */
  zone?: string;
}

/** Empty if no stream has a zone. */
export function zoneTargets(plantCase: Case, minApproach: number): ZoneTargets[] {
  const zones = [...new Set(plantCase.streams.map(({ zone }) => zone))];
  if (zones.every((zone) => zone === undefined)) return [];
  return zones.map((zone) => {
    const streams = plantCase.streams.filter((stream) => stream.zone === zone);
    const { periods, hotUtility, coldUtility } = targetsAt({ ...plantCase, streams }, minApproach);
    return { ...(zone !== undefined && { zone }), periods, hotUtility, coldUtility };
  });
}
