import { existsSync } from "node:fs";
import { join, parse } from "node:path";
import type { Command } from "commander";
import { FolderInUse, runPipeline, type Result } from "#core";
import { floorOf, loadCase, planRun, printable, type DataOptions, type SetupOptions } from "#library";
import { EXIT, interruptibly, numberFlag, printWarning, wholeFlag } from "../terminal.js";
import { addTableFlags, tableFlagsIn } from "./table-flags.js";

const DEFAULT_REPORTERS = ["console", "json", "html"];

type Flags = SetupOptions & DataOptions & { out?: string; force?: boolean; resume?: boolean };

/** results/NAME, then results/NAME-2 and so on: the first free one, or to resume, the last unfinished one. */
function defaultFolder(casePath: string, resume: boolean): string {
  const folder = (serial: number): string => join("results", parse(casePath).name + (serial > 1 ? `-${serial}` : ""));
  let unfinished = 1;
  let serial = 1;
  for (; existsSync(folder(serial)); serial++)
    if (existsSync(join(folder(serial), "checkpoint.json"))) unfinished = serial;
  return folder(resume ? unfinished : serial);
}

async function run(casePath: string, flags: Flags): Promise<void> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const inputUnits = {};
  const plantCase = loadCase(casePath, { onWarning, onUnits: (units) => Object.assign(inputUnits, units) });
  const { setup, registry, stated, rounds } = await planRun(plantCase, {
    ...flags,
    ...tableFlagsIn(flags),
    onWarning,
    defaultReporters: DEFAULT_REPORTERS,
  });
  const { force, resume = false } = flags;
  let { out = defaultFolder(casePath, resume) } = flags;
  const on = setup.pipeline.reporters.some(({ use }) => use === "console") ? {} : { warning: printWarning };
  async function optimize(signal: AbortSignal): Promise<Result> {
    try {
      return await runPipeline(setup, registry, {
        out,
        force,
        resume,
        signal,
        warnings,
        inputUnits,
        stated,
        on,
        floorOf,
        rounds,
      });
    } catch (error) {
      if (!(error instanceof FolderInUse) || resume || flags.out !== undefined) throw error;
      // Runs that start together choose the same new folder.
      out = defaultFolder(casePath, false);
      return optimize(signal);
    }
  }
  const result = await interruptibly(optimize);

  const isInterrupted = result.stoppedBy === "interrupted";
  console.error(printable(`Results are in ${out}${isInterrupted ? "; the same command with --resume goes on" : ""}`));
  process.exitCode = isInterrupted ? EXIT.interrupted : result.designs.length > 0 ? EXIT.done : EXIT.infeasible;
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("find the best retrofit, and write result.json and the reports")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .option("--pipeline <preset|file>", "the method; `henkit plugins` lists the presets", "default")
    .option("--seed <n>", "the seed; one seed gives one result, unless time ends the run", wholeFlag(0))
    .option(
      "--time <seconds>",
      "search this long, in place of the pipeline's stopping rules",
      numberFlag("a number of seconds above 0", (value) => value > 0),
    )
    .option("--target <value>", "also stop once the first objective reaches this", numberFlag("a number"))
    .option("--workers <n>", "the number of threads (default: all cores)", wholeFlag(1))
    .option("--objectives <a,b>", "what to minimise; several give a front", (text) =>
      text.split(",").map((name) => name.trim()),
    )
    .option("--max-modifications <n>", "change at most this many units", wholeFlag(0))
    .option(
      "--max-investment <amount>",
      "spend at most this much capital",
      numberFlag("an amount from 0", (value) => value >= 0),
    )
    .option(
      "--max-payback <years>",
      "pay back within this many years",
      numberFlag("years from 0", (value) => value >= 0),
    )
    .option(
      "--max-emissions <tonnes>",
      "emit at most this many t CO₂e a year",
      numberFlag("a number", () => true),
    )
    .option("--start <design>", 'begin from a design, a result, or "existing"; the result is no worse')
    .option("--rate", "ignore the start's loads, and find them from its hardware")
    .option("--data <file>", "draw the periods from this table of plant data, and replay its rows")
    .option("--count <K>", "with --data: the most typical periods", wholeFlag(1))
    .option("--extremes <N>", "with --data: the most real rows to begin with as periods of 0 hours", wholeFlag(0))
    .option("--hours <h>", "with --data: scale the table's hours to this many a year", numberFlag("a number of hours"))
    .option("--out <dir>", "the output folder (default: a new one under results/)")
    .option("--force", "replace another run's result in the output folder")
    .option("--resume", "go on from the checkpoint in the output folder")
    .action(run);
  addTableFlags(command);
}
