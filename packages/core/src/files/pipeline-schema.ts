import { z } from "zod";
import type { Design } from "./design.js";
import { fileHeader } from "./validate.js";

export const strategySpecSchema = z.union([z.string(), z.looseObject({ use: z.string() })]);
const strategies = z.array(strategySpecSchema);

export const stopSchema = z
  .strictObject({
    generations: z.int().min(0),
    evaluations: z.int().min(1),
    seconds: z.number().positive().max(2e6),
    stagnation: z.int().min(1).describe("Generations with no better design"),
    target: z.number().describe("A value of the first objective"),
  })
  .partial();

export const pipelineSchema = z
  .strictObject({
    ...fileHeader,
    extends: z.string().describe("The preset to start from"),
    plugins: z.array(z.string()).describe("Files, relative to the pipeline, or npm packages"),
    objectives: strategies.min(1),
    constraints: strategies.describe("Limits of your own, beside those of the case"),
    search: strategySpecSchema,
    topologyEncoder: strategySpecSchema.nullable(),
    heatLoadSolver: strategySpecSchema.nullable(),
    constraintHandlers: strategies,
    mixerSelector: strategySpecSchema,
    costModel: strategySpecSchema,
    emissionModel: strategySpecSchema,
    heatPumpModel: strategySpecSchema.describe('The COP of heat pumps. Default: "carnot-share"'),
    postOptimizers: strategies,
    executor: strategySpecSchema,
    reporters: strategies,
    start: z
      .union([z.string().min(1), z.looseObject({})])
      .describe('The design to start from: a design or result, its file relative to the pipeline, or "existing"'),
    stop: stopSchema,
    maxDesigns: z.int().min(1).max(1000).describe("How many designs the result holds"),
    seed: z.int().min(0).max(4294967295),
  })
  .partial()
  .required({ formatVersion: true });

export type StopRules = z.infer<typeof stopSchema>;
/** `"name"` or `{ "use": "name", ...options }`. */
export type StrategySpec = z.infer<typeof strategySpecSchema>;
/** A pipeline as a file or a preset states it: every key is optional. */
export type PipelineInput = Partial<z.infer<typeof pipelineSchema>>;

/** A strategy with every option filled in. */
export interface ResolvedStrategy {
  use: string;
  [option: string]: unknown;
}

/** A pipeline with every default filled in. */
export interface Pipeline {
  formatVersion: 1;
  plugins: string[];
  objectives: ResolvedStrategy[];
  /** Absent if there are none. */
  constraints?: ResolvedStrategy[];
  search: ResolvedStrategy;
  topologyEncoder: ResolvedStrategy | null;
  heatLoadSolver: ResolvedStrategy | null;
  constraintHandlers: ResolvedStrategy[];
  mixerSelector: ResolvedStrategy;
  costModel: ResolvedStrategy;
  emissionModel: ResolvedStrategy;
  /** Absent if the pipeline names none, which is as "carnot-share". */
  heatPumpModel?: ResolvedStrategy;
  postOptimizers: ResolvedStrategy[];
  executor: ResolvedStrategy;
  reporters: ResolvedStrategy[];
  /** The design itself, "existing", or a file that has yet to be read. */
  start?: Design | string;
  stop: StopRules;
  maxDesigns: number;
  seed: number;
}
