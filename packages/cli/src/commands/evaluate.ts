import type { Command } from "commander";
import { formatJson } from "#core";
import { evaluateInContext, evaluationSummary, loadCase } from "#library";
import { EXIT, printWarning } from "../terminal.js";

interface Flags {
  json?: boolean;
  rate?: boolean;
  pipeline?: string;
}

export function addEvaluate(program: Command): void {
  program
    .command("evaluate")
    .description("score one design, or the plant as it stands")
    .argument("<case>", "the plant: JSON, a workbook or a table")
    .argument(
      "[design]",
      "a design file, a result whose best design is taken, or a solver's .sol for a problem of `export`",
    )
    .option("--json", "print {feasible, violations, metrics, details, crossPinch, warnings, design, saving, payback}")
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option("--pipeline <preset|file>", "take the cost and emission models and the constraints from this pipeline")
    .action(async (casePath: string, designPath: string | undefined, flags: Flags) => {
      const warnings: string[] = [];
      const plantCase = await loadCase(casePath, { onWarning: (message) => warnings.push(message) });
      const { json, ...options } = flags;
      const { evaluation, wasRated } = await evaluateInContext(plantCase, designPath, options);
      evaluation.warnings.unshift(...warnings);
      evaluation.warnings.forEach(printWarning);
      if (json) console.log(formatJson(evaluation));
      else console.log(evaluationSummary(evaluation, plantCase, wasRated));
      if (!evaluation.feasible) process.exitCode = EXIT.infeasible;
    });
}
