import { TABLE_OPTIONS } from "#plant-data";
import { MOST_BUDGETS } from "#operation";
import { InputError, pipelineSchema, resultSchema, suggest, validate, z } from "#core";

/** For a value that goes into a pipeline, a case or another schema, and is checked there. */
const checkedLater = z.unknown();
const allCheckedLater = <Key extends string>(keys: readonly Key[]): Record<Key, z.ZodUnknown> =>
  Object.fromEntries(keys.map((key) => [key, checkedLater])) as Record<Key, z.ZodUnknown>;

const callback = z.custom((value) => typeof value === "function", "must be a function").nullable();
const signal = z.looseObject({ aborted: z.boolean() }).nullable();
const budgets = z.array(z.number().min(0)).max(MOST_BUDGETS).readonly();
const table = allCheckedLater(TABLE_OPTIONS);
const pricing = { pipeline: checkedLater, plugins: z.array(z.unknown()).nullable() };
const rate = z.boolean();
const work = { ...pricing, rate, workers: z.int().min(1), signal, onProgress: callback };

/** The options of each of the library's functions. */
export const OPTIONS = {
  optimize: {
    ...pricing,
    ...table,
    ...allCheckedLater([
      "seed",
      "time",
      "target",
      "workers",
      "objectives",
      "start",
      "data",
      "count",
      "extremes",
      "hours",
    ]),
    ...allCheckedLater(["maxModifications", "maxInvestment", "maxPayback", "maxEmissions"]),
    on: z.record(z.string(), callback.optional()),
    rate,
    force: z.boolean().nullable(),
    resume: z.boolean().nullable(),
    signal,
    out: z.string(),
    checkpointSeconds: z.number().or(z.literal(Infinity)),
  },
  operate: { ...work, ...table, data: checkedLater, settings: checkedLater },
  flexibility: { ...work, draws: z.int().min(1), seed: z.int().min(0) },
  targets: { ...pricing, minApproach: checkedLater, sweep: checkedLater, cycle: z.number().positive() },
  plan: { ...pricing, budgets, rate: z.boolean(), signal, onProgress: callback },
  costFloor: pricing,
  resultOfDesign: { ...pricing, rate: z.boolean(), units: resultSchema.shape.inputUnits },
  report: {
    budgets,
    plan: z.looseObject({
      measures: z.array(z.unknown()),
      stages: z.array(z.unknown()),
      cashFlow: z.array(z.unknown()),
    }),
    effort: z.number().min(0).or(z.literal(Infinity)),
    period: z.string().or(z.int()),
    date: z.date(),
    onProgress: callback,
  },
};

/** Refuses unknown and faulty options, all in one error. It does not compile unless the shape has every option's key. */
export function checkOptions<Options extends object>(options: Options, shape: Record<keyof Options, z.ZodType>): void {
  const known = Object.keys(shape);
  const hintFor = (key: string): string =>
    Object.hasOwn(pipelineSchema.shape, key) ? 'it belongs in "pipeline"' : suggest(key, known);
  const problems = [
    ...Object.keys(options).flatMap((key) =>
      known.includes(key) ? [] : { place: key, message: `unknown option; ${hintFor(key)}` },
    ),
    ...validate(z.object(shape as z.ZodRawShape).partial(), options).problems,
  ];
  if (problems.length > 0) throw new InputError("options", problems);
}
