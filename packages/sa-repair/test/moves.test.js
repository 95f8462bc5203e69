import { moveSet } from "../src/annealing/move-set.ts";
import { Neighbourhood } from "../src/annealing/neighbourhood.ts";
import { BUILT_IN_MOVES } from "../src/moves/index.ts";
import { Draft } from "../src/network/draft.ts";
import { dirichlet } from "../src/network/draws.ts";
import { prepareTopology } from "../src/network/prepared-topology.ts";
import { resize } from "../src/network/sizing.ts";
import { exampleCase, thermalOnly } from "#test/files.js";
import { enrichedCase } from "#test/random-designs.js";
import fc from "fast-check";
import { designOf, evaluateDesign, parseDesign, Random, topologyKey } from "henkit/core";
import { describe, expect, it } from "vitest";
import { contextFor, smallCase, STEAM, stream } from "./wiring.js";

const STRUCTURAL = ["maxExchangers", "stages", "maxBranches", "forbiddenMatches", "fixed", "twoUtilities", "fractions"];
const moveNamed = (name) => BUILT_IN_MOVES.find((move) => move.name === name);
const draftOf = ({ plant }, genome, random) =>
  new Draft(plant, genome, prepareTopology(plant, genome.topology), random);

/** Several utilities, installed splits, forbidden matches, tight limits, and any exchangers fixed. */
const plantCases = fc
  .record({
    fixed: fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
    maxExchangers: fc.integer({ min: 8, max: 14 }),
    stages: fc.integer({ min: 4, max: 6 }),
    maxBranches: fc.integer({ min: 2, max: 3 }),
    maxModifications: fc.integer({ min: 1, max: 12 }),
  })
  .map(({ fixed, ...limits }) => {
    const rich = enrichedCase(exampleCase("retrofit-15x3"));
    fixed.forEach((isFixed, at) => (rich.existing.exchangers[at].fixed = isFixed));
    return { ...rich, limits: { ...rich.limits, ...limits } };
  });

/** Judged by the full model, which the moves do not use. */
function structuralFaults({ plant, prices }, genome) {
  const design = parseDesign(designOf(plant, genome), plant.case);
  return evaluateDesign(plant, prices, design).violations.filter(
    // Whether a balance unit is needed, or a branch overheats, is a matter of the loads.
    ({ constraint, message }) => STRUCTURAL.includes(constraint) && !/heater|cooler|balance/i.test(message),
  );
}

describe("every move", () => {
  it("keeps the topology valid, the fixed exchangers and the limits", () => {
    const made = new Set();
    fc.assert(
      fc.property(plantCases, fc.nat(), (plantCase, seed) => {
        const context = contextFor(plantCase);
        const { plant } = context;
        const random = new Random(seed);
        let genome = context.baseline.candidate;
        for (let step = 0; step < 60; step++) {
          const before = structuredClone(genome);
          const move = random.pick([moveNamed("add"), ...BUILT_IN_MOVES]);
          const draft = draftOf(context, genome, random);
          const isMade = move.apply(draft, random);
          expect(genome).toEqual(before);
          if (!isMade) continue;
          made.add(move.name);
          genome = draft.genome();
          expect(structuralFaults(context, genome), move.name).toEqual([]);
          const { upper } = context.compile(genome.topology);
          const isAdmissible = (load, at) => load === 0 || (load >= plant.limits.minLoad && load <= upper[at]);
          expect(
            draft.edited.every((unit) => plant.hours.every((_, p) => isAdmissible(draft.load(unit, p), unit * 3 + p))),
          ).toBe(true);
          expect(genome.loads.length).toBe(upper.length);
        }
      }),
      { seed: 4, numRuns: 25 },
    );
    expect(made.size).toBe(7);
  });

  it("adds exchangers to branches and moves them between branches, within the limits", () => {
    const train = thermalOnly(exampleCase("twin-train"));
    const context = contextFor({ ...train, limits: { ...train.limits, stages: 7 } });
    const random = new Random(3);
    const branchOf = (genome, isWanted) => designOf(context.plant, genome).exchangers.find(isWanted)?.coldBranch;
    const seen = new Set();
    for (let walk = 0; walk < 150; walk++) {
      let genome = context.baseline.candidate;
      for (let step = 0; step < 4; step++) {
        const move = random.pick(BUILT_IN_MOVES);
        const draft = draftOf(context, genome, random);
        if (!move.apply(draft, random)) continue;
        genome = draft.genome();
        expect(structuralFaults(context, genome), move.name).toEqual([]);
        if (branchOf(genome, ({ name }) => name === "N1")) seen.add("added");
        if (branchOf(genome, ({ name, coldBranch }) => /E[345]/.test(name) && coldBranch === "B")) seen.add("moved");
      }
    }
    expect([...seen].sort()).toEqual(["added", "moved"]);
  });

  it("stays within maxModifications, however long the walk", () => {
    fc.assert(
      fc.property(plantCases, fc.nat(), (plantCase, seed) => {
        const context = contextFor(plantCase);
        const random = new Random(seed);
        const neighbourhood = new Neighbourhood(context, moveSet(context, {}, []));
        const genome = structuredClone(context.baseline.candidate);
        let proposal = { genome, problem: neighbourhood.compile(genome) };
        for (let step = 0; step < 200; step++) {
          if (typeof proposal !== "string") {
            expect(proposal.problem.structuralViolation).toBe(0);
            neighbourhood.moveTo(neighbourhood.agentOf(proposal, proposal.problem.score(proposal.genome.loads)));
          }
          proposal = neighbourhood.propose(random);
        }
      }),
      { seed: 5, numRuns: 15 },
    );
  });
});

describe("the thesis's constraints and fall-backs", () => {
  const pair = (rest) =>
    smallCase([stream("H1", 200, 100, 10), stream("C1", 50, 150, 10)], {
      existing: { exchangers: [{ name: "E1", hot: "H1", cold: "C1", stage: 1, area: 40, loads: [1000] }] },
      ...rest,
    });

  function proposalsOf(plantCase, probabilities) {
    const context = contextFor(plantCase);
    const off = Object.fromEntries(BUILT_IN_MOVES.map(({ name }) => [name, 0]));
    const neighbourhood = new Neighbourhood(context, moveSet(context, { ...off, ...probabilities }, []));
    const start = { genome: context.baseline.candidate, problem: neighbourhood.compile(context.baseline.candidate) };
    neighbourhood.moveTo(neighbourhood.agentOf(start, start.problem.score(start.genome.loads)));
    const random = new Random(1);
    return [...new Set(Array.from({ length: 30 }, () => neighbourhood.propose(random).move))];
  }

  it("removes when no exchanger can be added", () => {
    expect(proposalsOf(pair({ limits: { maxExchangers: 1 } }), { add: 1, remove: 1e-12 })).toEqual(["remove"]);
  });

  it("changes a load when there is nothing to re-sequence", () => {
    expect(proposalsOf(pair(), { "re-sequence": 1, "change-load": 1e-12 })).toEqual(["change-load"]);
  });

  it("never falls back on a move that is switched off", () => {
    expect(proposalsOf(pair(), { "re-sequence": 1 })).toEqual([undefined]);
  });

  it("leaves a stream with no utility its only exchanger, at the whole duty", () => {
    const context = contextFor(pair({ utilities: [STEAM] }));
    const random = new Random(1);
    const draft = draftOf(context, context.baseline.candidate, random);
    expect(moveNamed("remove").apply(draft, random)).toBe(false);
    expect(draft.relocate(0, "hot", context.plant.indexOf("Steam"))).toBe(false);
    moveNamed("change-load").apply(draft, random);
    expect(draft.load(0, 0)).toBe(1000);
  });
});

it("sizes an exchanger so that it needs no mixer", () => {
  const periods = ["A", "B"].map((name) => ({ name, hours: 4000 }));
  const context = contextFor(smallCase([stream("H1", [200, 160], 20, 10), stream("C1", 50, 300, 10)], { periods }));
  const draft = draftOf(context, context.baseline.candidate, new Random(1));
  // U = 0.5 and equal flows: 20 m² is one transfer unit, so half of each inlet difference is used.
  resize(draft, draft.add(0, 1), { area: 20, avoidsMixers: true }, false);
  expect([...draft.loads]).toEqual([expect.closeTo(750, 6), expect.closeTo(550, 6)]);
});

it("draws Dirichlet fractions with the right mean and variance", () => {
  const random = new Random(2);
  const draws = Array.from({ length: 20_000 }, () => dirichlet([1, 2, 5], random));
  const mean = (value) => draws.reduce((sum, draw) => sum + value(draw), 0) / draws.length;
  expect(mean(([a, b, c]) => Math.abs(a + b + c - 1))).toBeLessThan(1e-15);
  expect(mean((draw) => draw[1])).toBeCloseTo(2 / 8, 2);
  expect(mean((draw) => (draw[1] - 2 / 8) ** 2)).toBeCloseTo((2 * 6) / (64 * 9), 3);
});

it("the encoder's random genomes, mutants and offspring keep the fixed exchangers and the limits", () => {
  fc.assert(
    fc.property(plantCases, fc.nat(), (plantCase, seed) => {
      const context = contextFor(plantCase);
      const { topologyEncoder: encoder, plant } = context;
      const random = new Random(seed);
      const parents = [encoder.random(random), encoder.random(random)];
      const before = structuredClone(parents);
      const children = encoder.crossover(...parents, random);
      for (const genome of [...parents, ...children, encoder.mutate(children[0], 0.5, random)]) {
        expect(structuralFaults(context, genome)).toEqual([]);
        const topology = encoder.decode(genome);
        expect(topologyKey(plant, encoder.decode(encoder.encode(topology)))).toBe(topologyKey(plant, topology));
      }
      expect(parents).toEqual(before);
    }),
    { seed: 6, numRuns: 30 },
  );
});
