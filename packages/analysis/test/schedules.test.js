import { indirectProfiles, targetsOf } from "../src/index.ts";
import { heatingWithTank } from "./circuit-programmes.js";
import { exampleCase } from "#test/files.js";
import { plantWithOffers } from "#test/pump-plants.js";
import { parseCase, Random } from "henkit/core";
import { expect, test } from "vitest";

const SEEDS = Number(process.env.HENKIT_TEST_SEEDS ?? 5);
const batch = parseCase(exampleCase("batch-four-stream"));
const scheduleOf = async (plantCase) => (await targetsOf({ ...plantCase, heatPumps: [] })).schedules[0];

function heatingAt(curve, stored) {
  const at = curve.findIndex((point) => point.stored >= stored);
  if (at <= 0) return curve.at(at).hotUtility;
  const [left, right] = [curve[at - 1], curve[at]];
  return (
    left.hotUtility + ((right.hotUtility - left.hotUtility) * (stored - left.stored)) / (right.stored - left.stored)
  );
}

test("the four batch streams have their known targets, loop and curve", async () => {
  const { timeSlice, timeAverage, storage } = await scheduleOf(batch);
  const near = (values) => values.map((value) => expect.closeTo(value, 2));
  expect([timeSlice, timeAverage].flatMap(Object.values)).toEqual(near([198, 238, 20, 60]));
  const [{ loop, hot, cold, curve }] = storage;
  expect([loop, hot, cold]).toEqual(["Loop", ...near([160, 50])]);
  expect([0, 25, 50, 100, 150, 200].map((stored) => heatingAt(curve, stored))).toEqual(
    near([198, 169.5, 144.5, 105.41, 76.86, 70.05]),
  );
  const last = curve.at(-1);
  expect(last.volume).toBeCloseTo(last.stored / (1.16 * 110 * 0.9), 4);
  expect(last.hotUtility).toBeLessThan(curve.at(-2).hotUtility);
});

test("a period that recurs in a cycle shares its hours, and needs a smaller tank", async () => {
  const [schedule] = batch.schedules;
  const twice = { ...batch, schedules: [{ ...schedule, periods: [...schedule.periods, ...schedule.periods] }] };
  const [once, halved] = [await scheduleOf(batch), await scheduleOf(twice)];
  expect(halved.timeSlice.hotUtility).toBeCloseTo(198, 6);
  expect(halved.storage[0].curve.at(-1).stored).toBeCloseTo(once.storage[0].curve.at(-1).stored / 2, 3);
});

test("a loop that can save nothing has no temperatures, and one with no tank no entry", async () => {
  const cold = { ...batch.loops[0], minTemperature: 0, maxTemperature: 15 };
  const { storage } = await scheduleOf({ ...batch, loops: [cold, { ...cold, name: "Bare", tank: undefined }] });
  expect(storage).toEqual([{ loop: "Loop", curve: [{ stored: 0, volume: 0, hotUtility: expect.closeTo(198, 5) }] }]);
});

test("the indirect profiles hold what the time slices leave to the utilities", () => {
  const { source, sink } = indirectProfiles(batch, 0, 10, 10);
  expect(source[0].heat).toBeCloseTo(238, 6);
  expect(sink[0].heat - sink.at(-1).heat).toBeCloseTo(198, 6);
});

test.each(Array.from({ length: SEEDS }, (_, at) => at + 1))(
  "the curve is that of the transshipment model, and no other temperatures save more: plant %i",
  async (seed) => {
    const plantCase = plantWithOffers(seed, { periodCount: 3 });
    const { timeAverage, storage } = await scheduleOf(plantCase);
    const [{ hot = 60, cold = 40, curve }] = storage;
    const [first, last] = [curve[0], curve.at(-1)];
    const noise = 1e-4 * first.hotUtility + 1e-6;
    for (const stored of [0, 0.3, 0.7, 2].map((share) => share * last.stored))
      expect(
        Math.abs(heatingAt(curve, stored) - (await heatingWithTank(plantCase, { hot, cold }, stored))),
      ).toBeLessThan(noise);
    expect(last.hotUtility).toBeGreaterThanOrEqual(timeAverage.hotUtility - noise);
    const random = new Random(seed);
    for (let tried = 0; tried < 2 * SEEDS;) {
      const reach = random.pick([2, 60]);
      const other = { hot: hot + random.between(-reach, reach), cold: cold + random.between(-reach, reach) };
      if (other.cold < 5 || other.hot - other.cold < 5 || other.hot > plantCase.loops[0].maxTemperature) continue;
      tried++;
      expect(await heatingWithTank(plantCase, other, 1e6)).toBeGreaterThan(last.hotUtility - noise);
    }
  },
);
