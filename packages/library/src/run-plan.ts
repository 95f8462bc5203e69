import {
  pricedPoints,
  roundsFor,
  rowName,
  type Listed,
  type OperatingPoints,
  type Priced,
  startInPeriods,
} from "#operation";
import { TABLE_OPTIONS, tableOptionsIn, withListedPrices, yearRounds } from "#plant-data";
import {
  InputError,
  isUserFile,
  nameOfFile,
  parseCase,
  parseDesign,
  type GivenDesign,
  type Case,
  type CaseInput,
  type MultiRoundRun,
  type RunSetup,
  type UserFile,
  type WiredRun,
} from "#core";
import { attainablePeriods, isAttainable } from "./attainable.js";
import { pricedPeriods, type TypicalPeriodsOptions } from "./periods.js";
import { pricingRun, withPrices } from "./pricing.js";
import { loadPipeline, loadSetup, type SetupOptions, type LoadedPipeline } from "./setup.js";

/** All but `data` are those of `typicalPeriods`. */
export interface DataOptions extends Omit<TypicalPeriodsOptions, "seed" | "error"> {
  /** The file of a table of points. The periods are drawn from it, and each design is operated through its rows. */
  data?: UserFile;
}

/** Fewer extreme rows than usual will do, since those that fail are added. */
const EXTREMES = 6;

type PlanOptions = SetupOptions & DataOptions;

async function drawnFrom(
  run: WiredRun,
  { data: file, count, extremes = EXTREMES, hours, onWarning, ...options }: PlanOptions,
): Promise<Omit<RunSetup, "pipeline"> & { rounds: MultiRoundRun }> {
  const plantCase = run.plant.case;
  if (!isUserFile(file))
    throw new InputError("options", [
      { place: "data", message: "must be the path of a table of points, or { name, bytes }" },
    ]);
  const data = nameOfFile(file);
  if (plantCase.uncertainty)
    throw new InputError(
      data,
      'cannot go with the case\'s "uncertainty": its ranges would be added to the extreme rows, which are disturbed already. Remove "uncertainty", or run the case that `henkit periods --extremes 0` writes',
    );
  const begun = performance.now();
  const choices = { count, extremes };
  let listed!: Listed<OperatingPoints>;
  let priced!: Priced<OperatingPoints>;
  const drawn = await pricedPeriods(plantCase, file, { ...tableOptionsIn(options), ...choices, hours }, (read) => {
    listed = read;
    return (priced = pricedPoints(read, run));
  });
  drawn.warnings.forEach((warning) => onWarning?.(warning));
  const attainable = attainablePeriods(priced.case, drawn, choices);
  if (attainable.unmet.length > 0) {
    const names = attainable.unmet.slice(0, 3).map((row) => rowName(drawn.points, row));
    onWarning?.(
      `${data}: with the case's utilities and least approach, no network can meet at least ${attainable.unmet.length} row(s), such as ${names.join(", ")}. They are replayed, but are no periods; check them for false readings`,
    );
  }
  const made = withListedPrices(attainable, listed, priced !== listed);
  return {
    case: made.case,
    origin: { case: plantCase, periods: made.periods },
    rounds: yearRounds(
      { source: data, ...priced, periodOfRow: attainable.periodOfRow },
      { secondsSpent: (performance.now() - begun) / 1000, canHold: (point) => isAttainable(point, 0, true) },
    ),
  };
}

/** A start with loads for the case's own periods is carried over to the drawn ones. */
function withStartIn(loaded: LoadedPipeline, drawn?: Omit<RunSetup, "pipeline">): LoadedPipeline {
  const { pipeline, startSource } = loaded;
  const { exchangers } = (pipeline.start ?? {}) as Partial<GivenDesign>;
  const count = Array.isArray(exchangers) && exchangers.every((unit) => unit?.loads) && exchangers[0]?.loads?.length;
  if (!drawn?.origin || count === drawn.case.periods.length || count !== drawn.origin.case.periods.length)
    return loaded;
  const { case: own, periods } = drawn.origin;
  const basePeriods = periods.map(({ period }) => period);
  const start = startInPeriods(own, parseDesign(pipeline.start, own, startSource), drawn.case, basePeriods);
  return { ...loaded, pipeline: { ...pipeline, start } };
}

/** The setup of a run, and its rounds if it has `data` or its case has `uncertainty`. */
export async function planRun(
  plantCase: Promise<Case> | CaseInput,
  options: PlanOptions,
): Promise<Awaited<ReturnType<typeof loadSetup>> & { rounds?: MultiRoundRun }> {
  if (options.data === undefined) {
    const stray = (["count", "extremes", "hours", ...TABLE_OPTIONS] as const).filter(
      (key) => key !== "onTableRead" && options[key] !== undefined,
    );
    const problems = stray.map((place) => ({ place, message: 'is about a table of plant data, so it needs "data"' }));
    if (problems.length > 0) throw new InputError("options", problems);
    const loaded = await loadSetup(plantCase, options);
    return { ...loaded, rounds: roundsFor(loaded.setup.case) };
  }
  const loading = loadPipeline(options, plantCase);
  // A faulty pipeline is reported with the faults of the case and the table, so these are read at the listed prices.
  const models = loading.catch(() => loadPipeline({}));
  const drawn = Promise.resolve(plantCase).then((given) =>
    withPrices(
      pricingRun(parseCase(given), {}, () => undefined, models),
      (run) => drawnFrom(run, options),
    ),
  );
  const loaded = await loadSetup(
    drawn.then((each) => each.case),
    options,
    loading.then(async (own) => withStartIn(own, await drawn.catch(() => undefined))),
  );
  const { origin, rounds } = await drawn;
  return { ...loaded, setup: { ...loaded.setup, origin }, rounds };
}
