import { z } from "#core";
import { LIMITS } from "../../shared/limits.js";
import { caseDraftSchema, designDraftSchema } from "../../shared/work.js";
import { job } from "../route.js";
import { compare } from "./comparison.js";

const variantSchema = z.strictObject({ case: caseDraftSchema, design: designDraftSchema.nullable() });

export const scenariosRoutes = {
  /** Evaluates each variant, and says how it differs from the first. */
  "scenarios/compare": job(
    z.strictObject({ variants: z.array(variantSchema).min(1).max(LIMITS.compared) }),
    ({ variants }, context) => compare(context, variants),
  ),
};
