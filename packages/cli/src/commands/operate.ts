import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { csvText, operateInSlices, OperationSummary, operationTable, printable, type TableOptions } from "#library";
import type { Command } from "commander";
import { ensureWritable, InputError, messageOf, writeAtomically } from "#core";
import { printWarning, wholeFlag } from "../terminal.js";
import { pointProgress } from "./point-progress.js";
import { addTableFlags, tableFlagsIn } from "./table-flags.js";

interface Flags extends TableOptions {
  data?: string;
  pipeline?: string;
  rate?: boolean;
  json?: boolean;
  csv?: string | true;
  force?: boolean;
  workers?: number;
}

/** Waits for a slow reader, so that a long table does not pile up in memory. */
const print = (text: string): Promise<unknown> => new Promise((resolve) => process.stdout.write(text, resolve));

async function operate(casePath: string, designPath: string | undefined, flags: Flags): Promise<void> {
  const { data, pipeline, rate, json, csv, force, workers } = flags;
  if (json && csv === true) throw new InputError("--csv", "needs a file name beside --json");
  if (typeof csv === "string") {
    if (existsSync(csv) && !force)
      throw new InputError(csv, "is there already; choose another name, or pass --force to replace it");
    await ensureWritable(dirname(csv));
  }
  const options = { ...tableFlagsIn(flags), data, pipeline, rate, workers, onProgress: pointProgress() };
  const { case: plantCase, hardware, slices } = await operateInSlices(casePath, designPath, options, printWarning);
  const summary = new OperationSummary(plantCase);
  const table = operationTable(plantCase, hardware);
  const saved: Buffer[] = [];
  const addRows = async (rows: Parameters<typeof csvText>[0]): Promise<unknown> =>
    csv === true ? print(csvText(rows)) : saved.push(Buffer.from(csvText(rows)));

  if (csv) await addRows([table.header]);
  if (json) await print('{ "points": [');
  let separator = "\n";
  for await (const points of slices) {
    for (const point of points) summary.add(point);
    if (csv) await addRows(points.map((point) => table.rowOf(point)));
    if (json) await print(separator + points.map((point) => JSON.stringify(point)).join(",\n"));
    separator = ",\n";
  }
  if (json) await print("\n] }\n");
  else if (csv !== true) console.log(String(summary));
  if (typeof csv !== "string") return;
  await writeAtomically(csv, Buffer.concat([Buffer.from("\uFEFF"), ...saved])).catch((error: unknown) => {
    throw new InputError(csv, `cannot be written: ${messageOf(error)}`);
  });
  console.error(printable(`Wrote ${csv}`));
}

export function addOperate(program: Command): void {
  const command = program
    .command("operate")
    .description("run a design, or the plant as it stands, at other operating points")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .argument("[design]", "a design file, or a result whose best design is taken")
    .option("--data <file>", "a table of points, or a JSON case whose periods are the points (default: the case's)")
    .option(
      "--json",
      "print {points: [{name, hours, holds, operatingCost, emissions, utilityLoads, power, heatPumps, loops, pressureDrops, misses, mixers, design}]}",
    )
    .option("--csv [file]", "write a row for each point to this file, or print them")
    .option("--pipeline <preset|file>", "take the cost and emission models from this pipeline")
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option("--force", "replace a file of that name")
    .option("--workers <n>", "the most threads (default: all cores)", wholeFlag(1))
    .action(operate);
  addTableFlags(command);
}
