import { defineStrategy, type Random, type RunContext, type Strategy } from "#core";
import type { Draft } from "../network/draft.js";
import type { Network, Side } from "../network/editable-network.js";

/** A step from one design to a neighbour. */
export interface Move {
  /** Edits the network, or returns false if the move is not possible; its edits are then discarded. */
  apply(network: Network, random: Random): boolean;
  /** The name of the move to make when this one is not possible. */
  readonly fallback?: string;
}

declare module "#core" {
  interface StrategyKinds {
    move: Move;
  }
}

/** A move that gives up before any edit may return nothing. After an edit, that is a forgotten `return true`. */
export const MOVE_RETURNS = {
  apply: {
    expected: "true if it has made its move, or false",
    accepts(value: unknown, [network]: readonly unknown[]): boolean {
      if (typeof value === "boolean") return true;
      const { isRearranged, edited } = network as Draft;
      return !value && !isRearranged && edited.length === 0;
    },
  },
};

/** One of the thesis's moves. They see more of a network than a plugin's do. */
export interface BuiltInMove {
  name: string;
  description: string;
  /** The default relative probability. */
  probability: number;
  fallback?: string;
  apply(draft: Draft, random: Random): boolean;
}

export function moveStrategy({ name, description, fallback, apply }: BuiltInMove): Strategy {
  return defineStrategy({
    kind: "move",
    name,
    description,
    create: () => ({ fallback, apply: (network, random) => apply(network as Draft, random) }),
  });
}

/** A move for cases that offer heat pumps or loops. It needs the run's prices. */
export interface CircuitMove extends Omit<BuiltInMove, "apply"> {
  create(context: RunContext): BuiltInMove["apply"];
}

export function circuitMoveStrategy({ name, description, fallback, create }: CircuitMove): Strategy {
  return defineStrategy({
    kind: "move",
    name,
    description,
    create(_, context) {
      const apply = create(context);
      return { fallback, apply: (network, random) => apply(network as Draft, random) };
    },
  });
}

/** Tries 0 … count − 1, from a random one onwards, until one succeeds. */
export function tryEach(count: number, random: Random, attempt: (index: number) => boolean): boolean {
  const first = random.int(count);
  for (let step = 0; step < count; step++) if (attempt((first + step) % count)) return true;
  return false;
}

export function randomSide(random: Random): Side {
  return random.chance(0.5) ? "hot" : "cold";
}

/** The rank of the group before or after an exchanger's, or −1 if it has no neighbour. */
export function neighbouringRank(draft: Draft, exchanger: number, side: Side, random: Random): number {
  const count = draft.splitsOn(draft.exchangers[exchanger][side]).length;
  if (count < 2) return -1;
  const rank = draft.rankOf(exchanger, side);
  return rank === 0 || (rank < count - 1 && random.chance(0.5)) ? rank + 1 : rank - 1;
}
