import { z } from "zod";
import { caseSchema, type Case } from "./case-schema.js";
import { checkCase } from "./case.js";
import { designKeys } from "./design.js";
import { detailsSchema, metricsSchema, violationSchema } from "./evaluation-schema.js";
import { pipelineSchema, type Pipeline } from "./pipeline-schema.js";
import { fileHeader, parseFile } from "./validate.js";
import { replaySchema, yearSchema } from "./year-schema.js";

const evaluatedDesign = z.strictObject({ ...designKeys, metrics: metricsSchema, details: detailsSchema });

const resultDesign = evaluatedDesign.extend({
  objectives: z.array(z.number()).describe("In the order of the pipeline's objectives"),
  knee: z.literal(true).optional().describe("The best compromise on a front"),
  flexibility: z
    .strictObject({
      index: z.number().describe("The largest multiple of the ranges in which no failing point was found"),
      shareHeld: z.number().describe("The share of random points within the ranges that hold"),
    })
    .optional()
    .describe("On a case with uncertainty"),
  replay: replaySchema.optional(),
});

const historyEntry = z.strictObject({
  generation: z.number(),
  evaluations: z.number(),
  seconds: z.number(),
  best: z.number().optional().describe("The first objective of the best feasible design so far"),
});

const recordedRate = z.array(z.number()).optional().describe("By period; absent if it is a function of the energy");
const recordedRates = z.strictObject({ price: recordedRate, emissionFactor: recordedRate });

export const resultSchema = z.strictObject({
  ...fileHeader,
  version: z.string(),
  case: caseSchema,
  pipeline: pipelineSchema,
  seed: z.number(),
  isGiven: z.literal(true).optional().describe("It holds one design of the user's, and no search was made"),
  inputUnits: z
    .record(z.string(), z.strictObject({ unit: z.string(), factor: z.number(), offset: z.number() }))
    .optional()
    .describe("By quantity, the units of the case's file that are not henkit's: theirs = henkit's · factor + offset"),
  baseline: evaluatedDesign.extend({ objectives: z.array(z.number()), replay: replaySchema.optional() }),
  designs: z.array(resultDesign),
  alternatives: z.array(resultDesign).optional().describe("With several objectives: good topologies off the front"),
  mustChange: z.array(z.string()).optional().describe("The pipeline's constraints that the plant as it stands breaks"),
  inconclusive: z
    .literal(true)
    .optional()
    .describe("Nothing better than the plant as it stands was found, but the search was too short to rule it out"),
  closest: evaluatedDesign.extend({ violations: z.array(violationSchema) }).optional(),
  nominal: z
    .strictObject({ totalAnnualCost: z.number(), capitalCost: z.number() })
    .optional()
    .describe("On a case with uncertainty: the cheapest design that was found for the periods alone"),
  year: yearSchema.optional(),
  prices: z
    .strictObject({
      annuity: z.number(),
      hasFunctions: z.literal(true).optional().describe("Some price or factor is a function, and no law or rate"),
      utilities: z.array(recordedRates.extend({ name: z.string() })),
      electricity: recordedRates.optional(),
    })
    .optional()
    .describe("Where plugins have priced the run: their prices, which replace the case's"),
  floor: z
    .strictObject({ totalAnnualCost: z.number(), method: z.string() })
    .optional()
    .describe("A cost that no feasible design can beat. Absent where the prices rule out a proof"),
  evaluations: z.number(),
  seconds: z.number(),
  stoppedBy: z.enum(["generations", "evaluations", "seconds", "stagnation", "target", "finished", "interrupted"]),
  atBudget: z
    .strictObject({
      best: z.number().optional().describe("The first objective of the best feasible design"),
      front: z.array(z.array(z.number())).optional().describe("With several objectives, those of the front"),
    })
    .optional()
    .describe("With a budget of evaluations or seconds: what the search had found when that was spent"),
  history: z.array(historyEntry),
  statistics: z.record(z.string(), z.number()).describe("What the strategies counted"),
  warnings: z.array(z.string()),
});

export type EvaluatedDesign = z.infer<typeof evaluatedDesign>;
export type ResultDesign = z.infer<typeof resultDesign>;
export type HistoryEntry = z.infer<typeof historyEntry>;
export type Result = Omit<z.infer<typeof resultSchema>, "case" | "pipeline"> & { case: Case; pipeline: Pipeline };

export function parseResult(data: unknown, source = "result"): Result {
  const result = parseFile(resultSchema, data, source);
  return { ...result, case: checkCase(result.case, `${source}: case`), pipeline: result.pipeline as Pipeline };
}
