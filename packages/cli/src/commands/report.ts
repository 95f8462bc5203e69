import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import {
  ensureWritable,
  InputError,
  parseResult,
  readJsonFile,
  reportOutput,
  suggest,
  type ReportOutput,
  type Result,
} from "#core";
import {
  checkStoredResult,
  FILE_FORMATS,
  FULL_EFFORT,
  measuresOf,
  plan,
  planSummary,
  printable,
  resultOfDesign,
  resultSummary,
  setAsideIfEdited,
  type ReportOptions,
} from "#library";
import { EXIT, printWarning } from "../terminal.js";
import { budgetsOption } from "./budgets-flag.js";
import { pointProgress } from "./point-progress.js";

const MAX_RESULT_BYTES = 500_000_000;
const FORMATS = [...Object.keys(FILE_FORMATS), "console"];

interface Flags {
  format?: string[];
  out?: string;
  budgets?: number[];
  period?: string;
  rate?: boolean;
  pipeline?: string;
}

async function storedResult(path: string, flags: Flags): Promise<Result> {
  const stray = (["rate", "pipeline"] as const).find((flag) => flags[flag] !== undefined);
  if (stray)
    throw new InputError(`--${stray}`, "is for a case and a design. Give both, as in `henkit report CASE DESIGN`");
  const notAResult = (why: string): InputError =>
    new InputError(
      path,
      `is not a result${why}. Give the result.json that \`henkit run\` wrote, or a case and then a design`,
    );
  if (/\.(xls[xm]?|csv)$/i.test(path)) throw notAResult("");
  const data = await readJsonFile(path, { maxBytes: MAX_RESULT_BYTES, onWarning: printWarning });
  if (typeof data !== "object" || data === null || !("designs" in data)) throw notAResult(': it has no "designs"');
  const result = parseResult(data, path);
  checkStoredResult(result, path);
  return result;
}

const resultIn = async (given: string): Promise<string> =>
  (await stat(given).catch(() => undefined))?.isDirectory() ? join(given, "result.json") : given;

function outputInto(out: string): ReportOutput {
  return {
    async write(name, content) {
      const path = join(out, name);
      const kept = name.endsWith(".docx") && (await setAsideIfEdited(path));
      if (kept) printWarning(`${path} has been edited, so it is kept as ${kept}`);
      await reportOutput(out).write(name, content);
      console.error(printable(`Wrote ${path}`));
    },
  };
}

function periodOf({ case: { periods } }: Result, name: string | undefined): string | undefined {
  const names = periods.map((period) => period.name);
  if (name === undefined || names.includes(name)) return name;
  throw new InputError("--period", `"${name}" is not a period; ${suggest(name, names)}`);
}

async function report(first: string, second: string | undefined, flags: Flags): Promise<void> {
  const formats = [...new Set(flags.format ?? ["html"])];
  const problems = formats
    .filter((format) => !FORMATS.includes(format))
    .map((format) => ({ place: "", message: `unknown format "${format}"; ${suggest(format, FORMATS)}` }));
  if (problems.length > 0) throw new InputError("--format", problems);

  const { budgets, rate, pipeline } = flags;
  const path = await resultIn(second ?? first);
  const result =
    second === undefined ? await storedResult(path, flags) : await resultOfDesign(first, path, { rate, pipeline });
  if (result.isGiven) result.warnings.forEach(printWarning);
  const period = periodOf(result, flags.period);
  const { out = second === undefined ? dirname(path) : "." } = flags;
  const files = formats.filter((format) => format !== "console");

  const shown = {
    measures: pointProgress("steps in finding the measures"),
    stages: pointProgress("steps in ordering the stages"),
  };
  const onProgress: ReportOptions["onProgress"] = ({ phase, done, total }) => shown[phase](done, total);
  const fails = result.isGiven && result.closest;
  const options: ReportOptions = { budgets: fails ? undefined : budgets, period, effort: FULL_EFFORT, onProgress };
  if (budgets || files.some((format) => FILE_FORMATS[format].hasMeasures)) {
    // A result records too little of a pipeline's plugins to price the stages.
    if (pipeline !== undefined && !fails && result.case.existing)
      options.plan = await plan(first, path, { budgets, rate, pipeline, onProgress });
    const measures = await measuresOf(result, options);
    if (measures.leftOut) printWarning(measures.leftOut);
    options.plan = measures.plan;
  }

  if (files.length > 0) await ensureWritable(out);
  for (const format of files) await FILE_FORMATS[format].write(result, outputInto(out), options);
  if (formats.includes("console"))
    console.log(
      [resultSummary(result), budgets && options.plan && planSummary(options.plan)].filter(Boolean).join("\n\n"),
    );
  if (!fails) return;
  if (!formats.includes("console"))
    console.error(
      printable(["The design does not work:", ...fails.violations.map(({ message }) => `  - ${message}`)].join("\n")),
    );
  process.exitCode = EXIT.infeasible;
}

export function addReport(program: Command): void {
  program
    .command("report")
    .description("write the report on a result, or on a case and a design")
    .argument("<result|case>", "a result.json or its folder; or the plant, if a design follows")
    .argument("[design]", "a design, with loads or with areas alone, or a result whose best design is taken")
    .option(
      "--format <a,b>",
      "any of html, docx, svg, csv, xlsx and console (default: html)",
      (text, earlier: string[] = []) => [...earlier, ...text.split(",").map((name) => name.trim())],
    )
    .addOption(budgetsOption())
    .option("--period <name>", "the period that the diagrams show")
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option(
      "--pipeline <preset|file>",
      "with a design: take the cost and emission models, and constraints, from this pipeline",
    )
    .option("--out <dir>", "the output folder (default: that of the result, or with a design the current one)")
    .action(report);
}
