// The one document that the views edit. The page imports only its types.
import { z, type CaseInput, type Design } from "#core";
import { LIMITS } from "./limits.js";

/** Data while it is typed: anything may be missing, and a number may be "FILL IN" or the text that was typed. */
export type Draft<T> = T extends number
  ? number | string
  : T extends readonly (infer Item)[]
    ? Draft<Item>[]
    : T extends object
      ? { [Key in keyof T]?: Draft<T[Key]> }
      : T;

/** Exactly what is saved as the case's file, so in henkit's units. */
export type CaseDraft = Draft<CaseInput>;

type Exchanger = Design["exchangers"][number];
/** A design that may be given by its hardware, and may no longer fit the case. */
export type DesignDraft = Omit<Design, "exchangers"> & {
  exchangers: (Omit<Exchanger, "loads" | "mixers"> & Partial<Pick<Exchanger, "loads" | "mixers">>)[];
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const caseDraftSchema = z.custom<CaseDraft>(isRecord, "expected a case");
export const designDraftSchema = z.custom<DesignDraft>(
  (value) => isRecord(value) && Array.isArray(value.exchangers) && value.exchangers.every(isRecord),
  "expected a design",
);

const variantKeys = {
  case: caseDraftSchema,
  /** With null, the plant as it stands. */
  design: designDraftSchema.nullable().default(null),
  /** The names of the units that a search must leave as they are. */
  kept: z.array(z.string()).default([]),
};

const scenarioSchema = z.object({ id: z.string(), name: z.string(), ...variantKeys });

const projectSchema = z.object({
  /** The measures that are switched off. */
  off: z.array(z.string()).default([]),
  /** By measure. */
  years: z.record(z.string(), z.number()).default({}),
  budgets: z.array(z.number()).default([]),
});

export const searchSettingsSchema = z.strictObject({
  seconds: z.number().positive().max(LIMITS.searchSeconds).default(10),
  /** The name of a registered objective. Default: the pipeline's. */
  objective: z.string().optional(),
  maxModifications: z.int().min(0).optional(),
  maxInvestment: z.number().min(0).optional(),
  maxPayback: z.number().min(0).optional(),
  maxEmissions: z.number().optional(),
});

/** Every key but `case` has a default, so that work from an earlier release opens. */
export const workSchema = z.object({
  ...variantKeys,
  /** The unit in which the user reads and types each quantity. */
  units: z.record(z.string(), z.string()).default({}),
  /** The existing units whose size in the case is henkit's estimate. Once the case states another size, it is the user's. */
  estimated: z.array(z.object({ name: z.string(), size: z.number().optional() })).default([]),
  /** The figures of the case that are only typical, each as JSON under its path. See plant/typical.ts. */
  typical: z.record(z.string(), z.string()).default({}),
  scenarios: z.array(scenarioSchema).max(LIMITS.scenarios).default([]),
  project: projectSchema.prefault({}),
  search: searchSettingsSchema.prefault({}),
});

export type Work = z.output<typeof workSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type SearchSettings = z.output<typeof searchSettingsSchema>;
