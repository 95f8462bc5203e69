import type { CaseInput, Topology } from "#core";

/** A small made-up plant with two periods, a soft stream, an inactive one and an existing exchanger. */
export const sampleCase: CaseInput = {
  formatVersion: 1,
  name: "Conformance sample",
  currency: "EUR",
  periods: [
    { name: "Summer", hours: 3000 },
    { name: "Winter", hours: 4000 },
  ],
  streams: [
    { name: "Product", kind: "hot", supply: [180, 170], target: 60, heatCapacityFlow: [6, 5], filmCoefficient: 0.8 },
    { name: "Flue gas", kind: "hot", soft: true, supply: 240, target: 110, heatCapacityFlow: 3, filmCoefficient: 0.2 },
    { name: "Feed", kind: "cold", supply: 20, target: 130, heatCapacityFlow: [5, 6], filmCoefficient: 0.8 },
    { name: "Wash water", kind: "cold", supply: 15, target: 80, heatCapacityFlow: [0, 4], filmCoefficient: 2 },
  ],
  utilities: [
    { name: "Steam", kind: "hot", supply: 200, target: 199, filmCoefficient: 5, price: 60, emissionFactor: 0.2 },
    { name: "Water", kind: "cold", supply: 10, target: 20, filmCoefficient: 2, price: 5, emissionFactor: 0.01 },
  ],
  existing: {
    exchangers: [
      { name: "E1", hot: "Product", cold: "Feed", stage: 2, area: 5, mixers: ["hot-bypass"], loads: [200, 190] },
    ],
    balanceUnits: [
      { stream: "Product", area: 14 },
      { stream: "Feed", area: 7 },
      { stream: "Wash water", area: 2 },
    ],
  },
  costs: {
    interestRate: 0.06,
    lifetime: 10,
    newExchanger: { fixed: 8000, perArea: 1200, exponent: 0.7 },
    split: 4000,
    bypass: 5000,
    admixer: 7000,
    repipe: 6000,
    resequence: 6000,
  },
  limits: { minApproach: 5, minLoad: 5, stages: 3, maxExchangers: 4, maxBranches: 2 },
};

/** E1 as it stands, and flue gas against wash water. */
export const sampleTopology: Topology = {
  exchangers: [
    { existing: 0, hot: 0, cold: 2, hotPosition: 2, coldPosition: 2 },
    { existing: -1, hot: 1, cold: 3, hotPosition: 1, coldPosition: 1 },
  ],
};

/** Feasible loads for it. */
export const sampleLoads = (): Float64Array => Float64Array.of(300, 280, 0, 150);

/** E1, and flue gas after it on the feed. They share the feed's duty, so neither bound is best. */
export const crowdedTopology: Topology = {
  exchangers: [
    { existing: 0, hot: 0, cold: 2, hotPosition: 2, coldPosition: 2 },
    { existing: -1, hot: 1, cold: 2, hotPosition: 1, coldPosition: 1 },
  ],
};

/** Feasible, and far from the best. */
export const crowdedLoads = (): Float64Array => Float64Array.of(200, 190, 40, 40);

/** The same plant with a heat pump on offer. */
export const sampleWithHeatPump: CaseInput = {
  ...sampleCase,
  electricity: { price: 100, emissionFactor: 0.1 },
  heatPumps: [{ name: "Heat pump", filmCoefficient: 4, cost: { fixed: 10_000, perKilowatt: 300 } }],
};
