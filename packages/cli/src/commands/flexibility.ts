import { flexibility, flexibilitySummary } from "#library";
import type { Command } from "commander";
import { formatJson } from "#core";
import { printWarning, wholeFlag } from "../terminal.js";
import { pointProgress } from "./point-progress.js";

interface Flags {
  json?: boolean;
  rate?: boolean;
  pipeline?: string;
  draws?: number;
  seed?: number;
  workers?: number;
}

export function addFlexibility(program: Command): void {
  program
    .command("flexibility")
    .description("search for how far the plant may drift before a design misses a target")
    .argument("<case>", 'the plant, with the ranges in its "uncertainty"')
    .argument("[design]", "a design file, or a result whose best design is taken (default: the plant as it stands)")
    .option("--json", "print {index, shareHeld, limitingPoint, misses, worst}")
    .option("--pipeline <preset|file>", "take the cost and emission models from this pipeline")
    .option("--rate", "ignore the design's loads, and find them from its hardware")
    .option("--draws <n>", "the number of random points (default: 1000)", wholeFlag(1))
    .option("--seed <n>", "the seed of the random points", wholeFlag(0))
    .option("--workers <n>", "the most threads (default: all cores)", wholeFlag(1))
    .action(async (casePath: string, designPath: string | undefined, { json, ...options }: Flags) => {
      const found = await flexibility(casePath, designPath, { ...options, onProgress: pointProgress() });
      found.warnings.forEach(printWarning);
      console.log(json ? formatJson(found) : flexibilitySummary(found));
    });
}
