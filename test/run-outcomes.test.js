import { copyFileSync } from "node:fs";
import { expectSoundResult } from "#test/checks.js";
import { casePath, designPath, exampleCase, exampleDesign, scratch } from "#test/files.js";
import { SHORT_RUNS } from "#test/pipelines.js";
import { evaluate, optimize } from "henkit";
import { describe, expect, test } from "vitest";

const chips = casePath("potato-chips");
const published = designPath("potato-chips.published");
const PUBLISHED_COST = 48_137.84;
const quick = { ...SHORT_RUNS.genetic, executor: "inline" };
const costsOf = ({ designs }) => designs.map(({ metrics }) => metrics.totalAnnualCost);

describe("a run that finds nothing to build", () => {
  const thorough = { ...quick, heatLoadSolver: { ...quick.heatLoadSolver, population: 200 } };
  const cheapHeat = exampleCase("potato-chips");
  for (const utility of cheapHeat.utilities) utility.price = 0.001;

  test("says so, and lists only its best design", async () => {
    const result = await optimize(cheapHeat, {
      pipeline: { ...SHORT_RUNS.default, executor: "inline", stop: { generations: 10 } },
    });
    expectSoundResult(result);
    expect(result.warnings.at(-1)).toMatch(/No design .* beats the plant as it stands/);
    expect(result).not.toHaveProperty("inconclusive");
    // The chips plant's data do not quite fit the model, so it is no feasible design itself.
    expect(result.designs).toHaveLength(1);
  });

  test("lists the plant as it stands, if that is a feasible design", async () => {
    const result = await optimize(casePath("retrofit-15x3"), { pipeline: { ...quick, stop: { generations: 0 } } });
    expectSoundResult(result);
    expect(costsOf(result)).toEqual([result.baseline.metrics.totalAnnualCost]);
    expect(result.inconclusive).toBe(true);
  });

  test.each([
    [{ stop: { evaluations: 2 } }, {}, /of the 14000 evaluations/],
    [{ stop: { generations: 7 } }, {}, /7 of the 10 generations/],
    [{}, { signal: AbortSignal.abort() }, /interrupted/],
  ])("is inconclusive if it was too short: %j", async (changes, options, reason) => {
    const result = await optimize(cheapHeat, { pipeline: { ...thorough, ...changes }, ...options });
    expect(result.inconclusive).toBe(true);
    expect(result.warnings.at(-1)).toMatch(/too short/);
    expect(result.warnings.at(-1)).toMatch(reason);
  });

  test("lists dearer designs if the plant as it stands breaks a limit", async () => {
    const result = await optimize(
      { ...cheapHeat, limits: { ...cheapHeat.limits, maxExchangers: 1 } },
      { pipeline: quick },
    );
    expectSoundResult(result);
    expect(result.designs.length).toBeGreaterThan(1);
    expect(Math.min(...costsOf(result))).toBeGreaterThan(result.baseline.metrics.totalAnnualCost);
  });
});

test.each([[["totalAnnualCost"]], [["totalAnnualCost", "emissions"]]])(
  "every design for %j gains on the plant as it stands",
  async (objectives) => {
    const result = await optimize(chips, { pipeline: quick, objectives, seed: 5 });
    expect(result).not.toHaveProperty("inconclusive");
    for (const design of [...result.designs, ...(result.alternatives ?? [])])
      expect(design.objectives.some((value, axis) => value < result.baseline.objectives[axis])).toBe(true);
    expect((await evaluate(chips, result)).metrics).toEqual(result.designs[0].metrics);
  },
);

test("a run limits the recycled flow where the case does not", async () => {
  const pipeline = { ...quick, stop: { generations: 0 } };
  const plant = exampleCase("potato-chips");
  expect((await optimize(plant, { pipeline })).case.limits.maxRecycle).toBe(10);
  expect(plant.limits).not.toHaveProperty("maxRecycle");
  plant.limits.maxRecycle = 0;
  expect((await optimize(plant, { pipeline })).case.limits.maxRecycle).toBe(0);
});

describe("a start", () => {
  test("reaches the search, and nothing worse comes back from a search that ignores it", async () => {
    let seen;
    const create = (_, context) => ((seen = context.start), context.create("search", quick.search));
    const plugins = [{ kind: "search", name: "deaf", create }];
    const result = await optimize(chips, { plugins, pipeline: { ...quick, search: "deaf" }, start: published });
    expect([...seen.loads]).toEqual(exampleDesign("potato-chips.published").exchangers.flatMap(({ loads }) => loads));
    expectSoundResult(result);
    expect(Math.max(...costsOf(result))).toBeLessThanOrEqual(PUBLISHED_COST);

    const again = await optimize(chips, { pipeline: { ...quick, stop: { generations: 0 } }, start: result });
    expect(costsOf(again)).toEqual(costsOf(result).slice(0, 1));
  });

  test("is found beside its pipeline, and is warned of if it is infeasible", async () => {
    const { path, write } = scratch();
    copyFileSync(published, path("begin.json"));
    const pipeline = write("pipeline.json", { ...quick, start: "begin.json", stop: { generations: 1 } });
    const result = await optimize(chips, { pipeline, maxModifications: 2 });
    expectSoundResult(result);
    expect(result.warnings.join()).toMatch(/The start is not feasible/);
  });

  test("of another case is refused, with its file", async () => {
    await expect(optimize(casePath("four-stream"), { start: published })).rejects.toThrow(
      /published\.json: is a design for another case/,
    );
  });

  test("gives fixed-topology its network, and its loads only for a warm start", async () => {
    const hinted = [];
    const solve = (problem, _, hints) => (hinted.push(hints?.start !== undefined), [problem.solution(problem.lower)]);
    const plugins = [{ kind: "heatLoadSolver", name: "lazy", create: () => ({ solve }) }];
    const run = (warmStart) => {
      const pipeline = { search: { use: "fixed-topology", warmStart, attempts: 1 }, heatLoadSolver: "lazy" };
      return optimize(chips, { plugins, pipeline, start: published });
    };
    expect(Math.min(...costsOf(await run(false)))).toBeGreaterThan(2 * PUBLISHED_COST);
    expect(costsOf(await run(true))).toEqual([expect.closeTo(PUBLISHED_COST, 1)]);
    expect([...new Set(hinted)]).toEqual([false, true]);
    await expect(optimize(chips, { pipeline: { search: "fixed-topology" } })).rejects.toThrow(/--start/);
  });
});

describe("a budget of evaluations", () => {
  /** Ignores `shouldStop`, and notes the cost of all that it scores: the start's loads, scaled up towards their own. */
  function creeping(scored) {
    const create = (_, { start, compile }) => ({
      ignoresStartLoads: true,
      start: () => 0,
      ask: () => [0, 1, 2],
      work: (task) =>
        Array.from({ length: 10 }, (__, step) => {
          const loads = start.loads.map((load) => load * (0.97 + 0.001 * (10 * task + step)));
          const solution = compile(start.topology).solution(loads);
          scored.push(solution);
          return solution;
        }),
      tell: (state, outcomes) => outcomes.flat(),
    });
    return [{ kind: "search", name: "creeping", create }];
  }

  test.each([4, 10, 17, 29])("of %i gives the figures at that very evaluation", async (evaluations) => {
    for (const objectives of [["operatingCost"], ["operatingCost", "emissions"]]) {
      const scored = [];
      const pipeline = { search: "creeping", postOptimizers: [], stop: { evaluations } };
      const result = await optimize(chips, { plugins: creeping(scored), pipeline, objectives, start: published });
      const last = scored[evaluations - 1];
      expect(last.violation).toBe(0);
      expect(result.atBudget).toEqual({ best: last.objectives[0], front: objectives[1] && [last.objectives] });
      expect(result.designs[0].objectives[0]).toBeLessThan(result.atBudget.best);
    }
  });

  test("is barely overrun, and ends at the same place on any number of workers", async () => {
    const pipeline = {
      extends: "ga-de",
      search: { use: "genetic", seedWithExisting: true },
      stop: { evaluations: 30_000 },
    };
    const inline = await optimize(chips, { pipeline: { ...pipeline, executor: "inline" } });
    // One generation of the solver's population of 200.
    expect(inline.evaluations).toBeLessThan(30_000 + 402);
    const { designs, evaluations, atBudget, statistics } = await optimize(chips, { pipeline, workers: 2 });
    expect(inline).toMatchObject({ designs, evaluations, atBudget, statistics });
  });
});
