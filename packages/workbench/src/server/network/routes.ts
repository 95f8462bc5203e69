import { z } from "#core";
import { editSchema, modeSchema } from "../../shared/network-edits.js";
import { workSchema } from "../../shared/work.js";
import { job, route, type JobControl } from "../route.js";
import { applyEdits } from "./apply.js";
import type { NetworkParts } from "./evaluation.js";
import { mendsOf, type Mends } from "./mends.js";
import { suggestionFor } from "./suggestions.js";
import { viewOf } from "./view.js";
import { conditionsSchema, whatIf } from "./what-if.js";

const MOST_EDITS = 500;

const networkSchema = workSchema
  .pick({ case: true, design: true, kept: true, estimated: true })
  .extend({ mode: modeSchema.default("design") });

export const networkRoutes = {
  /** A design, or the plant as it stands: its evaluation, and what to draw. */
  "network/view": route(networkSchema, ({ mode, ...parts }, context) => viewOf(context, parts, mode)),

  /** Answers with the parts of the work that the edits change, and with the view of the outcome. */
  "network/edit": route(
    networkSchema.extend({ edits: z.array(editSchema).max(MOST_EDITS) }),
    async ({ mode, edits, ...before }, context) => {
      const { parts, ...said } = await applyEdits(context, before, mode, edits);
      const changed = Object.entries(parts).filter(([key, part]) => part !== before[key as keyof NetworkParts]);
      const changes: Partial<NetworkParts> = Object.fromEntries(changed);
      return { ...said, changes, view: await viewOf(context, parts, mode) };
    },
  ),

  "network/mends": job(networkSchema, ({ mode, ...parts }, context, control: JobControl<Mends>) =>
    mendsOf(context, parts, mode, control),
  ),

  "network/what-if": job(
    networkSchema.extend({ conditions: conditionsSchema, period: z.int().min(0).default(0) }),
    ({ mode, conditions, period, ...parts }, context) => whatIf(context, parts, mode, conditions, period),
  ),

  "network/suggest": job(
    workSchema
      .pick({ case: true })
      .extend({ kind: z.enum(["heat pump", "loop"]), name: z.string(), hasTank: z.boolean() }),
    async ({ case: draft, kind, name, hasTank }, context) => ({
      suggestion: suggestionFor(await context.run(draft), kind, name, hasTank),
    }),
  ),
};
