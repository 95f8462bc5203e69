import { CircuitBalancer, parseCase, Plant, Prices } from "#core";
import { expect, test } from "vitest";

const periods = ["Morning", "Noon", "Night"];
const stream = (name, kind, supply, target) => ({
  name,
  kind,
  supply,
  target,
  heatCapacityFlow: 50,
  filmCoefficient: 1,
});
const offer = (name, more) => ({ name, filmCoefficient: 1, ...more });

/** Each period lasts 2 h of the cycle. The pump has a COP of 0.5 · 350 / 35 = 5, and a m³ of a tank holds 10 kWh. */
function balanced(exchangers, { limits, sizeLimits = {}, steps = periods, maxVolume } = {}) {
  const tank = { heatCapacity: 1, usableShare: 1, maxVolume };
  const plant = new Plant(
    parseCase({
      formatVersion: 1,
      name: "Balance",
      currency: "EUR",
      periods: periods.map((name) => ({ name, hours: 2000 })),
      schedules: [{ name: "Day", cycles: 1000, periods: steps }],
      streams: [stream("H", "hot", 90, 60), stream("C", "cold", 20, 50), stream("D", "cold", 20, 50)],
      utilities: [{ name: "Steam", kind: "hot", supply: 150, target: 150, filmCoefficient: 1, price: 50 }],
      electricity: { price: 100 },
      heatPumps: [offer("Pump")],
      loops: [offer("Warm", { tank }), offer("Hot", { tank })],
      costs: { annuityFactor: 0.1, newExchanger: { fixed: 1 } },
      limits,
    }),
  ).forDesign({
    heatPumps: [{ name: "Pump", evaporating: 41.85, condensing: 76.85 }],
    loops: [
      { name: "Warm", hot: 55, cold: 45 },
      { name: "Hot", hot: 70, cold: 60 },
    ],
  });
  const balancer = new CircuitBalancer(plant, new Prices(plant));
  for (const { name, index } of plant.circuits) balancer.sizeLimits[index] = sizeLimits[name] ?? Infinity;
  const matches = exchangers.map(([hot, cold, , rank]) => ({
    hot: plant.indexOf(hot),
    cold: plant.indexOf(cold, "cold"),
    rank,
  }));
  const loads = Float64Array.from(exchangers.flatMap(([, , offered]) => offered));
  expect(balancer.balance(plant, matches, loads)).toBe(true);
  return exchangers.map((_, at) => [...loads.subarray(3 * at, 3 * at + 3)].map((load) => Number(load.toFixed(4))));
}

const ANY = [Infinity, Infinity, Infinity];

test("a pump's side with too much is cut in each period, the lowest rank first", () => {
  const exchangers = [
    ["H", "Pump", [80, 400, 50]],
    ["Pump", "C", [90, 90, 0], 0.2],
    ["Pump", "D", [60, 60, 0], 0.7],
  ];
  expect(balanced(exchangers)).toEqual([
    [80, 120, 0],
    [40, 90, 0],
    [60, 60, 0],
  ]);
  expect(balanced(exchangers, { sizeLimits: { Pump: 110 } })[0]).toEqual([80, 88, 0]);
  // The 40 kW that are left for C in the morning are too few.
  expect(balanced(exchangers, { limits: { minLoad: 45 } }).map(([morning]) => morning)).toEqual([48, 0, 60]);
});

test("a tank balances over its cycle, and steam adds only what is missing", () => {
  const exchangers = [
    ["H", "Hot", [300, 0, 0]],
    ["Hot", "C", [0, 200, 400]],
  ];
  expect(balanced(exchangers)[1]).toEqual([0, 100, 200]);
  expect(balanced([...exchangers, ["Steam", "Hot", ANY]]).slice(1)).toEqual([
    [0, 200, 400],
    [100, 100, 100],
  ]);
});

test("a tank that is too small takes and gives until it is full or empty", () => {
  const exchangers = [
    ["H", "Hot", [300, 0, 0]],
    ["Hot", "C", [50, 60, 400]],
  ];
  // 20 m³ hold 200 kWh, which is 100 kW for one period.
  expect(balanced(exchangers, { sizeLimits: { Hot: 20 } })).toEqual([
    [150, 0, 0],
    [50, 60, 40],
  ]);
  expect(balanced(exchangers, { sizeLimits: { Hot: 0 } })[1]).toEqual([50, 0, 0]);
  // A morning in two halves fills the tank twice, with the same load each time.
  const [[taken], given] = balanced(exchangers, { maxVolume: 5, steps: ["Morning", "Noon", "Morning", "Night"] });
  expect(taken).toBeCloseTo(given[0] + given[1] + given[2], 3);
  expect(Math.max(taken - given[0], 2 * given[1], 2 * given[2])).toBeLessThanOrEqual(50);
  expect(given[1]).toBeGreaterThan(5);
});

test("a pump between two tanks runs evenly, at what the tighter end allows", () => {
  const chain = (demand) => [
    ["H", "Warm", [240, 0, 0]],
    ["Warm", "Pump", ANY],
    ["Pump", "Hot", ANY],
    ["Hot", "C", [0, 0, demand]],
  ];
  expect(balanced(chain(900))).toEqual([
    [240, 0, 0],
    [80, 80, 80],
    [100, 100, 100],
    [0, 0, 300],
  ]);
  expect(balanced(chain(150)).slice(0, 2)).toEqual([
    [120, 0, 0],
    [40, 40, 40],
  ]);
});
