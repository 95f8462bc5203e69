import { placeHeatPump, placeLoop, type WiredRun } from "#core";

/** The temperatures at which a pump or a loop saves the most, by the heat cascade. */
export interface Suggestion {
  hot: number;
  cold: number;
  /** The period or the schedule for which they are the best. */
  basis: string;
}

/** More periods than these would keep the user waiting. */
const MOST_PERIODS = 12;

/** Rounded outwards or inwards, so that the streams which suit the exact temperatures still suit. */
const [up, down] = [Math.ceil, Math.floor].map(
  (round) => (value: number) => round(Number((10 * value).toFixed(6))) / 10,
);

/** `name` is that of an offer; for any other, a plain one is assumed. Undefined if it would save nothing. */
export function suggestionFor(
  { plant, prices }: WiredRun,
  kind: "heat pump" | "loop",
  name: string,
  hasTank: boolean,
): Suggestion | undefined {
  const { periods, heatPumps = [], loops = [], electricity = { price: 0 } } = plant.case;
  const plain = { name, filmCoefficient: 1 };
  if (kind === "loop") {
    const offer = loops.find((each) => each.name === name) ?? plain;
    const [cycle = { name: "all periods", periods: [...periods.keys()] }] = plant.schedules;
    const place = placeLoop(plant.case, { ...offer, ...(hasTank && { tank: {} }) }, [...cycle.periods]);
    return place && { hot: down(place.hot), cold: up(place.cold), basis: cycle.name };
  }
  const index = heatPumps.findIndex((each) => each.name === name);
  // With no price yet, electricity is taken to cost twice the dearest heat, or any lift would seem to pay.
  const price = plant.case.electricity
    ? electricity.price
    : 2 * Math.max(0, ...plant.case.utilities.flatMap((each) => each.price));
  const longest = [...periods.keys()].sort((a, b) => periods[b].hours - periods[a].hours).slice(0, MOST_PERIODS);
  const [best] = longest
    .flatMap((period) => {
      const cop = (evaporating: number, condensing: number): number =>
        prices.cop(index, period, evaporating, condensing);
      const places = placeHeatPump(
        { ...plant.case, electricity: { price } },
        heatPumps[index] ?? plain,
        period,
        index < 0 ? {} : { cop },
      );
      return places.map((place) => ({ ...place, period }));
    })
    .sort((a, b) => b.saving - a.saving);
  return best && { hot: up(best.condensing), cold: down(best.evaporating), basis: periods[best.period].name };
}
