import { plan, planSummary, type PlanOptions } from "#library";
import type { Command } from "commander";
import { formatJson } from "#core";
import { printWarning } from "../terminal.js";
import { budgetsOption } from "./budgets-flag.js";
import { pointProgress } from "./point-progress.js";

type Flags = Pick<PlanOptions, "budgets" | "rate" | "pipeline"> & { json?: boolean };

export function addPlan(program: Command): void {
  program
    .command("plan")
    .description("divide a design into measures, and put them into stages")
    .argument("<case>", "the plant")
    .argument("<design>", "a design, with loads or with areas alone, or a result whose best design is taken")
    .addOption(budgetsOption())
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option("--json", "print {measures, stages, cashFlow, netPresentValue}")
    .option("--pipeline <preset|file>", "take the cost and emission models, and constraints, from this pipeline")
    .action(async (casePath: string, designPath: string, { json, ...options }: Flags) => {
      const shown = {
        measures: pointProgress("steps in finding the measures"),
        stages: pointProgress("steps in ordering the stages"),
      };
      const found = await plan(casePath, designPath, {
        ...options,
        onProgress: ({ phase, done, total }) => shown[phase](done, total),
      });
      found.warnings.forEach(printWarning);
      console.log(json ? formatJson(found) : planSummary(found));
    });
}
