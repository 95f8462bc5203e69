import { PHASE_WORDS, SIDES, type PinchPassage } from "#diagram";
import {
  candidateOf,
  Flowsheet,
  inPeriod,
  logMean,
  StreamWalk,
  type Case,
  type EvaluatedDesign,
  type Operation,
  type UnitDetails,
} from "#core";
import { heatCurveOf, type Passages } from "./heat-curve.js";
import type { ReportPlant } from "./plant-view.js";
import type { RatedOperation, RatedUnit } from "./view/model.js";

/** K below which a side keeps its temperature. */
const LEAST_CHANGE = 1e-6;
/** The share of a side's heat below which a phase change in it is rounding. */
const LEAST_PHASE_CHANGE = 0.005;
/** The share of a stream's duty within which a unit ends at the pinch. */
const AT_THE_PINCH = 1e-3;
/** The share within which two periods require the same area. */
const SAME_AREA = 2e-4;
/** In 1 kg/s. */
const TONNES_PER_HOUR = 3.6;

/** Results of the first release state no U and no log mean. Their units are all counter-current, on plain streams. */
function ratedOperation(operation: Operation): RatedOperation {
  const { load, requiredArea, hotInlet, hotOutlet, coldInlet, coldOutlet } = operation;
  if (load === 0 || requiredArea === 0) return { ...operation };
  const { meanDifference = logMean(hotInlet - coldOutlet, hotOutlet - coldInlet), correction = 1 } = operation;
  const { coefficient = load / (requiredArea * meanDifference * correction) } = operation;
  const flowOver = (change: number): number | undefined => (change > LEAST_CHANGE ? load / change : undefined);
  const [hotFlow, coldFlow] = [hotInlet - hotOutlet, coldOutlet - coldInlet].map(flowOver);
  return { ...operation, meanDifference, coefficient, hotFlow, coldFlow };
}

function pinchPassage(from: number, to: number, pinch: number, slack: number): PinchPassage {
  return pinch <= from + slack ? "after" : pinch < to - slack ? "across" : "before";
}

/** The t/h and m³/h of this share of a stream, as far as the case states them. */
function flowsThrough(
  { kind, massFlow, volumeFlow }: Case["streams"][number],
  period: number,
  share: number,
): Partial<RatedOperation> {
  return {
    ...(massFlow !== undefined && { [`${kind}MassFlow`]: TONNES_PER_HOUR * share * inPeriod(massFlow, period) }),
    ...(volumeFlow !== undefined && { [`${kind}VolumeFlow`]: share * inPeriod(volumeFlow, period) }),
  };
}

/** The period that requires the largest area. A search makes several do so; of those, the one with the highest duty. */
function governingPeriod(periods: readonly Operation[]): number | undefined {
  const largest = Math.max(...periods.map(({ requiredArea }) => requiredArea));
  const duties = periods.map(({ requiredArea, load }) => (requiredArea >= largest * (1 - SAME_AREA) ? load : 0));
  return largest > 0 ? duties.indexOf(Math.max(...duties)) : undefined;
}

/** The design with all that a data sheet and a grid diagram show. */
export function ratedDesign(
  { details, ...design }: EvaluatedDesign,
  { plant, cuts, view }: ReportPlant,
): EvaluatedDesign {
  const { periodCount } = plant;
  const candidate = candidateOf(plant, design);
  const { runs, carried } = new StreamWalk(new Flowsheet(plant, candidate.topology), candidate).followAll(
    candidate.loads,
  );

  /** `exchanger` is absent for a heater or a cooler. */
  function rated<Unit extends UnitDetails>(unit: Unit, exchanger?: number): Unit & RatedUnit {
    const periods = unit.periods.map(ratedOperation);
    const passages = periods.map((): Passages => ({}));
    for (const side of SIDES) {
      const stream = plant.indexOf(unit[side]);
      if (!plant.isProcess(stream)) continue;
      periods.forEach((operation, period) => {
        const [at, last] = [(exchanger ?? 0) * periodCount + period, carried[stream * periodCount + period]];
        const [from, to] =
          exchanger === undefined ? [last, last + operation.load] : [runs[`${side}From`][at], runs[`${side}To`][at]];
        const { duty, phaseChanges } = view.streams[stream].periods[period];
        operation[`${side}Pinch`] = pinchPassage(from, to, cuts[period].reach[stream], AT_THE_PINCH * duty);
        if (operation.load === 0 || !(to > from)) return;
        passages[period][side] = { curve: plant.curves[stream * periodCount + period], from, to };
        Object.assign(operation, flowsThrough(plant.case.streams[stream], period, operation.load / (to - from)));
        const overlaps = phaseChanges.map(({ start, end }) => Math.min(end, to) - Math.max(start, from));
        if (!overlaps.some((overlap) => overlap > LEAST_PHASE_CHANGE * (to - from))) return;
        operation[`${side}Phase`] = PHASE_WORDS[side];
        operation[`${side}Flow`] = undefined;
      });
    }
    const governing = governingPeriod(periods);
    return { ...unit, periods, governing, heatCurve: heatCurveOf(periods, passages, governing) };
  }
  const units = {
    exchangers: details.exchangers.map(rated),
    balanceUnits: details.balanceUnits.map((unit) => rated(unit)),
  };
  return { ...design, details: { ...details, ...units } };
}
