import type { EvaluatedDesign, Result } from "#core";
import { driftViewOf } from "../drift.js";
import { textTable } from "./text-table.js";

export function driftSummary(result: Result, design: EvaluatedDesign): string {
  const { leftOut, verdict, margin, limits, caution } = driftViewOf(result, design);
  return ["If the plant drifts", leftOut, verdict, margin, limits && textTable(limits, "lll"), caution]
    .filter(Boolean)
    .join("\n");
}
