import { plantViewOf } from "../../reporters/src/plant-view.ts";
import { layOutGrid } from "../src/layout.ts";
import { gridOf } from "../src/grid.ts";
import { branchedPlant } from "#test/branches.js";
import { exampleCase, exampleDesign } from "#test/files.js";
import { resultWith, tangledDesign } from "#test/report-results.js";
import fc from "fast-check";
import { expect, test } from "vitest";

const published = resultWith(exampleCase("potato-chips"), [exampleDesign("potato-chips.published")]);

const gridFor = (plantCase, design, changes = [], isExisting = false) =>
  gridOf(plantViewOf(plantCase), { title: "Network", design, changes, isExisting });

test("new units and mixers are marked in the proposal, and removed units in the existing network", () => {
  const [design] = published.designs;
  const [proposed, existing] = [design, published.baseline].map(
    (network) => gridFor(published.case, network, design.details.changes, network !== design).units,
  );
  const marked = (units) => units.flatMap(({ details, marks }) => marks.map((mark) => `${details.name} ${mark}`));
  expect(marked(existing)).toEqual(["E2 removed"]);
  expect(marked(proposed)).toEqual(
    ["E3", "E4", "E5", "E6", "E7", "C1 heater", "C2 heater"].map((name) => `${name} new`),
  );
  expect(proposed[0].nodes[1].labels[0].map(({ text }) => text)).toEqual([
    "232 kW",
    expect.stringMatching(/^new bypass \d+%$/),
    `leaves at ${design.details.exchangers[0].periods[0].mixer.temperature.toFixed(1)}`,
  ]);
});

test("every stream meets its units in their true order, even when the orders contradict each other", () => {
  const plantCase = exampleCase("retrofit-15x3");
  let crossovers = 0;
  const property = fc.property(fc.nat(), fc.integer({ min: 0, max: 30 }), (seed, size) => {
    const result = resultWith(plantCase, [tangledDesign(plantCase, size, seed)]);
    const grid = gridFor(result.case, result.designs[0]);
    const { points, ...layout } = layOutGrid(grid);
    crossovers += layout.crossovers.size;
    const nodes = grid.units.flatMap((unit) => unit.nodes);
    const misplaced = nodes.filter((a) =>
      nodes.some((b) => {
        if (a === b || a.stream !== b.stream) return false;
        const [here, there] = [points.get(a), points.get(b)];
        return a.position === b.position ? here.y === there.y : a.position < b.position !== here.x < there.x;
      }),
    );
    expect(misplaced.map(({ unit }) => unit.details.name)).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
  expect(crossovers).toBeGreaterThan(0);
});

test("a branch keeps its exchangers in order on one lane, between the risers of its split", () => {
  let inSeries = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const { case: plantCase, baseline } = resultWith(branchedPlant(seed), []);
    const grid = gridFor(plantCase, baseline);
    const { points, risers } = layOutGrid(grid);
    const nodes = grid.units.flatMap((unit) => unit.nodes);
    for (const a of nodes) {
      for (const b of nodes.filter(
        (other) => other !== a && other.stream === a.stream && other.position === a.position,
      )) {
        const isInSeries = a.branch !== undefined && a.branch === b.branch;
        inSeries += isInSeries;
        expect(points.get(a).y === points.get(b).y).toBe(isInSeries);
        if (isInSeries) expect(points.get(a).x < points.get(b).x).toBe(a.branchPosition < b.branchPosition);
      }
    }
    for (const [split, [from, to]] of risers) {
      const between = nodes.filter(
        (node) => node.stream === split[0][0].stream && from < points.get(node).x && points.get(node).x < to,
      );
      expect(new Set(between)).toEqual(new Set(split.flat()));
    }
  }
  expect(inSeries).toBeGreaterThan(20);
});
