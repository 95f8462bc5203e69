import { loadPoints, TABLE_OPTIONS, tableOptionsIn, type TableOptions } from "#plant-data";
import {
  billedLoadsOf,
  chargesOf,
  flexibilityOf,
  pricedPoints,
  hardwareOf,
  MILD_RANGES,
  pointsOfCase,
  pointsOfPeriods,
  pumpSettingsOf,
  refuseTanks,
  withPeriods,
  workThrough,
  type Flexibility,
  type FlexibilityOptions,
  type Hardware,
  type Listed,
  type OperatedPoint,
  type PumpSettings,
  type WorkOptions,
} from "#operation";
import {
  InputError,
  isUserFile,
  nameOfFile,
  parseCase,
  parseDesign,
  Plant,
  type Case,
  type CaseInput,
  type Result,
  type UserFile,
  type WiredRun,
} from "#core";
import { checkedCase } from "./case-source.js";
import {
  designData,
  designFile,
  designFrom,
  nameOfSource,
  type DesignSource,
  type RateOption,
} from "./design-source.js";
import { checkOptions, OPTIONS } from "./options.js";
import { pricingRun, warnOfLostPlugins, withPrices, type PricingOptions } from "./pricing.js";

export interface OperateOptions extends TableOptions, WorkOptions, PricingOptions, RateOption {
  /** A table of points, or a case with the same streams whose periods are the points. Default: the case's periods. */
  data?: CaseInput | UserFile;
  /** With false, the points have no `mixers` and no `design`, which saves memory on a long table. */
  settings?: boolean;
}

type OnWarning = (message: string) => void;

/** A run on plant data has periods of its own. Its areas are stated, so its loads are only a first guess. */
function hardwareOfYear(
  plantCase: Case,
  result: Partial<Result>,
  data: unknown,
  source: string,
  onWarning: OnWarning,
): Hardware {
  const drawn = parseCase(result.case, `${source}: case`);
  const hardware = hardwareOf(new Plant(drawn), parseDesign(data, drawn, source), onWarning);
  const alike = plantCase.periods.map(({ name }) =>
    Math.max(
      0,
      drawn.periods.findIndex((each) => each.name.startsWith(name)),
    ),
  );
  return parseDesign(withPeriods(hardware, alike), plantCase, source);
}

/** The hardware of a design or of the plant as it stands, and its heat pumps' COPs by the pipeline's model. */
async function hardwareFrom(
  plantCase: Case,
  design: DesignSource | undefined,
  options: PricingOptions & RateOption,
  { task, onWarning }: { task: string; onWarning: OnWarning },
): Promise<{ hardware: Hardware; pumps: PumpSettings }> {
  const source = design === undefined ? "existing.loops" : nameOfSource(design, "design");
  const file = design && ((await designFile(design, onWarning)) as Partial<Result> | null);
  warnOfLostPlugins(file, source, options, onWarning);
  return withPrices(pricingRun(plantCase, options, onWarning), async ({ plant, prices }) => {
    let hardware: Hardware;
    if (design === undefined) hardware = hardwareOf(plant, undefined, onWarning, prices);
    else if (file && file.year)
      hardware = hardwareOfYear(plantCase, file, await designData(design, onWarning, file), source, onWarning);
    else {
      const read = await designFrom(design, plant, prices, { rate: options.rate, onWarning, content: file });
      hardware = hardwareOf(plant, read.design, onWarning, prices);
    }
    refuseTanks(hardware, source, task);
    return { hardware, pumps: pumpSettingsOf(plant, prices, hardware) };
  });
}

/** Reads and checks everything, and gives the points a slice at a time, so that a long table need not be kept. */
export async function operateInSlices(
  given: CaseInput | UserFile,
  design: DesignSource | undefined,
  options: OperateOptions,
  onWarning: (message: string) => void,
): Promise<{ case: Case; hardware: Hardware; slices: AsyncGenerator<OperatedPoint[]> }> {
  checkOptions(options, OPTIONS.operate);
  const { data, settings: withSettings = true } = options;
  let plantCase = await checkedCase(given, onWarning);
  const { hardware, pumps } = await hardwareFrom(plantCase, design, options, { task: "operate", onWarning });
  const isTable = isUserFile(data) && !/\.jsonc?$/i.test(nameOfFile(data));
  const stray = TABLE_OPTIONS.find((key) => !isTable && key !== "onTableRead" && options[key] !== undefined);
  if (stray) throw new InputError("options", [{ place: stray, message: 'needs a table of points as "data"' }]);
  let points: Listed["points"];
  if (data === undefined) points = pointsOfPeriods(plantCase);
  else if (isTable) points = await loadPoints(data, plantCase, { ...tableOptionsIn(options), onWarning });
  else {
    const other = await checkedCase(data, onWarning);
    points = pointsOfCase(plantCase, other, nameOfSource(data, "data"));
    const maxRecycle = other.limits?.maxRecycle;
    if (maxRecycle !== undefined) plantCase = { ...plantCase, limits: { ...plantCase.limits, maxRecycle } };
  }
  const count = Array.isArray(points) ? points.length : points.count;
  const atPrices = <Value>(use: (run: WiredRun) => Value): Promise<Value> =>
    withPrices(pricingRun(plantCase, options, onWarning), use);
  const { listed, ...priced } = await atPrices((run) => pricedPoints({ case: plantCase, points }, run));
  const slices = workThrough<OperatedPoint>({ ...priced, hardware, pumps, withSettings }, count, options);

  /** A rate that is a function of the energy needs the loads of all points. */
  async function* charged(): AsyncGenerator<OperatedPoint[]> {
    const done: OperatedPoint[][] = [];
    for await (const slice of slices) done.push(slice);
    const all = done.flat();
    const operated = {
      rows: [...all.keys()],
      hours: Float64Array.from(all, ({ hours }) => hours),
      utilityLoads: all.map(billedLoadsOf),
    };
    const { operatingCost, emissions } = await atPrices(({ prices }) => chargesOf(listed!, prices.models, operated));
    all.forEach((point, row) => Object.assign(point, { operatingCost: operatingCost[row], emissions: emissions[row] }));
    yield* done;
  }
  return { case: plantCase, hardware, slices: listed ? charged() : slices };
}

/**
 * Finds, at each point, the cheapest settings of a design's hardware that meet the targets, or says what misses.
 * The design may be a result; with none, the plant as it stands is operated. Each input may be a file or data.
 */
export async function operate(
  plantCase: CaseInput | UserFile,
  design?: DesignSource,
  options: OperateOptions = {},
): Promise<{ points: OperatedPoint[]; warnings: string[] }> {
  const warnings: string[] = [];
  const points: OperatedPoint[] = [];
  const { slices } = await operateInSlices(plantCase, design, options, (message) => void warnings.push(message));
  for await (const slice of slices) points.push(...slice);
  return { points, warnings };
}

/** Searches for how far the plant may drift, in multiples of the case's `uncertainty`, before a design misses a target. */
export async function flexibility(
  plantCase: CaseInput | UserFile,
  design?: DesignSource,
  options: FlexibilityOptions & PricingOptions & RateOption = {},
): Promise<Flexibility & { warnings: string[] }> {
  checkOptions(options, OPTIONS.flexibility);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const checked = await checkedCase(plantCase, onWarning);
  const { hardware, pumps } = await hardwareFrom(checked, design, options, { task: "flexibility", onWarning });
  if (!checked.uncertainty) onWarning('The case states no "uncertainty", so mild ranges are assumed.');
  return { ...(await flexibilityOf(checked, hardware, checked.uncertainty ?? MILD_RANGES, options, pumps)), warnings };
}
