import { FILL_IN, lacksOf, loadPartialCase, printable, saveCase, withMarks } from "#library";
import type { Command } from "commander";
import { formatJson } from "#core";
import { printWarning } from "../terminal.js";
import { cycleOption } from "./cycle-flag.js";

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("print a case as JSON in the model's units, or write it as JSON or a workbook")
    .argument("<input>", "the plant: JSON, a workbook or a table")
    .option("--out <file>", "write this .json or .xlsx file")
    .option("--force", "replace a file of that name")
    .addOption(cycleOption())
    .action(async (input: string, { out, force, cycle }: { out?: string; force?: boolean; cycle?: number }) => {
      const { plantCase, gaps } = await loadPartialCase(input, { onWarning: printWarning, cycle });
      if (gaps.length > 0) printWarning(`${input} lacks ${lacksOf(gaps).join("; ")}. Each is marked "${FILL_IN}"`);
      if (out === undefined) return console.log(formatJson(withMarks(plantCase, gaps)));
      await saveCase(out, plantCase, { force, gaps });
      console.error(printable(`Wrote ${out}`));
    });
}
