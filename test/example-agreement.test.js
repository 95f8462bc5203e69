import { exampleCase } from "#test/files.js";
import { enrichedCase, randomDesign } from "#test/random-designs.js";
import { reference } from "#test/reference.js";
import { candidateOf, evaluateDesign, parseCase, Random, Registry, resolvePipeline, wireRun } from "henkit/core";
import { describe, expect, test } from "vitest";

const CASES = {
  "retrofit-15x3": exampleCase("retrofit-15x3"),
  "retrofit-15x3 with every feature": enrichedCase(exampleCase("retrofit-15x3")),
  "potato-chips": exampleCase("potato-chips"),
  "crude-oil": exampleCase("crude-oil"),
};

/** Compares the full model with another on random designs, and returns how many were feasible. */
function compare(plantCase, other) {
  const registry = new Registry();
  registry.add({ kind: "search", name: "unused", create: () => ({}) });
  const run = wireRun(
    { case: parseCase(plantCase), pipeline: resolvePipeline({ search: "unused" }, registry) },
    registry,
  );
  const random = new Random(7);
  let feasibleCount = 0;
  for (let count = 0; count < 750; count++) {
    const design = randomDesign(plantCase, random);
    const { feasible, metrics } = evaluateDesign(run.plant, run.prices, design);
    const theirs = other(design, run);
    expect(feasible, `design ${count}`).toBe(theirs.feasible);
    if (!feasible) continue;
    feasibleCount++;
    const gaps = Object.keys(metrics).map(
      (name) => Math.abs(metrics[name] - theirs.metrics[name]) / Math.max(1, metrics[name]),
    );
    expect(Math.max(...gaps), `design ${count}`).toBeLessThan(1e-6);
  }
  return feasibleCount;
}

describe.each(Object.entries(CASES))("on random designs of %s", (_, plantCase) => {
  test("the full model agrees with the hot path", () => {
    const feasibleCount = compare(plantCase, (design, run) => {
      const candidate = candidateOf(run.plant, design);
      const problem = run.compile(candidate.topology, candidate);
      problem.score(candidate.loads);
      return { feasible: problem.violation === 0, metrics: problem.metrics };
    });
    expect(feasibleCount).toBeGreaterThan(50);
  });

  test("the full model agrees with the reference model", (context) => {
    if (!reference) context.skip("the reference model is missing");
    const feasibleCount = compare(plantCase, (design) => {
      const { violations, metrics } = reference.evaluate(plantCase, design);
      return { feasible: violations.length === 0, metrics };
    });
    expect(feasibleCount).toBeGreaterThan(50);
  });
});
