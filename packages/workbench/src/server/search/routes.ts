import { z } from "#core";
import { caseDraftSchema, designDraftSchema, searchSettingsSchema } from "../../shared/work.js";
import { job, route } from "../route.js";
import { runSearch } from "./run-search.js";

/** Alone, these are least for the plant as it stands. */
const ONLY_IN_FRONTS = ["annualizedCapitalCost", "modifications"];

export const searchRoutes = {
  /** The objectives of the pipeline, and those that can be chosen in their place. */
  "search/objectives": route(z.object({}), async (_, context) => {
    const { pipeline, registry } = await context.pipeline();
    const all = registry.list().filter(({ kind, name }) => kind === "objective" && !ONLY_IN_FRONTS.includes(name));
    return { own: pipeline.objectives.map(({ use }) => use), others: all.map(({ name }) => name) };
  }),

  // Strict: a page chooses among the pipeline's parts by name, and can pass them no option.
  "search/run": job(
    z.strictObject({
      case: caseDraftSchema,
      start: z.strictObject({ design: designDraftSchema.nullable(), kept: z.array(z.string()) }).optional(),
      settings: searchSettingsSchema.prefault({}),
      attempt: z.int().min(0).max(1e9).default(0),
    }),
    runSearch,
  ),
};
