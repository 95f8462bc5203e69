import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expectSoundResult } from "#test/checks.js";
import { henkit } from "#test/cli.js";
import { casePath, designPath, readJson, root, scratch } from "#test/files.js";
import { SHORT_RUNS } from "#test/pipelines.js";
import { evaluate, optimize } from "henkit";
import { describe, expect, test } from "vitest";

const chips = casePath("potato-chips");
const examples = join(root, "examples/plugins");
const quick = { ...SHORT_RUNS.genetic, executor: "inline" };

/** An example's pipeline, cut short. */
function example(name) {
  const pipeline = readJson(join(examples, `${name}.json`));
  return { ...pipeline, plugins: pipeline.plugins.map((file) => join(examples, file)), stop: { generations: 1 } };
}

describe("the examples", () => {
  test("each has a pipeline", () => {
    const pipelines = readdirSync(examples).filter((file) => file.endsWith(".json"));
    const named = pipelines
      .map((file) => readJson(join(examples, file)))
      .flatMap(({ plugins, heatLoadSolver }) => plugins ?? `./${heatLoadSolver.command.at(-1)}`);
    expect(named.sort()).toEqual(
      readdirSync(examples)
        .filter((file) => !/\.(json|csv)$/.test(file))
        .map((file) => `./${file}`),
    );
  });

  test("carbon-price adds the price of the emissions", async () => {
    const [{ metrics }] = (await optimize(chips, { pipeline: example("carbon-price") })).designs;
    expect(metrics.operatingCost).toBeCloseTo(
      80 * metrics.hotUtility + 40 * metrics.coldUtility + 200 * metrics.emissions,
      6,
    );
  });

  test("grid-factors sets a factor for each period", async () => {
    const { baseline, designs } = await optimize(chips, { pipeline: example("grid-factors") });
    const cooling = (100.584 * 4.41 * 0.09 + 68.9472 * 2.61 * 0.35) / 5.9;
    expect(baseline.metrics.emissions).toBeCloseTo(0.22 * baseline.metrics.hotUtility + cooling, 6);
    expect(designs[0].metrics.emissions).toBeLessThan(baseline.metrics.emissions);
  });

  test("total-area is an objective of the front", async () => {
    const result = await optimize(chips, { pipeline: example("total-area") });
    expectSoundResult(result);
    for (const { objectives, details } of result.designs)
      expect(objectives[1]).toBeCloseTo(
        [...details.exchangers, ...details.balanceUnits].reduce((sum, { area }) => sum + area, 0),
        8,
      );
  });

  test("nelder-mead sets the loads", async () => {
    expectSoundResult(await optimize(chips, { pipeline: example("nelder-mead") }));
  });
});

describe("the guide's code, in an empty folder", () => {
  function guideFolder() {
    const folder = scratch();
    const guide = readFileSync(join(root, "docs/plugins.md"), "utf8");
    for (const [, name, code] of guide.matchAll(/^`([\w.-]+)`:\n\n```\w+\n(.*?)^```/gms)) folder.write(name, code);
    return folder;
  }

  test("its cost model runs on two threads and changes the optimum", async () => {
    const { directory, path } = guideFolder();
    expect(readFileSync(path("site-costs.mjs"), "utf8").split("\n").length).toBeLessThan(30);
    const { status } = await henkit(["run", chips, "--pipeline", "pipeline.json", "--workers", "2", "--out", "out"], {
      cwd: directory,
    });
    expect(status).toBe(0);
    const [own] = readJson(path("out/result.json")).designs;
    const usual = await evaluate(chips, designPath("potato-chips.best-known"), { pipeline: path("pipeline.json") });
    expect(own.exchangers.filter(({ name }) => name.startsWith("N")).length).toBeLessThan(4);
    expect(own.metrics.totalAnnualCost).toBeLessThan(0.99 * usual.metrics.totalAnnualCost);
  });

  test("its search runs", async () => {
    const pipeline = {
      ...quick,
      plugins: [guideFolder().path("random-search.mjs")],
      search: "random-search",
      executor: "threads",
    };
    expectSoundResult(await optimize(chips, { pipeline }));
  });

  test("its conformance test passes", async () => {
    const { directory, path } = guideFolder();
    mkdirSync(path("node_modules"));
    symlinkSync(root, path("node_modules/henkit"), "junction");
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["--test", "--test-reporter=tap", "site-costs.test.mjs"],
      { cwd: directory },
    );
    expect(stdout).toMatch(/# pass [1-9]/);
  });
});

test("an npm package is a plugin, and gets the running copy of henkit", async () => {
  const { path, write } = scratch();
  mkdirSync(path("node_modules/henkit-cheap"), { recursive: true });
  write("node_modules/henkit-cheap/package.json", {
    name: "henkit-cheap",
    type: "module",
    exports: { import: "./main.js" },
  });
  write(
    "node_modules/henkit-cheap/main.js",
    `import { definePlugin, Plant } from "henkit";
     const create = (_, { plant }) => ({ utilityPrice: () => (plant instanceof Plant ? 1 : NaN) });
     export default definePlugin({ name: "cheap", strategies: [{ kind: "costModel", name: "cheap", create }] });`,
  );
  const pipeline = write("pipeline.json", { ...SHORT_RUNS.genetic, plugins: ["henkit-cheap"], costModel: "cheap" });
  expect((await henkit(["run", chips, "--pipeline", pipeline, "--out", path("out")])).status).toBe(0);
  const [{ metrics }] = readJson(path("out/result.json")).designs;
  expect(metrics.operatingCost).toBeCloseTo(metrics.hotUtility + metrics.coldUtility, 8);
});

describe("a faulty plugin is named", () => {
  test.each([
    [
      "throws",
      "heatLoadSolver",
      "({ solve() { throw new Error('boom'); } })",
      /heatLoadSolver "bad" of plugin ".*bad.mjs": solve threw: boom/,
    ],
    [
      "returns NaN",
      "costModel",
      "({ areaPrice: () => (area) => (area > 6 ? NaN : 1) })",
      /costModel "bad" of plugin ".*bad.mjs".* returned NaN/,
    ],
    [
      "puts NaN in a law",
      "costModel",
      "({ areaPrice: () => ({ perArea: NaN }) })",
      /costModel "bad" .*: areaPrice returned/,
    ],
    ["lacks its method", "mixerSelector", "({ choose() {} })", /mixerSelector "bad" .* an object with select/],
  ])("when it %s", async (_, kind, instance, message) => {
    const plugin = scratch().write(
      "bad.mjs",
      `export default { kind: "${kind}", name: "bad", create: () => ${instance} };`,
    );
    await expect(
      optimize(chips, { pipeline: { ...SHORT_RUNS.genetic, plugins: [plugin], [kind]: "bad" } }),
    ).rejects.toThrow(message);
  });

  test("when it takes a name that is taken, or cannot be loaded", async () => {
    const plugins = [{ name: "mine", strategies: [{ kind: "objective", name: "emissions", create: () => ({}) }] }];
    await expect(optimize(chips, { plugins })).rejects.toThrow(
      'plugin "mine": the objective name "emissions" is already taken by plugin "core"',
    );
    await expect(optimize(chips, { pipeline: { plugins: ["./none.mjs"] } })).rejects.toThrow(
      /plugin "\.\/none\.mjs": there is no file/,
    );
  });
});

test("options declared as JSON Schema are checked like the others", async () => {
  const emissionModel = { use: "grid-factors", grid: [1, "x"], cob: 2 };
  const error = await optimize(chips, { pipeline: { ...example("grid-factors"), emissionModel } }).catch(
    (thrown) => thrown,
  );
  expect(error.problems).toEqual([
    { place: "emissionModel.utility", message: "is missing" },
    { place: "emissionModel.cob", message: 'unknown key; did you mean "cop"?' },
    { place: "emissionModel.grid[1]", message: "must be number" },
  ]);
});
