// A case's heat pumps and loops at other points than its periods.

import { heatPumpRange, inPeriod, type Case, type OperatingPoint } from "#core";
import { inOnePeriod } from "./moved-sides.js";

export type Offers = Pick<Case, "heatPumps" | "loops">;
type Offer = NonNullable<Offers["heatPumps" | "loops"]>[number];

const BY_PERIOD = ["filmCoefficient", "fouling", "approachContribution"] as const;

export function mapOffers({ heatPumps, loops }: Offers, change: <Own extends Offer>(offer: Own) => Own): Offers {
  return { ...(heatPumps && { heatPumps: heatPumps.map(change) }), ...(loops && { loops: loops.map(change) }) };
}

/** With one value for each number, and before any loss of coefficients. */
export const offersAt = (plantCase: Case, { offers, basePeriod }: OperatingPoint): Offers =>
  offers ?? mapOffers(plantCase, (offer) => inOnePeriod(offer, basePeriod));

export const offerNamed = ({ heatPumps = [], loops = [] }: Offers, name: string): Offer | undefined =>
  [...heatPumps, ...loops].find((offer) => offer.name === name);

/** The offers of a case whose periods are these points, and its installed circuits. */
export function circuitsInPeriods(
  plantCase: Case,
  points: readonly OperatingPoint[],
): { offers: Offers; installed: Pick<NonNullable<Case["existing"]>, "heatPumps" | "loops"> } {
  const folded = (values: number[]): number | number[] => (new Set(values).size === 1 ? values[0] : values);
  const byPoint = points.map((point) => offersAt(plantCase, point));
  const offers = mapOffers(plantCase, (given) => {
    const offer = { ...given };
    for (const key of BY_PERIOD) {
      const values = byPoint.map((own) => offerNamed(own, offer.name)![key] as number | undefined);
      const share = (at: number): number => (key === "filmCoefficient" ? (points[at].coefficientShare ?? 1) : 1);
      if (!values.includes(undefined)) offer[key] = folded(values.map((value, at) => value! * share(at)));
    }
    return offer;
  });
  const { heatPumps, loops } = plantCase.existing ?? {};
  // An installed pump's range follows from all of today's periods, of which some may be left out here.
  for (const offer of offers.heatPumps?.filter(({ name }) => heatPumps?.some((pump) => pump.name === name)) ?? []) {
    const { minEvaporating, maxCondensing } = heatPumpRange(offer, plantCase);
    Object.assign(offer, { minEvaporating, maxCondensing });
  }
  const atPoints = (values: number | number[]): number | number[] =>
    folded(points.map(({ basePeriod }) => inPeriod(values, basePeriod)));
  const pumps = heatPumps?.map((pump) => ({
    ...pump,
    evaporating: atPoints(pump.evaporating),
    condensing: atPoints(pump.condensing),
  }));
  return { offers, installed: { ...(pumps && { heatPumps: pumps }), ...(loops && { loops }) } };
}

/** The case's offers at a period of another file, with the heat transfer that the file states for them. */
export function statedOffers(plantCase: Case, basePeriod: number, data: Case, period: number): Offers {
  return mapOffers(plantCase, (own) => {
    const stated = offerNamed(data, own.name);
    const surface = stated && { filmCoefficient: stated.filmCoefficient, fouling: stated.fouling ?? 0 };
    return { ...inOnePeriod(own, basePeriod), ...(surface && inOnePeriod(surface, period)) };
  });
}
