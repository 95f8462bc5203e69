// The heat cascade as conditions on the loads of utilities and circuits. It says what the transshipment model says, with no
// variables for the flows, so that a pump or a loop can be tried at thousands of temperatures.
//
// By Hall's theorem, the cold sides can be heated if no set of their parts needs more heat than the hot parts hold which may
// reach them. Likewise for cooling the hot sides, and the two conditions together suffice (Mendelsohn and Dulmage, 1958).

import type { Cut } from "../numerics/cutting-planes.js";
import type { Piece, Side } from "./sides.js";

/** Each zone that may meet no other doubles the groups. */
const MOST_GROUPS = 300;

export interface Shortfall extends Cut {
  /** For each side of the circuit: the temperature down to which it counts; for cooling, up to which, and negated. */
  reach: number[];
  of: Shortfalls;
}

/** Sides that need something, with all the sides that may provide it: +1 for the first, −1 for the second, else 0. */
interface Group {
  signs: number[];
  /** The smallest groups that contain it. They come before it. */
  within: number[];
}

function groupsOf(sides: readonly Side[], isHeating: boolean, mayMeet: MayMeet): Group[] | undefined {
  const providers = sides.map((side) => {
    if (side.isHot === isHeating || side.kind === "soft") return undefined;
    const reaches = (other: Side): boolean =>
      other.isHot === isHeating && (isHeating ? mayMeet(other, side) : mayMeet(side, other));
    return sides.reduce((bits, other, at) => (reaches(other) ? bits | (1n << BigInt(at)) : bits), 0n);
  });
  const unions = new Set<bigint>();
  for (const own of new Set(providers)) {
    if (own === undefined) continue;
    for (const other of [0n, ...unions]) unions.add(own | other);
    if (unions.size > MOST_GROUPS) return undefined;
  }
  const sorted = [...unions].sort((a, b) => (a < b ? 1 : -1));
  const contains = (outer: bigint, inner: bigint): boolean => (outer | inner) === outer;
  return sorted.map((bits, group) => {
    const within: number[] = [];
    for (let other = group - 1; other >= 0; other--)
      if (contains(sorted[other], bits) && !within.some((near) => contains(sorted[other], sorted[near])))
        within.push(other);
    const signs = providers.map((own, at) =>
      own === undefined ? -Number((bits >> BigInt(at)) & 1n) : +contains(bits, own),
    );
    return { signs, within };
  });
}

export type MayMeet = (hot: Side, cold: Side) => boolean;

/** One of the two conditions. Cooling is heating with the temperatures negated. */
export class Shortfalls {
  private readonly direction: number;
  /** The rows of the table: the ends of the fixed pieces, falling, between two that nothing reaches; then the circuit's two. */
  private readonly temperatures: Float64Array;
  /** The rows at which a shortfall can be largest, falling: where a need ends or a supply begins. Without the circuit's, and with. */
  private readonly fixedOrder: Int32Array;
  private readonly order: Int32Array;
  /** By row and group: the kW that are needed above it, less those provided; first fixed, then for each variable. */
  private readonly table: Float64Array;
  private readonly width: number;
  /** The circuit's two sides, with their signs by group. */
  private readonly circuit: { side: Side; signs: number[] }[];
  /** For `worst`: by group, what the larger groups add above it; and by row too, where they end. */
  private readonly carried: Float64Array;
  private readonly lacking: Float64Array;
  private readonly previous: Int32Array;

  /** Undefined if the forbidden matches make too many groups. */
  static of(sides: readonly Side[], isHeating: boolean, variables: number, mayMeet: MayMeet): Shortfalls | undefined {
    const groups = groupsOf(sides, isHeating, mayMeet);
    return groups && new Shortfalls(sides, groups, isHeating, variables);
  }

  private constructor(
    sides: readonly Side[],
    private readonly groups: readonly Group[],
    isHeating: boolean,
    variables: number,
  ) {
    const direction = (this.direction = isHeating ? 1 : -1);
    const fixed = sides.map(({ kind, pieces }) => (kind === "circuit" ? [] : pieces));
    const ends = fixed.flat().flatMap(({ top, bottom }) => [direction * top, direction * bottom]);
    const falling = [...new Set([1e9, -1e9, ...ends])].sort((a, b) => b - a);
    const peaks = new Set([1e9, ...sides.flatMap((side, at) => fixed[at].map((piece) => this.peakOf(side, piece)))]);
    this.temperatures = Float64Array.from([...falling, 0, 0]);
    this.fixedOrder = Int32Array.from(falling.keys()).filter((row) => peaks.has(falling[row]));
    this.order = new Int32Array(this.fixedOrder.length + 2);
    this.circuit = sides.flatMap((side, at) =>
      side.kind === "circuit" ? { side, signs: groups.map(({ signs }) => signs[at]) } : [],
    );
    this.width = 1 + variables;
    this.table = new Float64Array(this.temperatures.length * groups.length * this.width);
    this.carried = new Float64Array(groups.length);
    this.lacking = new Float64Array(groups.length);
    this.previous = new Int32Array(this.order.length * groups.length);
    sides.forEach(({ variable = -1 }, side) =>
      falling.forEach((temperature, row) => {
        const heat = fixed[side].reduce((sum, piece) => sum + this.heatAbove(piece, temperature), 0);
        for (let group = 0; heat > 0 && group < groups.length; group++)
          this.table[(row * groups.length + group) * this.width + 1 + variable] += groups[group].signs[side] * heat;
      }),
    );
  }

  /** About the operations that `worst` takes. */
  get size(): number {
    return this.previous.length * this.width;
  }

  private peakOf({ isHot }: Side, { top, bottom }: Piece): number {
    return this.direction * (isHot ? top : bottom);
  }

  private heatAbove({ top, bottom, heat }: Piece, temperature: number): number {
    const share = ((this.direction > 0 ? top : -bottom) - temperature) / (top - bottom);
    return share <= 0 ? 0 : share >= 1 ? heat : heat * share;
  }

  /** Takes in the pieces that the circuit's sides have now, one each. */
  followCircuit(): void {
    const { temperatures, order, table, width, circuit } = this;
    const count = this.groups.length;
    const stride = count * width;
    order.set(this.fixedOrder);
    for (let at = 0; at < 2; at++) {
      const row = temperatures.length - 2 + at;
      const temperature = (temperatures[row] = this.peakOf(circuit[at].side, circuit[at].side.pieces[0]));
      let below = 1;
      while (temperatures[below] > temperature) below++;
      const share = (temperatures[below - 1] - temperature) / (temperatures[below - 1] - temperatures[below]);
      for (let cell = 0; cell < stride; cell++) {
        const above = table[(below - 1) * stride + cell];
        table[row * stride + cell] = above + share * (table[below * stride + cell] - above);
      }
      let place = order.length - 2 + at;
      for (; temperatures[order[place - 1]] < temperature; place--) order[place] = order[place - 1];
      order[place] = row;
    }
    const { side: gives, signs: givesSigns } = circuit[0];
    const { side: takes, signs: takesSigns } = circuit[1];
    const givesColumn = 1 + gives.variable!;
    const takesColumn = 1 + takes.variable!;
    for (let place = 1; place < order.length; place++) {
      const row = order[place];
      const given = this.heatAbove(gives.pieces[0], temperatures[row]);
      const taken = this.heatAbove(takes.pieces[0], temperatures[row]);
      for (let group = 0, first = row * stride; group < count; group++, first += width) {
        // A pump's two sides share one column.
        table[first + takesColumn] = 0;
        table[first + givesColumn] = givesSigns[group] * given;
        table[first + takesColumn] += takesSigns[group] * taken;
      }
    }
  }

  /**
   * The set that lacks the most heat at these loads, if that is above `tolerance` kW. Going down the temperatures, such a
   * set can only lose members, so it is a chain of shrinking groups, and dynamic programming finds it.
   */
  worst(loads: Float64Array, tolerance: number): Shortfall | undefined {
    const { groups, order, table, width, carried, lacking, previous } = this;
    const count = groups.length;
    let most = tolerance;
    let end = -1;
    for (let group = 0; group < count; group++) {
      carried[group] = 0;
      previous[group] = -1;
    }
    for (let place = 1, node = count; place < order.length; place++) {
      for (let group = 0, first = order[place] * count * width; group < count; group++, node++, first += width) {
        let own = table[first];
        for (let at = 1; at < width; at++) own += table[first + at] * loads[at - 1];
        let lack = carried[group] + own;
        previous[node] = previous[node - count];
        const within = groups[group].within;
        for (let at = 0; at < within.length; at++) {
          if (lacking[within[at]] <= lack) continue;
          lack = lacking[within[at]];
          carried[group] = lack - own;
          previous[node] = place * count + within[at];
        }
        lacking[group] = lack;
        if (lack <= most) continue;
        most = lack;
        end = node;
      }
    }
    return end < 0 ? undefined : this.chainTo(end);
  }

  private chainTo(end: number): Shortfall {
    const { order, table, width, previous, circuit } = this;
    const count = this.groups.length;
    const cut: Shortfall = { constant: 0, coefficients: [], reach: [Infinity, Infinity], of: this };
    for (let at = 1; at < width; at++) cut.coefficients.push(0);
    for (let node = end; node >= 0; node = previous[node]) {
      const group = node % count;
      const from = previous[node] < 0 ? order[0] : order[Math.floor(previous[node] / count)];
      const to = order[Math.floor(node / count)];
      const upper = (from * count + group) * width;
      const lower = (to * count + group) * width;
      cut.constant += table[lower] - table[upper];
      for (let at = 1; at < width; at++) cut.coefficients[at - 1] += table[lower + at] - table[upper + at];
      for (let at = 0; at < 2; at++)
        if (circuit[at].signs[group] !== 0) cut.reach[at] = Math.min(cut.reach[at], this.temperatures[to]);
    }
    return cut;
  }

  /** The kW that the circuit adds to a shortfall that was found with it elsewhere, for one kW of its variable. */
  addedTo({ reach }: Shortfall): number {
    let added = 0;
    for (let at = 0; at < reach.length; at++) {
      const { isHot, pieces } = this.circuit[at].side;
      added += (isHot ? -this.direction : this.direction) * this.heatAbove(pieces[0], reach[at]);
    }
    return added;
  }
}
