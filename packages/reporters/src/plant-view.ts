import type { StreamState } from "#diagram";
import { total } from "#documents";
import { pinchCuts, type PinchCut } from "#analysis";
import { inPeriod, Plant, Prices, stretchesOf, type Case, type Result, type UtilityRates } from "#core";
import type { PlantView, Rates } from "./view/model.js";
import { pricingOf } from "./pricing.js";
import { pinchPlace } from "./view/pinch-text.js";

/** K up to which a segment counts as condensing or boiling. Files of the first release give such streams 0.01 K. */
const PHASE_CHANGE_SPAN = 0.0100001;

function stateOf(stream: Case["streams"][number], period: number): StreamState {
  const stretches = stretchesOf(stream, period);
  const active = stretches.filter(({ duty }) => duty > 0);
  const phaseChanges = active.flatMap(({ from, to, duty }, at) => {
    const start = total(active.slice(0, at).map((before) => before.duty));
    return Math.abs(from - to) > PHASE_CHANGE_SPAN ? [] : { temperature: from, start, end: start + duty };
  });
  return {
    supply: stretches[0].from,
    target: stretches.at(-1)!.to,
    duty: total(active.map(({ duty }) => duty)),
    segmentCount: active.length,
    phaseChanges,
    isSoft: inPeriod(stream.soft ?? false, period),
    hasTolerance: inPeriod(stream.targetTolerance ?? 0, period) > 0,
    maxPressureDrop: inPeriod(stream.maxPressureDrop, period),
  };
}

export function plantViewOf({ periods, streams, utilities, existing, electricity, heatPumps = [] }: Case): PlantView {
  const ratesOf = ({ price, emissionFactor = 0 }: NonNullable<Case["electricity"]>): Rates => ({
    prices: periods.map((_, period) => inPeriod(price, period)),
    emissionFactors: periods.map((_, period) => inPeriod(emissionFactor, period)),
  });
  const isPumped = streams.some(({ volumeFlow }) => volumeFlow !== undefined);
  const consumers = heatPumps.length === 0 ? "pumps and fans" : isPumped ? "heat pumps, pumps and fans" : "heat pumps";
  return {
    periods,
    streams: streams.map((stream) => {
      const { name, description, kind } = stream;
      return { name, description, kind, periods: periods.map((_, period) => stateOf(stream, period)) };
    }),
    utilities: utilities.map((utility) => {
      const { name, description, kind } = utility;
      return { name, description, kind, ...ratesOf(utility) };
    }),
    electricity: electricity && { name: `Electricity for ${consumers}`, ...ratesOf(electricity) },
    existing: (existing?.exchangers ?? []).map(({ name, hot, cold, locked, mixers }) => ({
      name,
      hot,
      cold,
      locked,
      mixers,
    })),
  };
}

/** What the drawings and tables of all a result's designs are worked out from. */
export interface ReportPlant {
  /** At the run's prices. */
  plant: Plant;
  cuts: PinchCut[];
  /** With the pinches, which the grid diagrams draw. */
  view: PlantView;
  /** Absent where the result has no rate for some utility. */
  operatingCost?: UtilityRates;
}

export function drawnPlantOf(plant: Plant): ReportPlant {
  const cuts = pinchCuts(plant);
  const pinches = cuts.map(({ pinch, reach }) =>
    pinch ? { text: pinchPlace(pinch), startsBefore: reach.map((heat) => heat > 0) } : null,
  );
  return { plant, cuts, view: { ...plantViewOf(plant.case), pinches } };
}

export function reportPlantOf(result: Result): ReportPlant {
  const { case: priced, unknown } = pricingOf(result);
  const plant = new Plant(priced);
  return { ...drawnPlantOf(plant), operatingCost: unknown ? undefined : new Prices(plant).operatingCost };
}
