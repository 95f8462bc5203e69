import { suggest, topologyKey, type Random, type ResolvedStrategy, type RunContext, type TopologyEncoder } from "#core";
import { changeLoad } from "../moves/change-load.js";
import { BUILT_IN_MOVES, CIRCUIT_MOVES } from "../moves/index.js";
import { Draft, type Genome } from "../network/draft.js";
import { prepareTopology } from "../network/prepared-topology.js";

const PLUGIN_MOVE_PROBABILITY = 0.1;
/** With a solver, a change of load only gives it another start on the same topology. */
const RESOLVE_PROBABILITY = 0.03;
const MUTATE = "mutate";

export interface WeightedMove {
  name: string;
  weight: number;
  fallback?: WeightedMove;
  /** The edited draft, or a whole new genome; nothing if the move is not possible. */
  apply(draft: Draft, random: Random): Draft | Genome | undefined;
}

/** With another encoder, its mutation stands in for the moves that change the topology. */
export function usesStreamSequence({ pipeline }: RunContext): boolean {
  return !pipeline.topologyEncoder || pipeline.topologyEncoder.use === "stream-sequence";
}

/** The moves of a run, with their weights and fall-backs. One of weight 0 is never made, not even as a fall-back. */
export function moveSet(
  context: RunContext,
  probabilities: Record<string, number>,
  extraMoves: ResolvedStrategy[],
): WeightedMove[] {
  const isOwnEncoder = usesStreamSequence(context);
  if (!isOwnEncoder && extraMoves.length > 0)
    context.refuse(
      `extraMoves need the topologyEncoder "stream-sequence", not "${context.pipeline.topologyEncoder?.use}"`,
    );

  const builtIn = [...BUILT_IN_MOVES, ...(context.plant.circuits.length > 0 ? CIRCUIT_MOVES : [])];
  const specs = [...(isOwnEncoder ? builtIn : [changeLoad]).map(({ name }) => ({ use: name })), ...extraMoves];
  const strategies = specs.map((spec) => context.create("move", spec));
  const defaults = new Map(builtIn.map(({ name, probability }) => [name, probability]));
  if (context.heatLoadSolver) defaults.set(changeLoad.name, RESOLVE_PROBABILITY);
  const moves = strategies.map((move, at): WeightedMove => {
    const name = specs[at].use;
    const weight = defaults.get(name) ?? PLUGIN_MOVE_PROBABILITY;
    return { name, weight, apply: (draft, random) => (move.apply(draft, random) ? draft : undefined) };
  });
  if (!isOwnEncoder) {
    const encoder = context.topologyEncoder!;
    const start = context.start?.topology;
    if (
      start &&
      topologyKey(context.plant, encoder.decode(encoder.encode(start))) !== topologyKey(context.plant, start)
    )
      context.warn(
        `The encoder "${context.pipeline.topologyEncoder?.use}" cannot express the start, so every change of its topology begins from an altered one.`,
      );
    moves.push({ name: MUTATE, weight: 1 - changeLoad.probability, apply: (draft) => mutated(encoder, draft) });
  }

  const names = moves.map(({ name }) => name);
  const named = (name: string, place: string): WeightedMove =>
    moves.find((move) => move.name === name) ??
    context.refuse(`${place}: unknown move "${name}"; ${suggest(name, names)}`);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated !== undefined) context.refuse(`extraMoves: "${repeated}" is already one of the moves`);
  for (const [name, weight] of Object.entries(probabilities)) named(name, "probabilities").weight = weight;
  strategies.forEach(({ fallback }, at) => {
    const other = fallback === undefined ? undefined : named(fallback, `the fallback of "${names[at]}"`);
    if (other?.weight) moves[at].fallback = other;
  });
  const active = moves.filter(({ weight }) => weight > 0);
  return active.length > 0 ? active : context.refuse("probabilities: at least one move needs a probability above 0");
}

/** Another encoder's mutation as a move. An exchanger that keeps its match keeps its loads. */
function mutated(encoder: TopologyEncoder, draft: Draft): Genome {
  const { plant, random } = draft;
  const rate = 1 / (4 * (draft.exchangers.length + 2));
  const topology = encoder.decode(encoder.mutate(encoder.encode(draft.topology()), rate, random));
  const loads = new Float64Array(topology.exchangers.length * plant.periodCount);
  const next = new Draft(plant, { topology, loads }, prepareTopology(plant, topology), random);
  const unclaimed = new Set(draft.exchangers.keys());
  topology.exchangers.forEach(({ existing, hot, cold }, exchanger) => {
    const former = [...unclaimed].find((at) => {
      const unit = draft.exchangers[at];
      return unit.existing === existing && unit.hot === hot && unit.cold === cold;
    });
    if (former === undefined) return next.drawLoads(exchanger);
    unclaimed.delete(former);
    next.sizings[exchanger] = draft.sizings[former];
    for (let period = 0; period < plant.periodCount; period++)
      next.storeLoad(exchanger, period, draft.load(former, period));
  });
  return next.genome();
}
