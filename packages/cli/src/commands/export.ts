import type { Command } from "commander";
import { exportProblem, loadCase, printable } from "#library";
import { printWarning } from "../terminal.js";

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write the problem of a design's loads as an AMPL .nl file, for any solver")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .argument("<design>", "a design file, or a result whose best design is taken")
    .requiredOption(
      "--out <stub>",
      "write STUB.nl, the names in STUB.col and STUB.row, and STUB.henkit.json for `evaluate`",
    )
    .option("--pipeline <preset|file>", "take the cost and emission models and the first objective from this pipeline")
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option("--pin-breaks", "keep each break of a stream's curve in its unit, which makes the equations exact")
    .action(
      async (
        casePath: string,
        design: string,
        flags: { out: string; pipeline?: string; pinBreaks?: boolean; rate?: boolean },
      ) => {
        const plantCase = await loadCase(casePath, { onWarning: printWarning });
        const { paths, variables, constraints } = await exportProblem(plantCase, design, {
          ...flags,
          onWarning: printWarning,
        });
        console.log(printable(`Wrote ${variables} variables and ${constraints} constraints: ${paths.join(", ")}.`));
      },
    );
}
