import type { CircuitPlacements, Random } from "#core";
import type { Annealer } from "../annealer.js";
import { networkForCircuits } from "./remainders.js";
import { anyInUse, areAlike, streamsOn, type NetworkCircuit } from "../network/network-circuit.js";
import type { Stream } from "../network/parts.js";
import type { Snapshot } from "../network/snapshot.js";
import { anyPortOf } from "../variables/circuit-variables.js";

const CHANCE = { takeOut: 0.3, replace: 0.85, another: 0.15 };
/** So many placements at most are built and tuned, to go on with the best; and so many are drawn to find one that can be built. */
const MOST_RIVALS = 5;
const ATTEMPTS = 8;
const TUNING_MOVES = 80;
/** A proposal takes about as long as so many moves. */
const MOVES_PER_PROPOSAL = 10;
/** While the network adapts to a new circuit, that keeps this share of its first heat. */
const HELD_SHARE = 0.3;

export function holdOn(circuit: NetworkCircuit, share = HELD_SHARE): Annealer["held"][number] {
  return { circuit, leastHeat: share * circuit.yearlyHeat };
}

/**
 * Changes which heat pumps and loops a network has, whatever that costs. One pays only with both its sides, at the right
 * temperatures, and often only once the exchangers round it have made way. So it is built whole and tuned a little, and
 * the annealer then holds on to it for a while.
 */
export class CircuitChange {
  /** The moves that it has taken so far, and the streams whose exchangers should now adapt. */
  moves = 0;
  readonly streams: Stream[] = [];

  constructor(
    private readonly annealer: Annealer,
    private readonly placements: CircuitPlacements,
    private readonly random: Random,
  ) {}

  /** Takes one out, puts one in, or both. False if nothing could be changed. */
  change(): boolean {
    const { random } = this;
    const { circuits, usesCircuits } = this.annealer.network;
    const takesOut = usesCircuits && random.chance(circuits.every(({ isInUse }) => isInUse) ? 0.8 : CHANCE.takeOut);
    const isOut = takesOut && this.takeOut(anyInUse(circuits, random));
    if (isOut && !random.chance(CHANCE.replace)) return true;
    if (!this.putIn()) return isOut;
    while (random.chance(CHANCE.another) && this.putIn());
    return true;
  }

  private takeOut(circuit: NetworkCircuit): boolean {
    const { annealer } = this;
    this.streams.push(...streamsOn(circuit));
    return annealer.decide(annealer.structuralMoves.circuits!.remove(circuit), Number.MAX_VALUE, this.random);
  }

  private putIn(): boolean {
    const { annealer, random } = this;
    const [start, heldBefore] = [annealer.snapshot(), annealer.held];
    let best: { snapshot: Snapshot; energy: number; held: Annealer["held"] } | undefined;
    for (
      let rivals = 1 + random.int(MOST_RIVALS), attempts = ATTEMPTS * rivals;
      rivals > 0 && attempts > 0;
      attempts--
    ) {
      const built = this.build();
      if (built === undefined) continue;
      if (built.every(({ yearlyHeat }) => yearlyHeat > 0)) {
        rivals--;
        const held = [...heldBefore, ...built.map((circuit) => holdOn(circuit))];
        annealer.held = held;
        this.tune(built);
        if (best === undefined || annealer.energy < best.energy)
          best = { snapshot: annealer.snapshot(), energy: annealer.energy, held };
      }
      annealer.held = heldBefore;
      annealer.restore(start);
      this.moves += MOVES_PER_PROPOSAL;
    }
    if (best === undefined) return false;
    annealer.restore(best.snapshot);
    annealer.held = best.held;
    this.streams.push(...best.held.flatMap(({ circuit }) => streamsOn(circuit)));
    return true;
  }

  /** The circuits of a proposal that could be built. */
  private build(): NetworkCircuit[] | undefined {
    const { annealer, random } = this;
    const { network, structuralMoves } = annealer;
    this.moves += MOVES_PER_PROPOSAL;
    const proposal = this.placements.propose(networkForCircuits(network, random), annealer.violation > 0, random);
    if (proposal === undefined) return undefined;
    if (!annealer.decide(structuralMoves.circuits!.install(proposal, random), Number.MAX_VALUE, random))
      return undefined;
    return proposal.chain.map(({ circuit }) => network.circuits[circuit.index]);
  }

  private tune(circuits: NetworkCircuit[]): void {
    const { annealer, random } = this;
    for (let left = TUNING_MOVES * circuits.length; left > 0; left--, this.moves++) {
      const { unit, other } = anyPortOf(random.pick(circuits), random);
      const { ports, count } = other.stream;
      const subject = count > 1 && random.chance(0.25) ? ports[random.int(count)].unit : unit;
      annealer.decide(annealer.tune(subject, -3, random), 0, random);
    }
  }
}

/** Of offers that do equally well, the first in the case is used. */
export function preferFirstOffers(annealer: Annealer, random: Random): void {
  const { circuits } = annealer.network;
  for (const [index, circuit] of circuits.entries()) {
    for (const earlier of circuits.slice(0, index)) {
      if (circuit.isInUse && !earlier.isInUse && areAlike(annealer.network.plant, circuit.offer, earlier.offer))
        annealer.decide(
          annealer.structuralMoves.circuits!.handOver(circuit, earlier),
          1e-7 * Math.abs(annealer.energy),
          random,
        );
    }
  }
}
