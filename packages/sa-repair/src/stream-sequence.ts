import {
  defineStrategy,
  existingTopology,
  searchSize,
  type Plant,
  type Random,
  type Topology,
  type TopologyEncoder,
} from "#core";
import { add } from "./moves/add.js";
import { TOPOLOGY_MOVES } from "./moves/index.js";
import { Draft, type Genome } from "./network/draft.js";
import { prepareTopology } from "./network/prepared-topology.js";

/** Varies a genome by the retrofit moves, so every offspring keeps the fixed exchangers and the structural limits. */
class StreamSequence implements TopologyEncoder<Genome> {
  constructor(private readonly plant: Plant) {}

  encode(topology: Topology): Genome {
    return { topology, loads: new Float64Array(topology.exchangers.length * this.plant.periodCount) };
  }

  decode({ topology }: Genome): Topology {
    return topology;
  }

  random(random: Random): Genome {
    const draft = this.draft(this.encode(existingTopology(this.plant)), random);
    for (let at = draft.exchangers.length - 1; at >= 0; at--) if (random.chance(0.5)) draft.remove(at);
    const room = searchSize(this.plant).exchangers - draft.exchangers.length;
    for (let left = random.int(Math.max(0, room) + 1); left > 0; left--) add.apply(draft, random);
    return this.mutate(draft.genome(), 0.2, random);
  }

  /** `rate` is the chance of a move for each exchanger, and for two more, so that an empty network can grow. */
  mutate(genome: Genome, rate: number, random: Random): Genome {
    const draft = this.draft(genome, random);
    for (let left = draft.exchangers.length + 2; left > 0; left--)
      if (random.chance(rate) && !random.pick(TOPOLOGY_MOVES).apply(draft, random)) add.apply(draft, random);
    return draft.genome();
  }

  /** The parents trade the exchangers of a random half of the cold streams and utilities. */
  crossover(first: Genome, second: Genome, random: Random): [Genome, Genome] {
    const isTraded = this.plant.names.map(() => random.chance(0.5));
    const child = (own: Genome, other: Genome): Genome => {
      const draft = this.draft(own, random);
      const donor = this.draft(other, random);
      for (let at = draft.exchangers.length - 1; at >= 0; at--)
        if (isTraded[draft.exchangers[at].cold]) draft.remove(at);
      const { exchangers } = other.topology;
      const arrivals = [...exchangers.keys()].filter((at) => isTraded[exchangers[at].cold]);
      const arrived = new Map<number, number>();
      for (const at of arrivals.sort((a, b) => exchangers[a].coldPosition - exchangers[b].coldPosition)) {
        const { existing, hot, cold } = exchangers[at];
        const sibling = donor.groupOf(at, "cold").find((member) => arrived.has(member));
        const index = draft.add(hot, cold, {
          existing,
          hotPlace: { rank: Math.min(donor.rankOf(at, "hot"), draft.groupsOn(hot).length) },
          coldPlace:
            sibling === undefined
              ? { rank: draft.groupsOn(cold).length }
              : { rank: draft.rankOf(arrived.get(sibling)!, "cold"), parallel: true },
        });
        if (index >= 0) arrived.set(at, index);
      }
      return draft.genome();
    };
    return [child(first, second), child(second, first)];
  }

  private draft(genome: Genome, random: Random): Draft {
    return new Draft(this.plant, genome, prepareTopology(this.plant, genome.topology), random);
  }
}

export const streamSequence = defineStrategy({
  kind: "topologyEncoder",
  name: "stream-sequence",
  description: "An order of the exchangers on each stream, with split groups and split fractions.",
  handlesCircuits: true,
  create: (_, { plant }) => new StreamSequence(plant),
});
