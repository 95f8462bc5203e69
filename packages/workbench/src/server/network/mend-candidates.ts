// The edits that might mend a finding, the most direct first. mends.ts tries them.

import { keepInRange, type UnitDetails } from "#core";
import { SIDES, type Spot } from "#diagram";
import type { Edit, Mode } from "../../shared/network-edits.js";
import type { Evaluated } from "./evaluation.js";
import { UNLISTED, type Finding } from "./findings.js";
import { orderOn } from "./placing.js";

/** Each is a list of edits that make one step. */
type Candidates = Edit[][];

const cut = ({ name: unit }: UnitDetails): Edit[] => [{ type: "fit load", unit, onlyDown: true }];
const sized = ({ name: unit }: UnitDetails): Edit[] => [{ type: "area", unit, area: null }];
const rated = ({ name: unit }: UnitDetails): Edit[] => [{ type: "given by", unit, by: "area" }];
const removed = ({ name: unit }: UnitDetails): Edit[] => [{ type: "remove", unit }];
const equipped = ({ name: unit }: UnitDetails): Edit[] => [{ type: "equip", unit }];

function mixersFor({ name: unit }: UnitDetails): Candidates {
  const kinds = ["hot-bypass", "cold-bypass", "hot-admixer", "cold-admixer"] as const;
  return kinds.map((kind) => [{ type: "mixer", unit, kind, isFitted: true }]);
}

/** To other places on its streams, at the most load that each allows. */
function movesOf({ run: { plant }, design: { exchangers } }: Evaluated, unit: UnitDetails): Candidates {
  return SIDES.filter((side) => plant.isProcess(plant.indexOf(unit[side]))).flatMap((side) => {
    const others = orderOn(exchangers, unit[side], side)
      .map(([[first]]) => exchangers[first].name)
      .filter((name) => name !== unit.name);
    // Upstream, where the driving force is larger.
    const where = side === "hot" ? "before" : "after";
    const spots = (side === "hot" ? others.toReversed() : others).flatMap((name): Spot[] => [
      { where, unit: name },
      { where: "beside", unit: name },
    ]);
    return spots.map((spot): Edit[] => [
      { type: "move", unit: unit.name, side, to: { stream: unit[side], spot } },
      ...cut(unit),
    ]);
  });
}

function forCircuit({ run: { plant }, design }: Evaluated, unit: string, { constraint, cases }: Finding): Candidates {
  const balanced = [true, false].map((fills): Edit[] => [{ type: "balance", unit, fills }]);
  if (constraint !== "range")
    return constraint === "balance" ? balanced : [[{ type: "size", unit, size: null }], ...balanced];
  const circuit = plant.circuitAt(plant.indexOf(unit));
  const { supply } = plant.forDesign(design);
  const edits = cases.map(({ period }): Edit => {
    const [high, low] = [circuit.hot, circuit.cold].map((side) => supply[side * plant.periodCount + (period ?? 0)]);
    const levels = { high, low };
    keepInRange(circuit, levels, "high");
    return { type: "temperatures", unit, hot: levels.high, cold: levels.low, period };
  });
  const [first] = edits;
  return [[{ ...first, period: undefined } as Edit], edits];
}

export function candidatesFor(evaluated: Evaluated, finding: Finding, mode: Mode): Candidates {
  const { constraint, subject = "" } = finding;
  const { plant } = evaluated.run;
  const { exchangers, balanceUnits } = evaluated.design.details;
  if (constraint === UNLISTED) return [[{ type: "list heaters" }]];
  if (plant.isCircuit(plant.indexOf(subject))) return forCircuit(evaluated, subject, finding);

  const own = exchangers.find(({ name }) => name === subject);
  const balancing = balanceUnits.find(({ name }) => name === subject);
  const streams = (own ? [own.hot, own.cold] : [balancing?.stream ?? subject]).filter((name) =>
    plant.isProcess(plant.indexOf(name)),
  );
  // The latest are the likeliest cause.
  const around = exchangers
    .filter((unit) => unit !== own && SIDES.some((side) => streams.includes(unit[side])))
    .reverse();
  const evenShares = (own ? [own] : around).flatMap(({ name: unit }) =>
    SIDES.map((side): Edit[] => [{ type: "share", unit, side, period: 0, share: null }]),
  );
  const otherUtilities = (balancing ? plant.case.utilities : [])
    .filter(({ kind }) => balancing![kind] !== balancing!.stream)
    .map(({ name: utility }): Edit[] => [{ type: "utility", stream: balancing!.stream, utility }]);

  // The plant as it stands is a fact: only its data can be wrong.
  if (mode === "existing") {
    const calibrated: Edit[] = [{ type: "calibrate", unit: subject }];
    if (balancing) return [calibrated, sized(balancing), ...otherUtilities];
    return own ? [calibrated, rated(own), sized(own), cut(own), ...mixersFor(own)] : around.map(cut);
  }
  const rateAll: Edit[] = [{ type: "rate all" }];
  if (balancing) return [sized(balancing), ...otherUtilities, ...around.map(cut), rateAll];
  if (!own) {
    const restored: Edit[] = [{ type: "restore", unit: finding.key.slice(constraint.length + 1) }];
    if (constraint === "fixed") return [restored];
    const newest = exchangers.filter(({ installedArea }) => installedArea === undefined).reverse();
    return [...evenShares, ...around.map(cut), rateAll, ...(subject ? around : newest).map(removed)];
  }
  const byConstraint: Record<string, Candidates> = {
    mixer: [equipped(own), rated(own), ...mixersFor(own)],
    area: [sized(own), rated(own)],
    minApproach: [cut(own), ...around.map(cut), ...evenShares, ...movesOf(evaluated, own)],
    minLoad: [[{ type: "fit load", unit: own.name }]],
    fixed: [[...removed(own), { type: "restore", unit: own.name }]],
    locked: [rated(own), [...removed(own), { type: "restore", unit: own.name }]],
  };
  const direct = Object.hasOwn(byConstraint, constraint) ? byConstraint[constraint] : [equipped(own), ...evenShares];
  return [...direct, cut(own), rated(own), rateAll, removed(own)];
}
