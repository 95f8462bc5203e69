import { caseAfterRetrofit, FILL_IN, lacksOf, loadCase, loadPartialCase, printable } from "#library";
import { saveCase, statedDesign, withMarks, type Gap } from "#library";
import type { Command } from "commander";
import { formatJson, InputError, type Case } from "#core";
import { printWarning } from "../terminal.js";
import { cycleOption } from "./cycle-flag.js";

interface Flags {
  out?: string;
  force?: boolean;
  cycle?: number;
  design?: string;
  withDesign?: string;
  rate?: boolean;
  pipeline?: string;
}

async function caseToWrite(input: string, flags: Flags): Promise<{ plantCase: Case; gaps: Gap[] }> {
  const { cycle, design, rate, pipeline } = flags;
  const options = { onWarning: printWarning, cycle };
  if (design === undefined) {
    if (rate || pipeline !== undefined)
      throw new InputError(rate ? "--rate" : "--pipeline", "is for a design; add --design FILE");
    return loadPartialCase(input, options);
  }
  const after = await caseAfterRetrofit(await loadCase(input, options), design, { rate, pipeline });
  after.warnings.forEach(printWarning);
  for (const note of after.notes) console.error(`note: ${printable(note)}`);
  return { plantCase: after.case, gaps: [] };
}

async function convert(input: string, flags: Flags): Promise<void> {
  const { out, force, withDesign } = flags;
  if (withDesign !== undefined && !/\.xlsx$/i.test(out ?? ""))
    throw new InputError("--with-design", "fills a sheet of a workbook; add --out FILE.xlsx");
  const { plantCase, gaps } = await caseToWrite(input, flags);
  if (gaps.length > 0) printWarning(`${input} lacks ${lacksOf(gaps).join("; ")}. Each is marked "${FILL_IN}"`);
  if (out === undefined) return console.log(formatJson(withMarks(plantCase, gaps)));
  const design = withDesign === undefined ? undefined : await statedDesign(withDesign, plantCase, printWarning);
  await saveCase(out, plantCase, { force, gaps, design });
  console.error(printable(`Wrote ${out}`));
}

export function addConvert(program: Command): void {
  program
    .command("convert")
    .description("print a case as JSON in the model's units, or write it as JSON or a workbook")
    .argument("<input>", "the plant: JSON, a workbook or a table")
    .option("--out <file>", "write this .json or .xlsx file")
    .option("--force", "replace a file of that name")
    .addOption(cycleOption())
    .option("--design <file>", "write the plant after this retrofit: a case whose plant as it stands is the design")
    .option("--rate", "ignore that design's loads, and find them from its hardware")
    .option("--pipeline <preset|file>", "take the models for that design from this pipeline")
    .option("--with-design <file|existing>", 'put this design on the workbook\'s sheet "Design", to edit')
    .action(convert);
}
