import { targetsOf } from "../src/index.ts";
import { costWithPump } from "./circuit-programmes.js";
import { exampleCase } from "#test/files.js";
import { plantWithOffers } from "#test/pump-plants.js";
import { parseCase, Random } from "henkit/core";
import { expect, test } from "vitest";

const SEEDS = Number(process.env.HENKIT_TEST_SEEDS ?? 8);
const seeds = Array.from({ length: SEEDS }, (_, at) => at + 1);
const placeOn = async (plantCase, ...rest) => (await targetsOf(plantCase, ...rest)).periods[0].heatPumps[0];

function column(keys = {}, pump = {}) {
  const duty = (name, kind, at, duty) => ({ name, kind, supply: at, target: at, duty, filmCoefficient: 1 });
  const utility = (name, kind, at, price) => ({ name, kind, supply: at, target: at, price, filmCoefficient: 1 });
  return parseCase({
    ...exampleCase("four-stream"),
    periods: [{ name: "Year", hours: 8000 }],
    streams: [duty("Condenser", "hot", 80, 1000), duty("Reboiler", "cold", 100, 1000)],
    utilities: [utility("Steam", "hot", 200, 50), utility("Water", "cold", 20, 2)],
    electricity: { price: 100 },
    heatPumps: [{ name: "Pump", filmCoefficient: 1, ...pump }],
    limits: { minApproach: 10 },
    ...keys,
  });
}

test("a pump over a column works between its condenser and its reboiler, as by hand", async () => {
  const cop = (0.5 * 383.15) / 40;
  const place = await placeOn(column());
  expect(Object.keys(place)).toEqual(["name", "condensing", "evaporating", "heat", "power", "cop", "saving"]);
  const saving = 8 * (1000 * 50 + (1000 - 1000 / cop) * 2 - (1000 / cop) * 100);
  const expected = { condensing: 110, evaporating: 70, heat: 1000, power: 1000 / cop, cop, saving };
  for (const [key, value] of Object.entries(expected)) expect(place[key] / value, key).toBeCloseTo(1, 6);
});

test.each([
  ["its range is too narrow", {}, { maxLift: 39 }],
  ["power is dear", { electricity: { price: 260 } }, {}],
  ["it may not meet the reboiler", { limits: { forbiddenMatches: [{ hot: "Pump", cold: "Reboiler" }] } }, {}],
  ["it could only feed itself", { electricity: { price: 1 } }, { minEvaporating: 195, efficiency: 0.03 }],
])("a pump has no place where %s", async (_, keys, pump) => {
  const plantCase = column(keys, pump);
  // With steam as its source, a pump on cheap power would be an electric heater.
  if (pump.minEvaporating) plantCase.utilities[0].supply = plantCase.utilities[0].target = 150;
  expect(await placeOn(plantCase)).toEqual({ name: "Pump", heat: 0, power: 0, saving: 0 });
});

test("the milk-fat plant's pump has its published COP of 2.2 between −4.56 and 46.26 °C", async () => {
  const plantCase = column({}, { efficiency: 0.35, minEvaporating: -4.56, maxCondensing: 46.26, minLift: 50.82 });
  const [source, sink] = plantCase.streams;
  const at = (stream, level) => ({ ...stream, supply: level, segments: [{ target: level, duty: 1000 }] });
  const utilities = plantCase.utilities.map((each) =>
    each.kind === "cold" ? { ...each, supply: -20, target: -20 } : each,
  );
  expect((await placeOn({ ...plantCase, streams: [at(source, 8), at(sink, 30)], utilities })).cop).toBeCloseTo(2.2, 2);
});

test("a model's COP replaces Carnot's, and 0 keeps the pump away", async () => {
  const place = await placeOn(column(), {}, {}, (_pump, _period, low, high) => (high < 115 ? 0 : 200 / (high - low)));
  expect(place.condensing).toBeCloseTo(115, 2);
  expect(place.cop).toBeCloseTo(200 / 45, 2);
});

test("a pump meets a duty that no utility can", async () => {
  const plantCase = column();
  plantCase.utilities[0].maxLoad = 400;
  plantCase.electricity.price = 1000;
  expect((await placeOn(plantCase)).heat).toBeCloseTo(600, 3);
});

/** With one heating and one cooling, a pump carries what the grand composite curve lets it. */
function savingByProblemTable({ streams, limits, utilities, electricity, periods, heatPumps: [pump] }) {
  const parts = streams.flatMap(({ kind, supply, segments, approachContribution, ...stream }) => {
    const sign = kind === "hot" ? 1 : -1;
    const shift = -sign * (approachContribution ?? limits.minApproach / 2);
    return (segments ?? [stream]).map(({ target, duty, heatCapacityFlow }, at, all) => {
      const from = all[at - 1]?.target ?? supply;
      const heat = sign * (duty?.[0] ?? heatCapacityFlow[0] * Math.abs(from - target));
      return { top: Math.max(from, target) + shift + sign * 1e-6, span: Math.abs(from - target), heat };
    });
  });
  const surplus = (level) =>
    parts.reduce((sum, { top, span, heat }) => sum + heat * Math.max(0, Math.min(1, (top - level) / span)), 0);
  const levels = parts.flatMap(({ top, span }) => [top + 1e-9, top - span - 1e-9]).map((it) => [it, surplus(it)]);
  const own = pump.approachContribution ?? limits.minApproach / 2;
  const heating = -Math.min(0, ...levels.map(([, heat]) => heat));
  const room = (level, side) =>
    levels.reduce((least, [it, heat]) => (side * (it - level) > 0 ? Math.min(least, heat) : least), surplus(level)) +
    heating;
  return (condensing, evaporating) => {
    const cop = (pump.efficiency * (condensing + 273.15)) / (condensing - evaporating);
    const share = 1 - (pump.driveEfficiency ?? 1) / cop;
    const [sink, source] = [room(condensing - own + 2e-6, 1), room(evaporating + own - 2e-6, -1)];
    // Heat beyond what the sink takes goes to the cooling, which never pays at these prices.
    const heat = Math.min(sink, source / share);
    const gain = utilities[0].price + utilities[1].price * share - electricity.price / cop;
    return share > 0 ? (heat * gain * periods[0].hours) / 1000 : 0;
  };
}

function isInRange({ minEvaporating, maxCondensing, maxLift = Infinity }, condensing, evaporating, slack = 0) {
  const lift = condensing - evaporating;
  return Math.min(evaporating - minEvaporating, maxCondensing - condensing, lift - 10, maxLift - lift) >= -slack;
}

test.each(seeds)("no place on a grid of 0.5 K, or of 0.02 K around its best, saves more: plant %i", async (seed) => {
  const plantCase = plantWithOffers(seed, { isRich: false });
  const [pump] = plantCase.heatPumps;
  const savingAt = savingByProblemTable(plantCase);
  let best = { saving: 0, high: 70, low: 50 };
  for (const [step, count] of [
    [0.5, 150],
    [0.02, 60],
    [0.001, 30],
  ]) {
    const { high: middle, low: centre } = best;
    for (let row = -count; row <= count; row++) {
      for (let place = -count; place <= count; place++) {
        const [high, low] = [middle + row * step, centre + place * step];
        const saving = isInRange(pump, high, low) ? savingAt(high, low) : 0;
        if (saving > best.saving) best = { saving, high, low };
      }
    }
  }
  const { saving } = await placeOn(plantCase);
  expect(Math.abs(saving - best.saving)).toBeLessThanOrEqual(0.002 * best.saving + 0.1);
});

test.each([["dairy-heat-pump", 0], ["dairy-heat-pump", 1], ["brewhouse", 4], ...seeds.map((seed) => [seed, 0])])(
  "the transshipment model confirms the saving, and finds none larger: plant %s, period %i",
  async (name, period) => {
    const whole = typeof name === "string" ? parseCase(exampleCase(name)) : plantWithOffers(name);
    const [pump] = whole.heatPumps;
    const plantCase = { ...whole, heatPumps: [pump], schedules: [] };
    const found = (await targetsOf(plantCase)).periods[period].heatPumps[0];
    const alone = await costWithPump(plantCase, period);
    const savingAt = async (place) => alone - (await costWithPump(plantCase, period, pump, place));
    if (found.heat > 0) {
      expect(isInRange(pump, found.condensing, found.evaporating, 1e-9)).toBe(true);
      expect((await savingAt(found)) / found.saving).toBeCloseTo(1, 4);
    }
    const random = new Random(period);
    for (let tried = 0; tried < 3 * SEEDS;) {
      const reach = found.heat > 0 ? random.pick([0.5, 3, 70]) : 70;
      const condensing = (found.condensing ?? 80) + random.between(-reach, reach);
      const evaporating = (found.evaporating ?? 50) + random.between(-reach, reach);
      if (!isInRange(pump, condensing, evaporating)) continue;
      tried++;
      expect(await savingAt({ condensing, evaporating })).toBeLessThanOrEqual(1.002 * found.saving + 0.01);
    }
  },
);
