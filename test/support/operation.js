import { evaluateDesign, parseCase, parseDesign, Plant, Prices, Random } from "henkit/core";
import { caseAt, pointsOfPeriods } from "#operation";
import { realDesign, realPlant } from "./real-plants.js";
import { reference } from "./reference.js";

const DESIGN_RULES = ["minApproach", "minLoad", "approachContribution", "maxInvestment", "maxPayback", "maxEmissions"];

/** A case without the rules that bind a design and not its operation. */
export function inOperation(plantCase) {
  const bare = JSON.parse(JSON.stringify(plantCase, (key, value) => (DESIGN_RULES.includes(key) ? undefined : value)));
  return parseCase({ ...bare, newExchangers: { ...bare.newExchangers, minCorrection: 0 } });
}

export const periodOf = (plantCase, period) => caseAt(plantCase, pointsOfPeriods(plantCase), [period]);

export function evaluated(plantCase, design) {
  const plant = new Plant(plantCase);
  return evaluateDesign(plant, new Prices(plant), parseDesign(design, plantCase));
}

/** What the full model, and the reference model if it is there, hold against a proof on its one-period case. */
export function proofFaults(pointCase, proof) {
  const bare = inOperation(pointCase);
  const own = evaluated(bare, proof).violations.map(({ message }) => message);
  return [...own, ...(reference?.evaluate(bare, proof).violations ?? [])];
}

/** A random real plant of one period, and hardware with settings that are known to hold on it; or undefined. */
export function heldPlant(seed) {
  const random = new Random(seed);
  const plantCase = inOperation(periodOf(parseCase(realPlant(seed)), 0));
  delete plantCase.existing;
  plantCase.limits = { maxRecycle: plantCase.limits.maxRecycle };
  for (const stream of plantCase.streams) delete stream.targetTolerance;
  for (let attempt = 0; attempt < 30; attempt++) {
    const design = realDesign(plantCase, random);
    const { details } = evaluated(plantCase, design);
    design.exchangers.forEach((unit, index) => {
      unit.area = (details.exchangers[index].area || 3) * (unit.mixers.length > 0 ? random.between(1, 1.6) : 1);
    });
    design.balanceUnits = details.balanceUnits.map(({ stream, hot, cold, area }) => {
      return { stream, utility: hot === stream ? cold : hot, area: area * random.between(1, 1.05) };
    });
    const { feasible, metrics } = evaluated(plantCase, design);
    if (feasible && design.exchangers.length > 1) return { plantCase, design, cost: metrics.operatingCost };
  }
  return undefined;
}

/** The same hardware, with nothing left of its settings. */
export const withoutSettings = (design) => ({
  ...design,
  exchangers: design.exchangers.map((unit) => ({
    ...unit,
    loads: [0],
    hotFractions: undefined,
    coldFractions: undefined,
  })),
});

const plain = (name, kind, supply, target, heatCapacityFlow, more) => ({
  name,
  kind,
  supply,
  target,
  heatCapacityFlow,
  filmCoefficient: 2,
  ...more,
});

/** A case of one period in which U is 1 everywhere, so that an area is its own conductance. */
export function smallCase(streams, more = {}) {
  return {
    formatVersion: 1,
    name: "Small",
    currency: "EUR",
    periods: [{ name: "Year", hours: 1000 }],
    streams: streams.map((stream) => plain(...stream)),
    utilities: [
      { name: "Steam", kind: "hot", supply: 600, target: 600, filmCoefficient: 2, price: 50, emissionFactor: 0.2 },
      { name: "Water", kind: "cold", supply: 0, target: 0, filmCoefficient: 2, price: 5 },
    ],
    costs: { annuityFactor: 0.2, newExchanger: { perArea: 100 } },
    ...more,
  };
}

/** kW for each K between the inlets of a counter-current unit, by the textbook's ε-NTU. */
export function perKelvin(conductance, one, other) {
  const [least, ratio] = [Math.min(one, other), Math.min(one, other) / Math.max(one, other)];
  const decay = Math.exp((-conductance / least) * (1 - ratio));
  return ratio === 1 ? (least * conductance) / (least + conductance) : (least * (1 - decay)) / (1 - ratio * decay);
}

/** Waste heat at 50 to 40 °C, and a pump that lifts it to water at 60 to 70 °C. Every U is 1, and the COP is 3.48. */
export function pumpedPlant(more = {}) {
  const plantCase = smallCase(
    [
      ["Waste", "hot", 50, 40, 10],
      ["Feed", "cold", 60, 70, 20],
    ],
    {
      electricity: { price: 100, emissionFactor: 0.1 },
      heatPumps: [
        { name: "Pump", filmCoefficient: 2, minEvaporating: 20, maxCondensing: 90, cost: { perKilowatt: 20 } },
      ],
      limits: { minApproach: 3 },
      ...more,
    },
  );
  const design = {
    formatVersion: 1,
    heatPumps: [{ name: "Pump", evaporating: 25, condensing: 75, capacity: 200 }],
    exchangers: [
      { name: "Evaporator", hot: "Waste", cold: "Pump", stage: 1, area: 20 },
      { name: "Condenser", hot: "Pump", cold: "Feed", stage: 1, area: 40 },
    ],
    balanceUnits: [
      { stream: "Waste", utility: "Water", area: 5 },
      { stream: "Feed", utility: "Steam", area: 1 },
    ],
  };
  return { plantCase, design, cop: (0.5 * (75 + 273.15)) / 50 };
}
