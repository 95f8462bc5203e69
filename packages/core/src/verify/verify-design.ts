import type { Design } from "../files/design.js";
import type { DesignDetails, Evaluation } from "../files/evaluation-schema.js";
import { fillMetrics, powerOf, zeroMetrics, type Totals } from "../plant/metrics.js";
import type { Plant } from "../plant/plant.js";
import type { Prices } from "../plant/prices.js";
import { checkCircuitsAreListed } from "./circuits.js";
import { heatPumpsOf } from "./heat-pumps.js";
import { loopsOf } from "./loops.js";
import { balanceUnitOf, exchangerOf } from "./exchangers.js";
import { Findings } from "./findings.js";
import { layoutOf } from "./layout.js";
import { checkNetworkLimits } from "./network-limits.js";
import { PipeworkSurvey } from "./pipework.js";
import { followStream } from "./temperatures.js";
import { addPressureDrops, pressureDropsIn } from "./pressure-drops.js";

/** The verifier: all of the model but the limits on the whole design. It names the unit, period and size of each violation. */
export function verifyDesign(given: Plant, prices: Prices, design: Design): Evaluation {
  const plant = given.forDesign(design);
  const findings = new Findings(plant);
  const layouts = plant.case.streams.map(({ name, kind }) => layoutOf(design.exchangers, name, kind));
  const pipework = new PipeworkSurvey(plant, prices, design.exchangers, layouts);
  checkNetworkLimits(plant, design.exchangers, layouts, pipework.modified, findings);
  const profiles = layouts.map((layout, stream) =>
    plant.case.periods.map((_, period) => followStream(plant, layout, stream, period, findings)),
  );
  const verification = { plant, prices, design, profiles, findings };

  const sized = design.exchangers.map((exchanger) => exchangerOf(verification, exchanger));
  const exchangers = sized.map(({ unit }) => unit);
  const balancing = layouts.flatMap((_, stream) => {
    const found = balanceUnitOf(verification, stream);
    return found ? [{ ...found, unit: { ...found.unit, stream: plant.names[stream] } }] : [];
  });
  const balanceUnits = balancing.map(({ unit }) => unit);
  if (plant.circuits.length > 0) checkCircuitsAreListed(verification);
  const [heatPumps, loops] = [heatPumpsOf(verification), loopsOf(verification)];
  const circuits = [...heatPumps, ...loops];
  const changes = [
    ...circuits.flatMap((each) => each.changes),
    ...sized.flatMap((each) => each.changes),
    ...pipework.changes,
    ...balancing.flatMap((each) => each.changes),
  ];
  const modifications =
    pipework.modified.size +
    balancing.filter(({ isModified }) => isModified).length +
    circuits.filter(({ unit }) => unit.status === "new").length;
  const excess = modifications - plant.limits.maxModifications;
  if (excess > 0) {
    const cause = `has ${modifications} modifications, ${excess} too many`;
    findings.add("maxModifications", "The design", undefined, excess, cause);
  }

  const units = [...exchangers, ...balanceUnits];
  const order = [...new Set(changes.map(({ unit }) => unit))];
  const details: DesignDetails = {
    exchangers,
    balanceUnits,
    streams: profiles.map((profile, stream) => ({
      name: plant.names[stream],
      outlets: profile.map(({ carried }, period) =>
        plant.curves[stream * plant.periodCount + period].temperatureAt(carried),
      ),
    })),
    utilities: plant.case.utilities.map(({ name }) => {
      const served = units.filter(({ hot, cold }) => hot === name || cold === name);
      return {
        name,
        loads: plant.case.periods.map((_, period) => sum(served.map(({ periods }) => periods[period].load))),
      };
    }),
    ...(heatPumps.length > 0 && { heatPumps: heatPumps.map(({ unit }) => unit) }),
    ...(loops.length > 0 && { loops: loops.map(({ unit }) => unit) }),
    changes: order.flatMap((name) => changes.filter(({ unit }) => unit === name)),
  };
  addPressureDrops(plant, layouts, details);
  const metrics = { ...zeroMetrics(), capitalCost: sum(details.changes.map(({ cost }) => cost)), modifications };
  const totals = totalsOf(plant, { metrics, details });
  if (plant.hydraulics || plant.case.electricity) details.power = [...powerOf(plant, totals)];
  fillMetrics(plant, prices, totals);
  const { violations } = findings;
  return { feasible: violations.length === 0, violations, metrics, details };
}

export function totalsOf(plant: Plant, { metrics, details }: Pick<Evaluation, "metrics" | "details">): Totals {
  const matchLoads = plant.requiredMatches.map((match) => {
    const own = details.exchangers.filter(
      ({ hot, cold }) => hot === plant.names[match.hot] && cold === plant.names[match.cold],
    );
    return Math.max(...plant.hours.map((_, period) => sum(own.map(({ periods }) => periods[period].load))));
  });
  return {
    metrics,
    utilityLoads: Float64Array.from(details.utilities.flatMap(({ loads }) => loads)),
    ...(plant.hydraulics && { pressureDrops: pressureDropsIn(details) }),
    ...(plant.circuits.length > 0 && {
      heatPumpPower: plant.hours.map((_, period) =>
        sum((details.heatPumps ?? []).map(({ periods }) => periods[period].power)),
      ),
    }),
    ...(matchLoads.length > 0 && { matchLoads: Float64Array.from(matchLoads) }),
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
