import { Annealer } from "../src/annealer.ts";
import { CircuitChange } from "../src/circuits/circuit-change.ts";
import { graft, graftableParts } from "../src/circuits/graft.ts";
import { CircuitPlacements, evaluateInRun } from "#core";
import { circuitPlant } from "#test/circuits.js";
import { exampleCase, exampleDesign } from "#test/files.js";
import { reference } from "#test/reference.js";
import { createRegistry, designOf, parseCase, Random, resolvePipeline, wireRun } from "henkit";
import { expect, test } from "vitest";

const registry = await createRegistry();
const wired = (plantCase, pipeline = {}) =>
  wireRun({ case: parseCase(plantCase), pipeline: resolvePipeline(pipeline, registry) }, registry);

/** An annealer at the run's start, with what its scorer last said. */
function annealerOf(run) {
  const scale = run.objectiveScales[0];
  const seen = {};
  const energy = (design) => (seen.scored = design).metrics.totalAnnualCost;
  const annealer = new Annealer(
    run,
    false,
    { energy, excess: () => 0, penalty: 1e4 * scale, isCost: true },
    scale / 10,
  );
  annealer.adopt(run.start ?? run.baseline.candidate);
  return { annealer, seen, scale };
}

test("through random moves with heat pumps, loops and tanks, kept or undone, the running totals are the model's", () => {
  const counts = { feasible: 0, pumps: 0, loops: 0, tanks: 0, chains: 0, utilities: 0, installed: 0, grafts: 0 };
  for (let seed = 0; seed < 20; seed++) {
    const run = wired(circuitPlant(seed));
    const { plant } = run;
    const { annealer, seen, scale } = annealerOf(run);
    const placements = new CircuitPlacements(run, scale / 10, false);
    const random = new Random(seed);
    const snapshots = [];
    for (let stop = 0; stop < 5; stop++) {
      const place = `plant ${seed}, stop ${stop}`;
      if (stop % 2 === 0) new CircuitChange(annealer, placements, random).change();
      annealer.cool({ moves: 100, from: 1, to: 0.2, structural: 0.6 }, { random, shouldStop: () => false });
      annealer.held = [];
      snapshots.push(structuredClone(annealer.snapshot()));
      if (stop % 3 === 0) annealer.restore(snapshots.at(-1));
      const donor = random.pick(snapshots);
      const part = random.pick(graftableParts(plant, snapshots.at(-1), donor));
      if (part) counts.grafts += Number(annealer.decide(graft(annealer.network, donor, part, random), scale, random));
      // An empty move brings the metrics up to date after one that was undone.
      annealer.decide(true, Infinity, random);
      if (annealer.violation > 0) continue;

      const free = annealer.candidate();
      const design = designOf(plant, run.compile(free.topology, free).solution(free.loads).candidate);
      const broken = run.constraints.filter(({ excess }) => excess(seen.scored) > 0).map(({ name }) => name);
      const verified = evaluateInRun(run, design);
      expect(verified.violations.map(({ constraint }) => constraint).sort(), place).toEqual(broken.sort());
      const second = reference?.evaluate(plant.case, design);
      if (second && broken.length === 0) expect(second.violations, place).toEqual([]);
      for (const { metrics } of [verified, second].filter(Boolean)) {
        expect(Math.abs(seen.scored.metrics.totalAnnualCost - metrics.totalAnnualCost), place).toBeLessThan(
          1e-6 * scale,
        );
        expect(seen.scored.metrics.modifications, place).toBe(metrics.modifications);
        expect(seen.scored.metrics.electricity, place).toBeCloseTo(metrics.electricity, 4);
      }
      const has = (isIt) => Number(free.topology.exchangers.some(({ hot, cold }) => isIt(hot, cold)));
      counts.feasible++;
      counts.pumps += Number(design.heatPumps !== undefined);
      counts.loops += Number(design.loops !== undefined);
      counts.tanks += Number(verified.details.loops?.some(({ volume }) => volume > 0) ?? false);
      counts.chains += has((hot, cold) => plant.isCircuit(hot) && plant.isCircuit(cold));
      counts.utilities += has((hot, cold) => plant.hasUtility(hot, cold) && !plant.isProcess(Math.min(hot, cold)));
      counts.installed += Number(
        free.topology.circuits?.some(({ circuit }) => plant.circuits[circuit].installed) ?? false,
      );
    }
  }
  expect(counts.feasible).toBeGreaterThan(50);
  expect(Math.min(...Object.values(counts)), JSON.stringify(counts)).toBeGreaterThan(1);
});

test.each([
  ["dairy-heat-pump", 197_769],
  ["brewhouse", 265_340],
  ["batch-four-stream", 113_188],
])("the annealer takes over the known design of %s as it is", (name, cost) => {
  const { annealer } = annealerOf(wired(exampleCase(name), { start: exampleDesign(`${name}.known`) }));
  expect(annealer.violation).toBe(0);
  expect(annealer.energy / cost).toBeCloseTo(1, 4);
});

test("a loop that a start states right at the approach keeps its loads", () => {
  const start = exampleDesign("batch-four-stream.known");
  Object.assign(start.loops[0], { hot: 160, cold: 90 });
  const { annealer } = annealerOf(wired(exampleCase("batch-four-stream"), { start }));
  // H2 enters at 170 °C, C3 at 80 °C, and the least approach is 10 K.
  expect(annealer.network.circuits[0].yearlyHeat / 8000).toBeGreaterThan(200);
});
