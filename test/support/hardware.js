import { evaluateDesign, parseCase, parseDesign, Plant, Prices, Random } from "henkit/core";
import { branchedDesign, branchedPlant } from "./branches.js";
import { circuitDesign, circuitPlant } from "./circuits.js";
import { equippedDesign, equippedPlant } from "./equipment.js";
import { randomDesign } from "./random-designs.js";
import { randomPlant } from "./random-plants.js";
import { realDesign, realPlant } from "./real-plants.js";

export function priced(plantCase) {
  const plant = new Plant(parseCase(plantCase));
  return { plant, prices: new Prices(plant) };
}

/** A design with the sizes of its evaluation, and nothing left of its settings. */
export function hardwareOnly(design, details, round = (size) => size) {
  const sizeOf = (list, key) => (circuit) => ({
    ...circuit,
    [key]: round(details[list].find(({ name }) => name === circuit.name)[key]),
  });
  return {
    formatVersion: 1,
    heatPumps: design.heatPumps?.map(sizeOf("heatPumps", "capacity")),
    loops: design.loops?.map(sizeOf("loops", "volume")),
    exchangers: design.exchangers.map((unit, index) => ({
      ...unit,
      area: round(details.exchangers[index].area),
      loads: undefined,
      hotFractions: undefined,
      coldFractions: undefined,
    })),
    balanceUnits: design.balanceUnits,
  };
}

export const WITH_CIRCUITS = [circuitPlant, circuitDesign];
const KINDS = [
  [randomPlant, randomDesign],
  [realPlant, realDesign],
  [branchedPlant, branchedDesign],
  [equippedPlant, equippedDesign],
];

/** A random plant of any kind, and a feasible design with a loaded exchanger; or undefined. */
export function workingDesign(seed, [plantOf, designOf] = KINDS[seed % KINDS.length]) {
  const random = new Random(seed);
  const { plant, prices } = priced(plantOf(seed));
  for (let attempt = 0; attempt < 25; attempt++) {
    const design = parseDesign(designOf(plant.case, random), plant.case);
    const { feasible, metrics, details } = evaluateDesign(plant, prices, design);
    if (feasible && design.exchangers.some(({ loads }) => loads.some(Boolean)))
      return { plant, prices, design, metrics, details };
  }
  return undefined;
}
