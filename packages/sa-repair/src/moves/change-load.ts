import type { Random } from "#core";
import { FULL_LOAD, joinsCircuit } from "../network/circuit-loads.js";
import type { Draft } from "../network/draft.js";
import { logUniform } from "../network/draws.js";
import { activePeriods, loadAtShare } from "../network/load-draws.js";
import { SIDES } from "../network/sequence.js";
import { drawSizing, sizingAt } from "../network/allowed-sizes.js";
import { joinsProcessStreams, resize } from "../network/sizing.js";
import { tryEach, type BuiltInMove } from "./move.js";

/** A relative step of any size, so that one move serves every temperature. */
export function step(random: Random): number {
  return random.normal() * logUniform(1e-3, 1, random);
}

/** A new load in one period or in all: by equation 4.3, by a step, or all that the streams have left. */
function changeLoads(draft: Draft, exchanger: number, periods: number[], random: Random): void {
  const { hot, cold } = draft.exchangers[exchanger];
  const kind = random.next();
  const share = random.next();
  const change = step(random);
  for (const period of random.chance(0.5) ? periods : [random.pick(periods)]) {
    const load = draft.load(exchanger, period);
    if (kind < 0.2) draft.setLoad(exchanger, period, loadAtShare(draft, exchanger, period, share));
    else if (kind < 0.8) draft.setLoad(exchanger, period, load + change * draft.maxLoad(exchanger, period));
    else {
      const rests = [hot, cold].map((stream) =>
        share < 0.3 ? draft.room(stream, period) : draft.rest(stream, period),
      );
      // The larger rest can only be served by taking load from the other stream's exchangers.
      draft.setLoad(exchanger, period, load + (share < 0.6 ? Math.min(...rests) : Math.max(...rests)));
    }
  }
}

/** The loads that one area delivers in all periods. Only such loads can spare the exchanger its mixers. */
function changeArea(draft: Draft, exchanger: number, random: Random): void {
  const installed = draft.plant.exchangers[draft.exchangers[exchanger].existing];
  const area = installed && random.chance(0.2) ? installed.area : draft.areas[exchanger] * Math.exp(step(random));
  if (area === 0) return draft.drawLoads(exchanger);
  const present = draft.sizings[exchanger];
  const sizing =
    present && random.chance(0.8)
      ? sizingAt(draft, exchanger, area, present)
      : drawSizing(draft, exchanger, area, random.chance(0.6));
  resize(draft, exchanger, sizing, random.chance(0.5));
}

/** On a heat pump or loop: the loads that one area delivers, or all that can be had, as far as the circuit balances. */
function offerByArea(draft: Draft, exchanger: number, random: Random): void {
  const installed = draft.plant.exchangers[draft.exchangers[exchanger].existing];
  const area = installed && random.chance(0.2) ? installed.area : draft.areas[exchanger] * Math.exp(step(random));
  draft.sizings[exchanger] = area > 0 && random.chance(0.8) ? { area, avoidsMixers: false } : FULL_LOAD;
  draft.markEdited(exchanger);
  draft.displaces = random.chance(0.3);
}

export const changeLoad: BuiltInMove = {
  name: "change-load",
  description: "Changes an exchanger's load in one period or in all, or the fractions of its split.",
  probability: 0.51,
  apply: (draft, random) =>
    tryEach(draft.exchangers.length, random, (exchanger) => {
      const periods = activePeriods(draft, exchanger);
      if (periods.length === 0) return false;
      for (const side of SIDES) {
        const group = draft.groupOf(exchanger, side);
        if (group.length === 1) continue;
        if (random.chance(0.25)) {
          draft.drawFractions(group, side);
          return true;
        }
        if (random.chance(0.3)) draft.makeIsothermal(group, side);
      }
      if (draft.isRatedByArea(exchanger)) return draft.hasNewFractions;
      // A sole exchanger must carry its stream's whole duty.
      if (SIDES.some((side) => draft.isSole(exchanger, side)))
        for (const period of periods) draft.setLoad(exchanger, period, Infinity);
      else if (joinsProcessStreams(draft, exchanger) && random.chance(0.55)) changeArea(draft, exchanger, random);
      else if (joinsCircuit(draft, exchanger) && random.chance(0.5)) offerByArea(draft, exchanger, random);
      else changeLoads(draft, exchanger, periods, random);
      return true;
    }),
};
