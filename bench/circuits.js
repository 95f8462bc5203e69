// The default pipeline on plants that offer heat pumps, loops and tanks.
// node bench/circuits.js [--only examples,constructed,dear-pump] [--seeds N] [--time SECONDS] [--workers N] [--stop-at-target]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { optimize } from "henkit";
import { CIRCUIT_CASES } from "./circuit-cases.js";
import { checked, examplePath, header, median, row, seedsUpTo, whole } from "./support.js";

/** The designs in examples/designs, whose pumps and loops were placed beforehand for a plain annealer. */
const TARGETS = { "dairy-heat-pump": 197_769, brewhouse: 265_340, "batch-four-stream": 113_188 };
const PLAIN_CASES = ["potato-chips", "crude-oil", "aromatics", "fifteen-stream"];

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "examples,constructed,dear-pump" },
    seeds: { type: "string", default: "5" },
    time: { type: "string", default: "30" },
    workers: { type: "string", default: "2" },
    "stop-at-target": { type: "boolean" },
  },
});
const parts = flags.only.split(",");
const example = (name) => JSON.parse(readFileSync(examplePath(`cases/${name}.json`), "utf8"));
const costOf = ({ designs }) => designs[0]?.metrics.totalAnnualCost ?? Infinity;
const circuitsOf = ({ designs: [best] }) =>
  [...(best?.heatPumps ?? []), ...(best?.loops ?? [])].map(({ name }) => name).join(", ") || "none";

async function runs(plantCase, more = {}) {
  const results = [];
  for (const seed of seedsUpTo(flags.seeds))
    results.push(
      await optimize(plantCase, { seed, time: Number(flags.time), workers: Number(flags.workers), ...more }),
    );
  return results.sort((a, b) => costOf(a) - costOf(b));
}

const spread = (results) => [costOf(results[0]), median(results.map(costOf)), costOf(results.at(-1))].map(whole);

if (parts.includes("examples")) {
  const columns = ["Target", "Best", "Median", "Worst", "Below target", "Seconds to target, median (worst)"];
  header(`The examples, in ${flags.time} s`, "Case", ...columns, "In the best design", "Faults");
  for (const [name, target] of Object.entries(TARGETS)) {
    const results = await runs(example(name), flags["stop-at-target"] ? { target: target - 1 } : {});
    const reached = results.map(({ history }) => history.find(({ best }) => best < target)?.seconds ?? Infinity);
    const below = results.filter((result) => costOf(result) < target).length;
    const shown = (seconds) => (Number.isFinite(seconds) ? seconds.toFixed(1) : "never");
    const times = `${shown(median(reached))} (${shown(Math.max(...reached))})`;
    const count = `${below} of ${results.length}`;
    row(name, whole(target), ...spread(results), count, times, circuitsOf(results[0]), checked(...results));
    if (below < results.length) process.exitCode = 1;
  }
}

if (parts.includes("constructed")) {
  const columns = ["With no offer", "Best", "Median", "Worst", "In the best design", "Faults"];
  header(`Constructed plants, in ${flags.time} s`, "Case", ...columns);
  for (const [name, make] of Object.entries(CIRCUIT_CASES)) {
    const bare = { ...make(), heatPumps: undefined, loops: undefined, electricity: undefined };
    bare.limits = { ...bare.limits, forbiddenMatches: undefined };
    const without = await optimize(bare, { time: Number(flags.time) / 6, workers: Number(flags.workers) });
    const results = await runs(make());
    row(name, whole(costOf(without)), ...spread(results), circuitsOf(results[0]), checked(...results));
  }
}

if (parts.includes("dear-pump")) {
  const columns = ["Median without", "Median with", "Change", "In the best design", "Faults"];
  header(`A pump that does not pay, in ${flags.time} s`, "Case", ...columns);
  for (const name of PLAIN_CASES) {
    const plain = example(name);
    const without = await runs(plain);
    // Its power costs twice the dearest utility, and its lump sum is two years of the plant's best cost.
    const price = 2 * Math.max(...plain.utilities.flatMap((utility) => utility.price));
    const cost = { fixed: Math.round(2 * costOf(without[0])), perKilowatt: 1500 };
    const offered = await runs({
      ...plain,
      electricity: { price },
      heatPumps: [{ name: "Pump", filmCoefficient: 3, cost }],
    });
    const [before, after] = [without, offered].map((results) => median(results.map(costOf)));
    const change = `${(100 * (after / before - 1)).toFixed(3)} %`;
    row(name, whole(before), whole(after), change, circuitsOf(offered[0]), checked(...offered));
  }
}
