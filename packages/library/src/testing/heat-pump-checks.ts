import assert from "node:assert/strict";
import { carnotCop, NO_ATTRIBUTES, type HeatPumpPoint } from "#core";
import type { Checks } from "./subject.js";

/** From −40 °C to 200 °C, with lifts from 0.5 K, as a search may ask. */
function pointsOf(name: string): HeatPumpPoint[] {
  return Array.from({ length: 33 }, (_, step) => -40 + 7.5 * step).flatMap((evaporating) =>
    [0.5, 5, 10, 20, 35, 50, 75, 120].map((lift) => {
      const carnot = carnotCop(evaporating, evaporating + lift);
      const temperatures = { evaporating, condensing: evaporating + lift };
      return { name, attributes: NO_ATTRIBUTES, period: 0, ...temperatures, carnot, listed: carnot / 2 };
    }),
  );
}

export const heatPumpModelChecks: Checks<"heatPumpModel"> = {
  async "it answers at any temperatures, and the same whenever it is asked"(subject) {
    const { run, instance } = await subject.wire();
    const points = pointsOf(run.plant.circuits[0].name);
    const answers = points.map((point) => instance.cop(point));
    assert.deepEqual(
      points
        .toReversed()
        .map((point) => instance.cop(point))
        .reverse(),
      answers,
    );
    assert.ok(
      answers.some((cop) => cop !== 0),
      "the pump can run nowhere",
    );
  },
  async "no COP is above Carnot's"(subject) {
    const { run, instance } = await subject.wire();
    for (const point of pointsOf(run.plant.circuits[0].name)) {
      const { evaporating, condensing, carnot, listed } = point;
      const cop = instance.cop(point) ?? listed;
      assert.ok(
        cop <= carnot,
        `${cop} from ${evaporating} to ${condensing} °C is above Carnot's ${carnot}; return 0 where the pump cannot run`,
      );
    }
  },
};
