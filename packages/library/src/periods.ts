import { refuseOfferedTanks, type Listed, type OperatingPoints } from "#operation";
import {
  drawPeriods,
  loadPoints,
  TABLE_OPTIONS,
  tableOptionsIn,
  type DrawnPeriods,
  type PeriodOptions,
  type TableOptions,
} from "#plant-data";
import {
  baselineOf,
  nameOfFile,
  parseCase,
  parseFile,
  Plant,
  Prices,
  SIZE_LIMITS,
  z,
  type Case,
  type CaseInput,
  type UserFile,
} from "#core";
import { checkedCase } from "./case-source.js";

export interface TypicalPeriodsOptions extends PeriodOptions, TableOptions {
  /** Scales the table's hours to this many a year, for a table that is shorter or longer than one. */
  hours?: number;
}

export interface TypicalPeriods extends DrawnPeriods {
  /** The table's rows without gaps, which `periodOfRow` and `extremeRows` count. */
  points: OperatingPoints;
}

const HOURS = { year: 8760, leapYear: 8784 };
const optionsSchema = z
  .strictObject({
    count: z.int().min(1).max(SIZE_LIMITS.periods),
    extremes: z.int().min(0).max(SIZE_LIMITS.periods),
    error: z.number().positive(),
    seed: z.int().min(0),
    hours: z.number().positive().max(HOURS.leapYear),
    ...(Object.fromEntries(TABLE_OPTIONS.map((key) => [key, z.unknown()])) as object),
  })
  .partial();

const sumOf = (values: ArrayLike<number>): number => Float64Array.from(values).reduce((sum, each) => sum + each, 0);
const whole = (value: number): string => Math.round(value).toLocaleString("en");

/** Capital is charged by the year, so the hours must be a year's too. */
function coverageWarnings({ periods }: Case, { hours }: OperatingPoints, data: string): string[] {
  const [covered, stated] = [sumOf(hours), sumOf(periods.map((period) => period.hours))];
  if (covered >= 0.9 * Math.min(stated, HOURS.year) && covered <= 1.01 * HOURS.leapYear) return [];
  const remedy = `if it stands for a whole year, scale it with --hours ${HOURS.year}`;
  return [`${data} covers ${whole(covered)} h, and these count as all the hours of one year; ${remedy}`];
}

/** Stated loads belong to the old periods. In the new ones, the exchangers carry what their areas give. */
function loadWarnings(plantCase: Case): string[] {
  const { exchangers = [] } = plantCase.existing ?? {};
  if (!exchangers.some(({ loads }) => loads)) return [];
  const existing = { ...plantCase.existing, exchangers: exchangers.map((unit) => ({ ...unit, loads: undefined })) };
  const costOf = (plant: Plant): number => baselineOf(plant, new Prices(plant)).design.metrics.operatingCost;
  const [stated, rated] = [plantCase, { ...plantCase, existing }].map((each) => costOf(new Plant(each)));
  if (Math.abs(rated - stated) <= 0.005 * Math.abs(stated)) return [];
  return [
    `the existing exchangers' loads belong to the old periods, so the new case rates them from their areas. In the old periods, that moves the plant's operating cost from ${whole(stated)} to ${whole(rated)} ${plantCase.currency} a year; \`henkit calibrate\` first fits the coefficients to the loads`,
  ];
}

/** The case, given as a file or as data, with new periods that are drawn from a table of points in the file `data`. */
export async function typicalPeriods(
  plantCase: CaseInput | UserFile,
  data: UserFile,
  options: TypicalPeriodsOptions = {},
): Promise<TypicalPeriods> {
  return pricedPeriods(plantCase, data, options, (listed) => listed);
}

/** `typicalPeriods` of the case and the rows that `price` makes of the listed ones. */
export async function pricedPeriods(
  plantCase: CaseInput | UserFile,
  file: UserFile,
  options: TypicalPeriodsOptions,
  price: (listed: Listed<OperatingPoints>) => Listed<OperatingPoints>,
): Promise<TypicalPeriods> {
  const { hours, ...choices } = parseFile(optionsSchema, options, "options");
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const checked = await checkedCase(plantCase, onWarning);
  const data = nameOfFile(file);
  refuseOfferedTanks(checked, data, "a table of plant data");
  const points = await loadPoints(file, checked, { ...tableOptionsIn(options), onWarning });
  if (hours === undefined) warnings.push(...coverageWarnings(checked, points, data));
  else {
    const scale = hours / sumOf(points.hours);
    points.hours = points.hours.map((each) => each && each * scale);
  }
  const priced = price({ case: checked, points });
  const drawn = drawPeriods(priced.case, priced.points, choices, data);
  warnings.push(...drawn.warnings, ...loadWarnings(priced.case));
  return { ...drawn, case: parseCase(drawn.case, `the periods from ${data}`), points: priced.points, warnings };
}
