import { z } from "#core";
import { MOST_BUDGETS, type PlanProgress } from "#operation";
import { caseDraftSchema, designDraftSchema } from "../../shared/work.js";
import { job, type JobControl } from "../route.js";
import { EXPORT_KINDS, exported } from "./exports.js";
import { bestYears, projectOf } from "./project.js";

const choiceSchema = z.strictObject({
  case: caseDraftSchema,
  design: designDraftSchema,
  off: z.array(z.string()).default([]),
  years: z.record(z.string(), z.int().min(0).max(MOST_BUDGETS)).default({}),
  budgets: z.array(z.number().min(0)).max(MOST_BUDGETS).default([]),
});

type Control = JobControl<PlanProgress>;

export const projectRoutes = {
  /** The design's measures, and the stages and the cash flow of those that are on, in their years. */
  "project/plan": job(choiceSchema, (choice, context, control: Control) => projectOf(context, choice, control)),
  /** The years that give the highest net present value within the budgets. */
  "project/order": job(choiceSchema, (choice, context, control: Control) => bestYears(context, choice, control)),
  "project/export": job(
    choiceSchema.extend({
      kind: z.enum(EXPORT_KINDS),
      design: designDraftSchema.nullable(),
      units: z.record(z.string(), z.string()).default({}),
    }),
    (request, context, control: Control) => exported(context, request, control),
  ),
};
