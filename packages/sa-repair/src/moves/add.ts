import type { InstalledExchanger, Plant, Random } from "#core";
import { FULL_LOAD, joinsCircuit } from "../network/circuit-loads.js";
import type { Draft } from "../network/draft.js";
import type { Place, Side } from "../network/editable-network.js";
import { SIDES } from "../network/sequence.js";
import type { BuiltInMove } from "./move.js";

const ATTEMPTS = 8;
const matchesByPlant = new WeakMap<Plant["case"], [number, number][]>();

function possibleMatches(plant: Plant): [number, number][] {
  let matches = matchesByPlant.get(plant.case);
  if (!matches) {
    const all = [...plant.names.keys()];
    matches = all.flatMap((hot) =>
      all.filter((cold) => plant.canMatch(hot, cold)).map((cold): [number, number] => [hot, cold]),
    );
    matchesByPlant.set(plant.case, matches);
  }
  return matches;
}

/** Where a removed exchanger stood among the installed ones that are still on its stream. */
function formerPlace(draft: Draft, existing: number, side: Side): Place {
  const { exchangers } = draft.plant;
  const stream = exchangers[existing][side];
  const formerPosition = (unit: InstalledExchanger): number => unit.positions[`${side}Position`];
  const own = formerPosition(exchangers[existing]);
  const positions = draft.groupsOn(stream).map((group) =>
    group.flatMap((member) => {
      const installed = exchangers[draft.exchangers[member].existing];
      return installed?.[side] === stream ? [formerPosition(installed)] : [];
    }),
  );
  const rank = positions.findIndex((group) => group.some((other) => other >= own));
  return rank < 0 ? { rank: positions.length } : { rank, parallel: positions[rank].includes(own) };
}

/** Adds a new exchanger, or brings a removed one back: to where it stood, or to another match. */
function place(draft: Draft, removed: number[], random: Random): number {
  const existing = removed.length > 0 && random.chance(0.4) ? random.pick(removed) : -1;
  if (existing >= 0 && random.chance(0.7)) {
    const { hot, cold } = draft.plant.exchangers[existing];
    const places = random.chance(0.7) && {
      hotPlace: formerPlace(draft, existing, "hot"),
      coldPlace: formerPlace(draft, existing, "cold"),
    };
    return draft.add(hot, cold, { existing, ...places });
  }
  const all = possibleMatches(draft.plant);
  const matches = draft.circuits ? all.filter((match) => match.every((side) => draft.hasSide(side))) : all;
  return matches.length > 0 ? draft.add(...random.pick(matches), { existing }) : -1;
}

export const add: BuiltInMove = {
  name: "add",
  description: "Adds an exchanger on a random match, or brings a removed one back.",
  probability: 0.15,
  fallback: "remove",
  apply(draft, random) {
    const removed = [...draft.plant.exchangers.keys()].filter((existing) =>
      draft.exchangers.every((unit) => unit.existing !== existing),
    );
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const exchanger = place(draft, removed, random);
      if (exchanger < 0) continue;
      draft.drawLoads(exchanger);
      if (joinsCircuit(draft, exchanger) && random.chance(0.5)) draft.sizings[exchanger] = FULL_LOAD;
      for (const side of SIDES) draft.drawFractions(draft.groupOf(exchanger, side), side);
      return true;
    }
    return false;
  },
};
