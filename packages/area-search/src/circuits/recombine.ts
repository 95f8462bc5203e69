import type { Random } from "#core";
import type { Annealer } from "../annealer.js";
import type { Snapshot } from "../network/snapshot.js";
import type { AnnealerState } from "../task.js";
import { graft, graftableParts } from "./graft.js";

/** A smaller share of the energy is rounding. */
const LEAST_GAIN = 1e-9;

/** Takes over each sub-network of the donor that makes the annealer's network better. */
export function takeBetterParts(annealer: Annealer, donor: Snapshot, random: Random): void {
  const { network } = annealer;
  for (const part of graftableParts(network.plant, annealer.snapshot(), donor))
    annealer.decide(graft(network, donor, part, random), -LEAST_GAIN * Math.abs(annealer.energy), random);
}

/**
 * An anneal often betters one sub-network and spoils another, the more so with a heat pump or loop to fit in. This leaves
 * the annealer with the better parts of its network and the one `before`; or as it is, if no part of it is better.
 */
export function recombine(annealer: Annealer, before: AnnealerState, random: Random): void {
  if (annealer.energy < before.energy) return takeBetterParts(annealer, before.snapshot, random);
  const outcome = annealer.snapshot();
  annealer.restore(before.snapshot);
  const { energy } = annealer;
  takeBetterParts(annealer, outcome, random);
  if (annealer.energy === energy) annealer.restore(outcome);
}
