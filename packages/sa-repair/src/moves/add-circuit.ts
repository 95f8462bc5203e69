import { CircuitPlacements, type CircuitProposal, type Place, type Random, type RunContext } from "#core";
import { exchangersOn, FULL_LOAD } from "../network/circuit-loads.js";
import type { Draft } from "../network/draft.js";
import type { CircuitMove } from "./move.js";

/** The shares of the streams on which a new circuit goes first, ahead of the exchangers that they have. */
const FIRST_IN_LINE = [0, 0, 0.3, 1];
/** m² of the exchanger whose price stands for that of any. */
const TYPICAL_AREA = 20;

/** How many positions of a stream, from its supply on, come before its first loaded heater or cooler. */
function recoveringCount(draft: Draft, stream: number): number {
  const { plant, exchangers } = draft;
  const groups = plant.isHot[stream] ? draft.groupsOn(stream) : draft.groupsOn(stream).reverse();
  const usesUtility = (at: number): boolean =>
    plant.hasUtility(exchangers[at].hot, exchangers[at].cold) &&
    plant.hours.some((_, period) => draft.load(at, period) > 0);
  const first = groups.findIndex((group) => group.some(usesUtility));
  return first < 0 ? groups.length : first;
}

/** The kW that each stream exchanges at so many positions from its supply on. */
function recoveredHeat(draft: Draft, counts: readonly number[]): Float64Array {
  const { periodCount, isHot } = draft.plant;
  const recovered = new Float64Array(counts.length * periodCount);
  counts.forEach((count, stream) => {
    const groups = isHot[stream] ? draft.groupsOn(stream) : draft.groupsOn(stream).reverse();
    for (const exchanger of groups.slice(0, count).flat())
      for (let period = 0; period < periodCount; period++)
        recovered[stream * periodCount + period] += draft.load(exchanger, period);
  });
  return recovered;
}

const isIdle = (draft: Draft, circuit: number, period: number): boolean =>
  exchangersOn(draft, draft.plant.circuits[circuit].hot).every((at) => draft.load(at, period) === 0);

/** A pump that is in use already keeps its temperatures where it runs. */
function setTemperatures(draft: Draft, { chain }: CircuitProposal): void {
  const settings = chain.map(({ circuit: { index: circuit }, levels }) => {
    const before = draft.circuits!.find((setting) => setting.circuit === circuit);
    const stays = (period: number): boolean => before !== undefined && !isIdle(draft, circuit, period);
    return {
      circuit,
      hot: levels.map(({ high }, period) => (stays(period) ? before!.hot[period] : high)),
      cold: levels.map(({ low }, period) => (stays(period) ? before!.cold[period] : low)),
    };
  });
  const others = draft.circuits!.filter(({ circuit }) => settings.every((setting) => setting.circuit !== circuit));
  draft.setCircuits([...others, ...settings]);
}

function install(draft: Draft, proposal: CircuitProposal, counts: readonly number[]): boolean {
  setTemperatures(draft, proposal);
  draft.displaces = true;
  const { plant } = draft;
  const placeOn = (side: number): Place | undefined =>
    plant.isProcess(side)
      ? { rank: plant.isHot[side] ? counts[side] : draft.groupsOn(side).length - counts[side] }
      : undefined;
  for (const { hot, cold } of proposal.matches) {
    let exchanger = draft.exchangers.findIndex((unit) => unit.hot === hot && unit.cold === cold);
    const existing = plant.exchangers.findIndex(
      (unit, index) =>
        unit.hot === hot && unit.cold === cold && draft.exchangers.every((each) => each.existing !== index),
    );
    if (exchanger < 0) exchanger = draft.add(hot, cold, { existing, hotPlace: placeOn(hot), coldPlace: placeOn(cold) });
    if (exchanger < 0) continue;
    draft.sizings[exchanger] = FULL_LOAD;
    draft.markEdited(exchanger);
  }
  return proposal.chain.every(({ circuit }) =>
    [circuit.hot, circuit.cold].every((side) => exchangersOn(draft, side).length > 0),
  );
}

function placementsFor(context: RunContext): CircuitPlacements {
  const { plant, prices, pipeline, constraints } = context;
  const { hot, cold } = plant.circuits[0];
  const judgesByCost = constraints.length === 0 && pipeline.objectives.every(({ use }) => use === "totalAnnualCost");
  return new CircuitPlacements(context, prices.annuity * prices.newArea(hot, cold).of(TYPICAL_AREA), judgesByCost);
}

export const addCircuit: CircuitMove = {
  name: "add-circuit",
  description: "Adds a heat pump or a loop with the exchangers on both its sides, at its targets or at random.",
  probability: 0.04,
  fallback: "change-temperatures",
  create(context) {
    const placements = placementsFor(context);
    // A plant that breaks a limit as it stands may need a circuit at any price.
    const isNeeded = context.baseline.violations.length > 0;
    return (draft: Draft, random: Random) => {
      const share = random.pick(FIRST_IN_LINE);
      const counts = draft.balanceUtilities.map((_, stream) =>
        random.chance(share) ? 0 : recoveringCount(draft, stream),
      );
      const network = {
        plant: draft.plant,
        recovered: recoveredHeat(draft, counts),
        balanceUtilities: draft.balanceUtilities,
        inUse: draft.circuits!.map(({ circuit }) => circuit),
        isIdle: (pump: number, period: number) => isIdle(draft, pump, period),
      };
      const proposal = placements.propose(network, isNeeded, random);
      return proposal !== undefined && install(draft, proposal, counts);
    };
  },
};
