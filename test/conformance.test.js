import { createRegistry } from "henkit";
import { conformanceSuite } from "henkit/testing";
import { describe, expect, test, vi } from "vitest";
import carbonPrice from "../examples/plugins/carbon-price.mjs";
import gridFactors from "../examples/plugins/grid-factors.mjs";
import nelderMead from "../examples/plugins/nelder-mead.mjs";
import supplierTable from "../examples/plugins/supplier-table.mjs";
import swapPartners from "../examples/plugins/swap-partners-move.mjs";
import totalArea from "../examples/plugins/total-area.mjs";

// The console reporter shows its progress there.
vi.spyOn(process.stderr, "write").mockReturnValue(true);

/** They need an outside program, so their own test files run their suites. */
const ELSEWHERE = ["ipopt", "de-then-ipopt", "ampl", "process", "bullmq"];
const SETTINGS = {
  genetic: { options: { population: 10 } },
  annealing: { pipeline: { extends: "sa-repair", heatLoadSolver: null, stop: { generations: 2 } } },
  "area-annealing": {
    options: { islands: 1 },
    pipeline: { extends: "default", heatLoadSolver: null, stop: { generations: 1 } },
  },
  portfolio: {
    options: { islands: 1 },
    pipeline: { extends: "default", heatLoadSolver: null, stop: { generations: 1 } },
  },
  "fixed-topology": { options: { attempts: 2 }, pipeline: { start: "existing" } },
  "supplier-table": { options: { file: "supplier-table.csv" } },
  "grid-factors": { options: { utility: "Water", grid: [0.1, 0.3] } },
};

// The built-in moves are always in the annealing search, and cannot be added to it a second time.
const builtIns = (await createRegistry())
  .list()
  .filter(({ kind, name }) => kind !== "move" && !ELSEWHERE.includes(name));

describe.each([
  ["built in", builtIns],
  ["examples", [carbonPrice, gridFactors, nelderMead, supplierTable, swapPartners, totalArea]],
])("%s", (_, strategies) => {
  for (const strategy of strategies) {
    for (const { name, run } of conformanceSuite(strategy, SETTINGS[strategy.name])) test(name, run);
  }
});

test.each([
  ["objective", { value: () => Math.random() }],
  ["heatPumpModel", { cop: () => 4 }],
  ["constraintHandler", { penalty: (violation) => 1 / violation }],
  ["mixerSelector", { select: () => 0 }],
  ["costModel", { areaPrice: () => Math.log }],
  ["costModel", { areaPrice: async ({ listed }) => listed }],
  ["costModel", { areaPrice: () => (area) => 1000 * area * (1e4 - area) }],
  ["emissionModel", { emissionFactor: async () => 0.2 }],
  ["constraintHandler", { adjust: async () => undefined }],
  ["postOptimizer", { improve: (solution) => [solution] }],
  ["objective", { value: () => 1, close: () => Promise.reject(new Error("stuck")) }],
  ["heatLoadSolver", { solve: (problem) => [{ ...problem.solution(problem.lower), objectives: [0] }] }],
])("a faulty %s fails its suite", async (kind, instance) => {
  const outcomes = await Promise.allSettled(
    conformanceSuite({ kind, name: "faulty", create: () => instance }).map(({ run }) => run()),
  );
  expect(outcomes.some(({ status }) => status === "rejected")).toBe(true);
});

const sound = nelderMead.create({ iterations: 1000 }, { objectives: [0] });
const deaf = (problem, work, shouldStop) => sound.solve(problem, { random: work.random, shouldStop });
function spoiling(spoil) {
  return (problem, work) => {
    const solutions = sound.solve(problem, work);
    spoil(problem);
    return solutions;
  };
}

test.each([
  ["returns zeros", "beats loads", (problem) => [problem.solution(problem.upper.map(() => 0))]],
  ["returns the lower bounds", "beats loads", (problem) => [problem.solution(problem.lower)]],
  [
    "returns half the upper bounds",
    "beats loads",
    (problem) => [problem.solution(problem.upper.map((most) => most / 2))],
  ],
  [
    "returns its start",
    "beats loads",
    (problem, work, hints) => (hints ? [problem.solution(hints.start)] : sound.solve(problem, work)),
  ],
  ["never asks whether to stop", "stops when told", (problem, work) => deaf(problem, work, () => false)],
  ["ignores the answer", "stops when told", (problem, work) => deaf(problem, work, () => work.shouldStop() && false)],
  ["asks only once", "stops when told", (problem, work) => deaf(problem, work, Boolean.bind(null, work.shouldStop()))],
  ["overwrites problem.upper", "leaves the problem", spoiling(({ upper }) => upper.fill(1))],
  ["replaces problem.lower", "leaves the problem", spoiling((problem) => (problem.lower = problem.upper))],
  ["edits the topology", "leaves the problem", spoiling(({ topology }) => topology.exchangers.reverse())],
  ["edits the plant", "leaves the problem", spoiling(({ plant }) => plant.hours.fill(1))],
])("a solver that %s fails the check for that", async (_, check, solve) => {
  const suite = conformanceSuite({ kind: "heatLoadSolver", name: "faulty", create: () => ({ solve }) });
  await expect(suite.find(({ name }) => name.includes(check)).run()).rejects.toMatchObject({ name: "AssertionError" });
});
