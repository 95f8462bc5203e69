// The hot path, the verifier and the reference model on random designs with heat pumps, loops and tanks.
import { circuitDesign, circuitPlant } from "#test/circuits.js";
import { reference } from "#test/reference.js";
import { expectSameScore, wired } from "#test/scores.js";
import { candidateOf, designOf, evaluateDesign, evaluateInRun, parseDesign, Random } from "henkit/core";
import { beforeAll, expect, test } from "vitest";

const samples = [];
const sum = (values) => values.reduce((total, value) => total + value, 0);

beforeAll(() => {
  for (let seed = 0; seed < 100; seed++) {
    const data = circuitPlant(seed);
    const run = wired(data);
    const random = new Random(seed);
    for (let count = 0; count < 10; count++) {
      const design = parseDesign(circuitDesign(run.plant.case, random), run.plant.case);
      const verified = evaluateDesign(run.plant, run.prices, design);
      samples.push({ data, run, design, verified, place: `plant ${seed}, design ${count}` });
    }
  }
}, 120_000);

const feasibleSamples = () => samples.filter(({ verified }) => verified.feasible);

test("the random designs cover every kind of circuit, and break each of their rules alone", () => {
  const count = (has) => feasibleSamples().filter(({ design, verified }) => has(verified.details, design)).length;
  const isCircuit = (name) => /^(Pump|Loop)/.test(name);
  const kinds = {
    pump: count(({ heatPumps }) => heatPumps?.some(({ status }) => status === "new")),
    varying: count((_, { heatPumps }) => heatPumps.some(({ condensing }) => Array.isArray(condensing))),
    tank: count(({ loops }) => loops?.some(({ stored }) => stored > 0)),
    chain: count(({ exchangers }) => exchangers.some(({ hot, cold }) => isCircuit(hot) && isCircuit(cold))),
    topUp: count(({ exchangers }) => exchangers.some(({ hot, cold }) => hot === "High steam" && isCircuit(cold))),
    typed: count(({ exchangers }) => exchangers.some(({ hot, type }) => isCircuit(hot) && type)),
  };
  for (const wanted of ["kept", "enlarged", "out-of-use"])
    kinds[wanted] = count(({ heatPumps = [], loops = [] }) =>
      [...heatPumps, ...loops].some(({ status }) => status === wanted),
    );
  for (const rule of ["balance", "range", "capacity", "volume"])
    kinds[rule] = samples.filter(
      ({ verified: { violations } }) =>
        violations.length > 0 && violations.every(({ constraint }) => constraint === rule),
    ).length;
  for (const [kind, found] of Object.entries(kinds)) expect(found, kind).toBeGreaterThan(1);
});

test("the hot path agrees with the verifier, and states the hardware that it chooses", () => {
  for (const { data, design, verified, place, ...sample } of samples) {
    const run = design.exchangers.some(({ quote }) => quote !== undefined) ? wired(data, design) : sample.run;
    const candidate = run.start ?? candidateOf(run.plant, design);
    const { topology, loads, hotFractions, coldFractions } = candidate;
    const problem = run.compile(topology, candidate);
    problem.score(loads);
    expectSameScore({ feasible: problem.violation === 0, metrics: problem.metrics }, verified, place);
    const chosen = run.compile(topology, { hotFractions, coldFractions }).solution(loads);
    if (chosen.violation > 0) continue;
    const { violations, metrics } = evaluateInRun(
      run,
      parseDesign(designOf(run.plant, chosen.candidate), run.plant.case),
    );
    expect(violations, place).toEqual([]);
    expect(metrics.totalAnnualCost / chosen.objectives[0], place).toBeCloseTo(1, 9);
  }
});

test("the verifier agrees with the reference model, feasible or not", (context) => {
  if (!reference) context.skip("the reference model is missing");
  for (const { data, design, verified, place } of samples) {
    // The reference passes over an area that is stated for a locked unit, where henkit refuses it.
    if (verified.violations.some(({ constraint }) => constraint === "locked")) continue;
    const { violations, metrics } = reference.evaluate(data, design);
    expect(violations.length === 0, place).toBe(verified.feasible);
    // It counts no power for a pump outside its range, and buys a tank for what a loop lacks outside any schedule.
    if (verified.violations.some(({ constraint, message }) => constraint === "range" || /in no schedule/.test(message)))
      continue;
    expectSameScore({ feasible: verified.feasible, metrics }, verified, place);
  }
});

test("in a feasible design, the energy of a year balances over the whole plant", () => {
  for (const {
    run: { plant },
    verified: { details, metrics },
    place,
  } of feasibleSamples()) {
    const yearly = (loadIn) => sum([...plant.hours].map((hours, period) => (hours * loadIn(period)) / 1000));
    const units = [...details.exchangers, ...details.balanceUnits];
    const onStreams = (side) =>
      sum(
        units
          .filter((unit) => plant.isProcess(plant.indexOf(unit[side])))
          .map(({ periods }) => yearly((period) => periods[period].load)),
      );
    const fromPower = (details.heatPumps ?? []).map(({ name, periods }) => {
      const { driveEfficiency = 1 } = plant.case.heatPumps.find((offer) => offer.name === name);
      return driveEfficiency * yearly((period) => periods[period].power);
    });
    const heatIn = onStreams("hot") + metrics.hotUtility + sum(fromPower);
    expect(heatIn / (onStreams("cold") + metrics.coldUtility), place).toBeCloseTo(1, 5);
  }
});

test("in a feasible design, no heat runs uphill without at least the power that Carnot needs", () => {
  for (const {
    verified: { details },
    place,
  } of feasibleSamples()) {
    for (const { load, hotInlet, hotOutlet, coldInlet, coldOutlet } of details.exchangers.flatMap(
      ({ periods }) => periods,
    ))
      if (load > 0) expect(Math.min(hotInlet - coldOutlet, hotOutlet - coldInlet), place).toBeGreaterThan(0);
    for (const { heatGiven, power, evaporating, condensing } of (details.heatPumps ?? []).flatMap(
      ({ periods }) => periods,
    ))
      expect(power, place).toBeGreaterThanOrEqual((heatGiven * (condensing - evaporating)) / (condensing + 273.15));
    // A loop gives its heat over the very temperatures over which it took it, and its tank ends a cycle as it began.
    for (const { name, hot, cold, cycles } of details.loops ?? []) {
      for (const unit of details.exchangers.filter((each) => each.hot === name))
        expect([unit.periods[0].hotInlet, unit.periods[0].hotOutlet], place).toEqual([hot, expect.closeTo(cold, 9)]);
      for (const unit of details.exchangers.filter((each) => each.cold === name))
        expect([unit.periods[0].coldInlet, unit.periods[0].coldOutlet], place).toEqual([cold, expect.closeTo(hot, 9)]);
      for (const { levels } of cycles) expect(levels.at(-1), place).toBeCloseTo(levels[0], 2);
    }
  }
});
