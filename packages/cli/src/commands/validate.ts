import type { Command } from "commander";
import { checkRun, wireRun } from "#core";
import { loadCase, loadSetup, printable } from "#library";
import { printWarning } from "../terminal.js";
import { cycleOption } from "./cycle-flag.js";

export function addValidate(program: Command): void {
  program
    .command("validate")
    .description("check a case, and a pipeline with it, and warn of likely slips")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .option("--pipeline <preset|file>", "also check this pipeline")
    .addOption(cycleOption())
    .action(async (casePath: string, { pipeline, cycle }: { pipeline?: string; cycle?: number }) => {
      const onWarning = printWarning;
      const { setup, registry } = await loadSetup(loadCase(casePath, { onWarning, cycle }), { pipeline, onWarning });
      const run = wireRun(setup, registry, onWarning);
      try {
        checkRun(run);
        run.baseline.warnings.forEach(onWarning);
      } finally {
        (await run.close()).forEach(onWarning);
      }
      const { streams, utilities, periods } = setup.case;
      const counts = `streams ${streams.length}, utilities ${utilities.length}, periods ${periods.length}, existing exchangers ${run.plant.exchangers.length}`;
      console.log(printable(`${casePath} is valid (${counts}).${pipeline ? ` So is the pipeline ${pipeline}.` : ""}`));
    });
}
