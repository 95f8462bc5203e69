// The hot path, the verifier and the reference model on random plants.
import { branchedDesign, branchedPlant } from "#test/branches.js";
import { equippedDesign, equippedPlant } from "#test/equipment.js";
import { realDesign, realPlant, stateAreas } from "#test/real-plants.js";
import { reference } from "#test/reference.js";
import { expectSameScore, wired } from "#test/scores.js";
import {
  baselineOf,
  candidateOf,
  designOf,
  evaluateDesign,
  evaluateInRun,
  parseCase,
  parseDesign,
  Plant,
  Prices,
  Random,
} from "henkit/core";
import { describe, expect, test } from "vitest";

const standing = (data) => {
  const plant = new Plant(parseCase(data));
  return baselineOf(plant, new Prices(plant));
};

test("on random real plants, the hot path, the full model and the reference agree", () => {
  let feasibleCount = 0;
  for (let seed = 0; seed < 100; seed++) {
    const data = realPlant(seed, true);
    const run = wired(data);
    const { plant, prices } = run;
    expect(parseCase(plant.case)).toEqual(plant.case);
    const random = new Random(seed);
    for (let count = 0; count < 12; count++) {
      const design = realDesign(plant.case, random);
      stateAreas(design, evaluateDesign(plant, prices, design).details, random);
      const { feasible, metrics, violations } = evaluateDesign(plant, prices, design);
      const candidate = candidateOf(plant, design);
      const problem = run.compile(candidate.topology, candidate);
      problem.score(candidate.loads);
      const others = [{ feasible: problem.violation === 0, metrics: problem.metrics }];
      // The reference passes over an area that is stated for a locked unit, where henkit refuses it.
      if (reference && !violations.some(({ constraint }) => constraint === "locked")) {
        const theirs = reference.evaluate(data, design);
        others.push({ feasible: theirs.violations.length === 0, metrics: theirs.metrics });
      }
      const place = `plant ${seed}, design ${count}`;
      for (const other of others) {
        expect(other.feasible, place).toBe(feasible);
        const gaps = Object.entries(metrics).map(
          ([name, value]) => Math.abs(other.metrics[name] - value) / (1 + value),
        );
        if (feasible) expect(Math.max(...gaps), place).toBeLessThan(1e-6);
      }
      feasibleCount += Number(feasible);

      // Left to choose the hardware itself, the hot path must state all that it chose.
      const { hotFractions, coldFractions } = candidate;
      const chosen = run.compile(candidate.topology, { hotFractions, coldFractions }).solution(candidate.loads);
      if (chosen.violation > 0) continue;
      const verified = evaluateDesign(plant, prices, designOf(plant, chosen.candidate));
      expect(verified.violations, place).toEqual([]);
      expect(verified.metrics.totalAnnualCost / chosen.objectives[0], place).toBeCloseTo(1, 9);
    }
  }
  expect(feasibleCount).toBeGreaterThan(96);
});

/** Calls `compare` with random designs on random plants with branches, and returns how many were feasible. */
function onBranchedDesigns(compare) {
  let feasibleCount = 0;
  for (let seed = 0; seed < 50; seed++) {
    const data = branchedPlant(seed);
    const run = wired(data);
    const random = new Random(seed);
    for (let count = 0; count < 10; count++) {
      const design = parseDesign(branchedDesign(run.plant.case, random), run.plant.case);
      const verified = evaluateDesign(run.plant, run.prices, design);
      compare({ data, run, design, verified, place: `plant ${seed}, design ${count}` });
      feasibleCount += Number(verified.feasible);
    }
  }
  return feasibleCount;
}

describe("on random designs with branches, stated fractions and moves", () => {
  test("the hot path agrees with the verifier, and writes a design that scores the same", () => {
    const feasibleCount = onBranchedDesigns(({ run, design, verified, place }) => {
      const candidate = candidateOf(run.plant, design);
      const problem = run.compile(candidate.topology, candidate);
      problem.score(candidate.loads);
      expectSameScore({ feasible: problem.violation === 0, metrics: problem.metrics }, verified, place);
      const written = parseDesign(designOf(run.plant, candidate), run.plant.case);
      expectSameScore(evaluateDesign(run.plant, run.prices, written), verified, place);
    });
    expect(feasibleCount).toBeGreaterThan(47);
  });

  test("the verifier agrees with the reference model", (context) => {
    if (!reference) context.skip("the reference model is missing");
    onBranchedDesigns(({ data, design, verified, place }) => {
      const { violations, metrics } = reference.evaluate(data, design);
      expectSameScore({ feasible: violations.length === 0, metrics }, verified, place);
    });
  });
});

const REFERENCE_WORDS = {
  type: /type/,
  sizes: /not sold/,
  maxShellArea: /shell/,
  minAreaChange: /small a change/,
  maxPressureDrop: /pressure|kPa/,
  requiredMatches: /required match/,
};

/** Calls `compare` with random designs, and returns how many broke just one rule, by that rule, or "none". */
function onEquippedDesigns(compare) {
  const counts = {};
  for (let seed = 0; seed < 100; seed++) {
    const data = equippedPlant(seed);
    const { plant, prices } = wired(data);
    const random = new Random(seed);
    for (let count = 0; count < 12; count++) {
      const design = parseDesign(equippedDesign(plant.case, random), plant.case);
      const verified = evaluateDesign(plant, prices, design);
      compare({ data, design, verified, place: `plant ${seed}, design ${count}` });
      const [rule = "none", ...others] = new Set(verified.violations.map(({ constraint }) => constraint));
      if (others.length === 0) counts[rule] = (counts[rule] ?? 0) + 1;
    }
  }
  return counts;
}

describe("on random designs with types, sizes, quotes and pressure drops", () => {
  test("the hot path agrees with the verifier, and states the hardware that it chooses", () => {
    const counts = onEquippedDesigns(({ data, design, verified, place }) => {
      const run = wired(data, design);
      const { topology, loads, hotFractions, coldFractions } = run.start;
      const problem = run.compile(topology, run.start);
      problem.score(loads);
      expectSameScore({ feasible: problem.violation === 0, metrics: problem.metrics }, verified, place);
      const chosen = run.compile(topology, { hotFractions, coldFractions }).solution(loads);
      if (chosen.violation > 0) return;
      const { violations, metrics } = evaluateInRun(
        run,
        parseDesign(designOf(run.plant, chosen.candidate), run.plant.case),
      );
      expect(violations, place).toEqual([]);
      expect(metrics.totalAnnualCost / chosen.objectives[0], place).toBeCloseTo(1, 9);
    });
    expect(counts.none).toBeGreaterThan(50);
    for (const rule of ["type", "maxPressureDrop", "minAreaChange", "requiredMatches"])
      expect(counts[rule]).toBeGreaterThan(4);
  });

  test("the verifier agrees with the reference model", (context) => {
    if (!reference) context.skip("the reference model is missing");
    onEquippedDesigns(({ data, design, verified, place }) => {
      const { violations, metrics } = reference.evaluate(data, design);
      expectSameScore({ feasible: violations.length === 0, metrics }, verified, place);
      // Most random designs break several rules, and one would hide a disagreement on another.
      const broken = verified.violations.map(({ constraint }) => constraint);
      if (["minApproach", "shells", "minCorrection"].some((rule) => broken.includes(rule))) return;
      for (const [rule, words] of Object.entries(REFERENCE_WORDS))
        expect(broken.includes(rule), `${rule}, ${place}`).toBe(violations.some((text) => words.test(text)));
    });
  });
});

describe("the plant as it stands", () => {
  const loadsByName = ({ design }) => Object.fromEntries(design.exchangers.map(({ name, loads }) => [name, loads]));

  test("uses no more than its areas, or says that it has not converged, and does not depend on the order of its rows", () => {
    let unconverged = 0;
    for (let seed = 0; seed < 150; seed++) {
      const data = seed % 3 === 0 ? realPlant(seed) : branchedPlant(seed);
      for (const unit of data.existing.exchangers) unit.area *= [1, 10, 100][Math.floor(seed / 3) % 3];
      const forwards = standing(data);
      const hasConverged = !/did not converge/.test(forwards.warnings.join());
      unconverged += Number(!hasConverged);
      const overdrawn = forwards.violations.filter(({ constraint }) => ["duty", "area"].includes(constraint));
      if (hasConverged)
        expect(
          overdrawn.filter(({ unit }) => !/heater|cooler/.test(unit)),
          `plant ${seed}`,
        ).toEqual([]);
      data.existing.exchangers.reverse();
      data.streams.reverse();
      expect(loadsByName(standing(data)), `plant ${seed}`).toEqual(loadsByName(forwards));
    }
    // Branches of vastly oversized exchangers that must all leave at one temperature can share their flow in many ways.
    expect(unconverged).toBeLessThan(3);
  });
});
