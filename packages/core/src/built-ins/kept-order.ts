import type { Constraint } from "../contracts/objective.js";
import type { ScoredUnit } from "../scoring/scored-units.js";
import { defineStrategy } from "../plugins/plugin.js";
import { isKept } from "../plant/start-units.js";

const SIDES = ["hot", "cold"] as const;

export const keptOrder = defineStrategy({
  kind: "constraint",
  name: "kept-order",
  description:
    "The start's kept exchangers stay before, after or parallel to each other on the streams that they share.",
  create(_, { plant, pipeline: { start } }): Constraint {
    const kept = typeof start === "object" ? start.exchangers.filter(isKept) : [];
    const pairs = SIDES.flatMap((side) => {
      const positions = kept.map((unit) => unit[`${side}Position`] ?? unit.stage ?? 0);
      return kept.flatMap((unit, a) =>
        [...kept.keys()]
          .filter((b) => b < a && kept[b][side] === unit[side] && plant.isProcess(plant.indexOf(unit[side])))
          .map((b) => ({ a, b, key: `${side}Position` as const, order: Math.sign(positions[a] - positions[b]) })),
      );
    });
    const installedNames = kept.map(({ name }) => plant.exchangers.find((unit) => unit.name === name)?.name);

    /** As everywhere, a new unit of the start is the first new one that joins the same two streams. */
    function identify(units: readonly ScoredUnit[]): (ScoredUnit | undefined)[] {
      const found: (ScoredUnit | undefined)[] = [];
      kept.forEach(({ hot, cold }, at) => {
        const isIt = (unit: ScoredUnit): boolean =>
          !unit.isBalanceUnit && unit.name === installedNames[at] && unit.hot === hot && unit.cold === cold;
        found.push(units.find((unit) => isIt(unit) && !found.includes(unit)));
      });
      return found;
    }

    return {
      excess(design) {
        if (pairs.length === 0) return 0;
        const found = identify(design.units);
        // A unit that is missing is a violation already.
        return pairs.filter(
          ({ a, b, key, order }) => found[a] && found[b] && Math.sign(found[a][key]! - found[b][key]!) !== order,
        ).length;
      },
    };
  },
});
