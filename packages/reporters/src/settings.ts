// What a design sets otherwise than today, on equipment that is there already.

import { SIDES, splitsOn } from "#diagram";
import { percent, rangeOf } from "#documents";
import type { DesignDetails, EvaluatedDesign, MixerKind, UnitDetails } from "#core";
import { degrees, isInUse, pumpTemperatures } from "./view/circuit-text.js";
import type { Setting } from "./view/model.js";
import { mixerName } from "./view/trade-words.js";

/** Smaller changes, as a share of a flow and in K, are within what a valve or a controller holds. */
const LEAST = { opening: 0.02, share: 0.01, kelvin: 0.1 };

type Network = Pick<EvaluatedDesign, "exchangers" | "details">;

const differ = (before: number[], after: number[], least: number): boolean =>
  after.some((value, at) => Math.abs(value - before[at]) >= least);

const sharesText = (shares: number[]): string => rangeOf(shares, percent).replace(/^(.*) to /, "between $1 and ");

function mixerSetting(kind: MixerKind, today: UnitDetails, unit: UnitDetails): Setting[] {
  const working = [...unit.periods.keys()].filter((at) => unit.periods[at].load > 0 || today.periods[at].load > 0);
  const [before, after] = [today, unit].map(({ periods }) =>
    working.map((at) => (periods[at].mixer?.kind === kind ? periods[at].mixer.fraction : 0)),
  );
  if (!differ(before, after, LEAST.opening)) return [];
  const was = Math.max(...before) === 0 ? "shut today" : `today ${sharesText(before)}`;
  const action =
    Math.max(...after) === 0
      ? `shut its ${mixerName(kind)}`
      : `set its ${mixerName(kind)} to ${sharesText(after)} of the flow`;
  return [{ unit: unit.name, description: `${action} (${was})` }];
}

function mixerSettings(baseline: Network, { exchangers, details }: Network): Setting[] {
  return exchangers.flatMap(({ name, mixers }, index) => {
    const at = baseline.exchangers.findIndex((unit) => unit.name === name);
    const installed = mixers.filter((kind) => baseline.exchangers[at]?.mixers.includes(kind));
    return installed.flatMap((kind) => mixerSetting(kind, baseline.details.exchangers[at], details.exchangers[index]));
  });
}

/** One for each branch that is there today, on the first of its old exchangers. */
function shareSettings(baseline: Network, { exchangers, details }: Network): Setting[] {
  const branchesOf = (
    units: Network["exchangers"],
    stream: string,
    side: (typeof SIDES)[number],
  ): Network["exchangers"][] =>
    splitsOn(units, stream, side).flatMap((split) =>
      split.length > 1 ? split.map((branch) => branch.map(({ index }) => units[index])) : [],
    );
  return details.streams.flatMap(({ name: stream }) =>
    SIDES.flatMap((side) => {
      const old = branchesOf(baseline.exchangers, stream, side).flat();
      return (old.length === 0 ? [] : branchesOf(exchangers, stream, side)).flatMap((branch): Setting[] => {
        const today = old.find(({ name }) => branch.some((unit) => unit.name === name));
        const [before, after] = [today, branch[0]].map((unit) => unit?.[`${side}Fractions`]);
        if (!today || before === after || (before && after && !differ(before, after, LEAST.share))) return [];
        const text = (shares?: number[]): string => (shares ? sharesText(shares) : "what gives equal outlets");
        return [
          {
            unit: today.name,
            description: `set its branch's share of ${stream} to ${text(after)} (today ${text(before)})`,
          },
        ];
      });
    }),
  );
}

function circuitSettings(baseline: DesignDetails, { heatPumps = [], loops = [] }: DesignDetails): Setting[] {
  const pumps = heatPumps.filter(isInUse).flatMap((pump) => {
    const today = baseline.heatPumps?.find(({ name }) => name === pump.name);
    const running = [...pump.periods.keys()].filter((at) => pump.periods[at].heatGiven > 0);
    return (["evaporating", "condensing"] as const).flatMap((key): Setting[] => {
      if (!today) return [];
      const [before, after] = [today, pump].map(({ periods }) => running.map((at) => periods[at][key]));
      const description = `set its ${key} temperature to ${pumpTemperatures(pump, key)} (today ${pumpTemperatures(today, key)})`;
      return differ(before, after, LEAST.kelvin) ? [{ unit: pump.name, description }] : [];
    });
  });
  const ranges = loops.filter(isInUse).flatMap(({ name, hot, cold }): Setting[] => {
    const today = baseline.loops?.find((loop) => loop.name === name);
    if (!today || !differ([today.hot, today.cold], [hot, cold], LEAST.kelvin)) return [];
    const description = `run it between ${degrees(cold)} and ${degrees(hot)} °C (today ${degrees(today.cold)} and ${degrees(today.hot)} °C)`;
    return [{ unit: name, description }];
  });
  return [...pumps, ...ranges];
}

export function settingsOf(baseline: Network, design: Network): Setting[] {
  return [
    ...mixerSettings(baseline, design),
    ...shareSettings(baseline, design),
    ...circuitSettings(baseline.details, design.details),
  ];
}
