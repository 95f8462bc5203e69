import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { sweepChartSvg, targetsInContext, targetsSummary, type Sweep, type TargetsOptions } from "#library";
import { InvalidArgumentError, type Command } from "commander";
import { formatJson, InputError, messageOf, writeAtomically } from "#core";
import { numberFlag, printWarning } from "../terminal.js";
import { cycleOption } from "./cycle-flag.js";

type Flags = TargetsOptions & { json?: boolean; chart?: string; pipeline?: string; cycle?: number };

function sweepFlag(text: string): Sweep {
  const parts = text.split(":").map((part) => (part.trim() === "" ? NaN : Number(part)));
  if (parts.length !== 3 || !parts.every(Number.isFinite))
    throw new InvalidArgumentError("Expected FROM:TO:STEP in kelvins, such as 5:30:2.5.");
  const [from, to, step] = parts;
  return { from, to, step };
}

async function writeChart(path: string, drawing: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeAtomically(path, `${drawing}\n`);
  } catch (error) {
    throw new InputError(path, `cannot be written: ${messageOf(error)}`);
  }
}

async function printTargets(casePath: string, { json, chart, ...options }: Flags): Promise<void> {
  if (chart !== undefined && !options.sweep) throw new InputError("--chart", "draws a sweep; add --sweep FROM:TO:STEP");
  if (chart !== undefined && !/\.svg$/i.test(chart)) throw new InputError("--chart", "needs a name that ends in .svg");
  const { found, ...context } = await targetsInContext(casePath, options, printWarning);
  if (chart !== undefined) await writeChart(chart, await sweepChartSvg(found.sweep!, context.currency));
  console.log(json ? formatJson(found) : targetsSummary(found, context));
}

export function addTargets(program: Command): void {
  program
    .command("targets")
    .description("the minimum utilities and the pinch of each period, and what heat pumps and tanks could save")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .option(
      "--min-approach <K>",
      "the smallest temperature difference (default: the case's)",
      numberFlag("a number of kelvins from 0 to 100000", (value) => value >= 0 && value <= 100_000),
    )
    .addOption(cycleOption())
    .option("--sweep <from:to:step>", "also give the targets at each of these approaches, in K", sweepFlag)
    .option("--chart <file.svg>", "draw the sweep into this file")
    .option("--pipeline <preset|file>", "take the models of costs, emissions and heat pumps from this pipeline")
    .option("--json", "print {minApproach, periods, hotUtility, coldUtility, operatingCost, schedules, zones, sweep}")
    .action(printTargets);
}
