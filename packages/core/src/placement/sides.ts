// What takes part in the heat cascade of one period, in shifted temperatures.

import { inPeriod, type Case } from "../files/case-schema.js";
import type { HeatPumpOffer, LoopOffer } from "../files/circuit-schema.js";
import { stretchesOf } from "../files/streams.js";

/** K. An isothermal duty gets this span, a hot one just above its temperature and a cold one just below, so the two meet. */
const SLIVER = 1e-7;

export interface Piece {
  top: number;
  bottom: number;
  /** kW; on a side that has a variable, kW for each kW of that. */
  heat: number;
}

export interface Side {
  name?: string;
  zone?: string;
  isHot: boolean;
  kind: "process" | "soft" | "utility" | "circuit";
  /** The load that it is a multiple of. Absent for a stream. */
  variable?: number;
  /** K from its real temperatures to the shifted ones. */
  shift: number;
  pieces: Piece[];
}

/** The piece of a side between two real temperatures. */
export function pieceOf(
  { isHot, shift }: Pick<Side, "isHot" | "shift">,
  from: number,
  to: number,
  heat: number,
): Piece {
  const top = Math.max(from, to) + shift;
  const bottom = Math.min(from, to) + shift;
  if (top - bottom > SLIVER) return { top, bottom, heat };
  return { top: top + (isHot ? 2 : -1) * SLIVER, bottom: top + (isHot ? 1 : -2) * SLIVER, heat };
}

type Stated = Pick<LoopOffer, "name" | "zone" | "approachContribution">;

function keysOf(
  { name, zone, approachContribution }: Stated,
  isHot: boolean,
  period: number,
  minApproach: number,
): Pick<Side, "name" | "zone" | "isHot" | "shift"> {
  return { name, zone, isHot, shift: (isHot ? -1 : 1) * inPeriod(approachContribution ?? minApproach / 2, period) };
}

export function streamSides({ streams }: Case, period: number, minApproach: number): Side[] {
  return streams.flatMap((stream): Side[] => {
    const keys = keysOf(stream, stream.kind === "hot", period, minApproach);
    const active = stretchesOf(stream, period).filter(({ duty }) => duty > 0);
    const pieces = active.map(({ from, to, duty }) => pieceOf(keys, from, to, duty));
    const kind = inPeriod(stream.soft ?? false, period) ? "soft" : "process";
    return pieces.length > 0 ? [{ ...keys, kind, pieces }] : [];
  });
}

/** Their variables are their places in the case. */
export function utilitySides({ utilities }: Case, period: number, minApproach: number): Side[] {
  return utilities.map((utility, variable) => {
    const keys = keysOf(utility, utility.kind === "hot", period, minApproach);
    const piece = pieceOf(keys, inPeriod(utility.supply, period), inPeriod(utility.target, period), 1);
    return { ...keys, kind: "utility", variable, pieces: [piece] };
  });
}

/** Heating or cooling that is hot or cold enough for everything, and may meet every stream. */
export function idealUtility(isHot: boolean, variable: number): Side {
  const bottom = isHot ? 1e7 : -1e7;
  return { isHot, kind: "utility", variable, shift: 0, pieces: [{ top: bottom + 1, bottom, heat: 1 }] };
}

/** The side of a pump or a loop that gives heat, and the one that takes it. Each gets its piece when it is placed. */
export function circuitSides(
  offer: HeatPumpOffer | LoopOffer,
  variables: readonly [gives: number, takes: number],
  period: number,
  minApproach: number,
): Side[] {
  return variables.map((variable, at) => {
    return { ...keysOf(offer, at === 0, period, minApproach), kind: "circuit", variable, pieces: [] };
  });
}

/** Whether two sides may exchange heat. No utility meets a utility or a soft stream. */
export function mayMeet({ limits }: Case, hot: Side, cold: Side): boolean {
  const isFree = ({ kind }: Side): boolean => kind === "utility" || kind === "soft";
  if (isFree(hot) && isFree(cold)) return false;
  return !limits?.forbiddenMatches?.some((entry) =>
    "zones" in entry
      ? [entry.zones, entry.zones.toReversed()].some(([from, to]) => from === hot.zone && to === cold.zone)
      : entry.hot === hot.name && entry.cold === cold.name,
  );
}

/** The kW of the streams among the sides. */
export function streamDuty(sides: readonly Side[]): number {
  const pieces = sides.flatMap((side) => (side.variable === undefined ? side.pieces : []));
  return pieces.reduce((sum, { heat }) => sum + heat, 0);
}

/** The real temperatures at which a circuit's side is level with the end of another side's piece. */
export function cornersFor(circuit: Side, sides: readonly Side[]): number[] {
  const ends = sides.flatMap(({ isHot, pieces }) =>
    pieces.flatMap(({ top, bottom }) =>
      top - bottom > 1.5 * SLIVER ? [top, bottom] : top - (isHot ? 2 : -1) * SLIVER,
    ),
  );
  return ends.map((end) => Number((end - circuit.shift).toFixed(9)));
}
