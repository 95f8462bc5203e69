import type { Place, Plant, StreamOrder } from "#core";

export type Side = "hot" | "cold";

export type { Place };

/**
 * The copy of a design that a move edits. An edit that would touch a fixed exchanger, make a forbidden or impossible
 * match, or pass the limit on exchangers, new exchangers, stages or branches changes nothing, and says so by its result.
 */
export interface Network {
  readonly plant: Plant;
  /** `hot` and `cold` index the plant's streams, utilities and sides of circuits; `existing` its exchangers, or is −1. */
  readonly exchangers: readonly { readonly existing: number; readonly hot: number; readonly cold: number }[];
  /** The exchangers at each position of a stream, from its hot end. A group of several is a split. None for a utility. */
  groupsOn(stream: number): readonly (readonly number[])[];
  /** The same, with each group as its branches, and each branch as its exchangers from the hot end. */
  splitsOn(stream: number): StreamOrder;
  /** Adds an idle exchanger, at random places unless they are given, and returns its index or −1. `existing` reuses a removed shell. */
  add(hot: number, cold: number, options?: { existing?: number; hotPlace?: Place; coldPlace?: Place }): number;
  /** The exchangers after it move up by one index. */
  remove(exchanger: number): boolean;
  /** Moves one side to a stream, its own included. The rank counts the groups that are left once it is taken out. */
  relocate(exchanger: number, side: Side, stream: number, place?: Place): boolean;
  /** kW. */
  load(exchanger: number, period: number): number;
  /** Sets the nearest admissible load. */
  setLoad(exchanger: number, period: number, load: number): void;
  /** Gives an exchanger random loads in all periods. */
  drawLoads(exchanger: number): void;
}
