// How long it takes to rate a design from its hardware: whole, and again after one exchanger's area is changed.
// Usage: node bench/rating.js CASE.json DESIGN.json
import { readFileSync } from "node:fs";
import { evaluateDesign, parseCase, parseDesign, Plant, Prices } from "#core";
import { HardwareRater } from "#operation";

const [plantData, designData] = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, "utf8")));
const plant = new Plant(parseCase(plantData));
const prices = new Prices(plant);
const design = parseDesign(designData, plant.case);
const { details, metrics } = evaluateDesign(plant, prices, design);
const exchangers = design.exchangers.map((unit, at) => ({
  ...unit,
  area: details.exchangers[at].area,
  loads: undefined,
}));
const rater = new HardwareRater(plant, prices);

function timed(units) {
  const begun = performance.now();
  const rated = rater.rate({ ...design, exchangers: units });
  return { rated, milliseconds: performance.now() - begun };
}

const whole = timed(exchangers);
const edits = exchangers
  .map((unit, at) => timed(exchangers.with(at, { ...unit, area: unit.area * (at % 2 ? 1.2 : 0.8) })).milliseconds)
  .sort((a, b) => a - b);
const share = whole.rated.metrics.operatingCost / metrics.operatingCost;
console.log(`Whole: ${whole.milliseconds.toFixed(0)} ms, at ${share.toFixed(6)} of the design's operating cost`);
console.log(`One edit: ${edits[edits.length >> 1].toFixed(0)} ms at the median, ${edits.at(-1).toFixed(0)} ms at most`);
