import { heading, intro, note, paragraph, table, type Content } from "#documents";
import { clientWording } from "../client-text.js";
import { driftViewOf } from "../drift.js";
import type { ReportContext } from "./context.js";

/** How the recommended design takes disturbances. */
export function driftSection({ result, outcome, choices }: ReportContext): Content {
  if (!outcome.isRecommended) return false;
  const worded = clientWording(result.case);
  const {
    leftOut,
    verdict,
    margin,
    limits = [[]],
    travel = [[]],
    caution,
  } = driftViewOf(result, outcome.featured.design);
  const valves = table(travel, "ll");
  return [
    heading(2, `If the plant drifts${choices.length > 1 ? `: ${outcome.featured.title}` : ""}`),
    [leftOut, verdict, margin].map((text) => paragraph(text && worded(text))),
    table(limits, "lll"),
    note(caution && worded(caution)),
    valves && [
      heading(3, "Range of each control valve"),
      intro(
        "The bypassed or recycled flow, as a share of the flow that comes to the unit, at the cheapest settings within the ranges. Size each valve for this span.",
      ),
      valves,
    ],
  ];
}
