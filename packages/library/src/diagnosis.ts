import { floorOf, targetsOf, type Floor, type Targets, type TargetsOptions } from "#analysis";
import { loadPartialCase, standInWarnings, type Gap, type LoadCaseOptions } from "#importers";
import {
  caseWithPrices,
  isUserFile,
  offersCircuits,
  parseCase,
  recordOfPrices,
  whyNoCheapestMix,
  type Case,
  type CaseInput,
  type UserFile,
  type WiredRun,
} from "#core";
import { checkedCase } from "./case-source.js";
import { nameOfSource } from "./design-source.js";
import { checkOptions, OPTIONS } from "./options.js";
import { pricingRun, withPrices, type PricingOptions } from "./pricing.js";

type CycleOption = Pick<LoadCaseOptions, "cycle">;

function approachWarnings({ streams, limits }: Case, { minApproach, sweep }: TargetsOptions, source: string): string[] {
  if (streams.some(({ approachContribution }) => approachContribution === undefined)) {
    const isUnstated = (minApproach ?? limits?.minApproach) === undefined;
    return isUnstated ? [`${source} states no minApproach, so 0 K is used; --min-approach sets another`] : [];
  }
  const flag = sweep ? "--sweep" : minApproach !== undefined && "--min-approach";
  return flag ? [`every stream of ${source} has its own approach contribution, so ${flag} moves none`] : [];
}

function mixWarnings({ periods, sweep = [] }: Targets, plantCase: Case, source: string): string[] {
  const { utilities } = plantCase;
  const network = offersCircuits(plantCase) ? "no network of exchangers alone" : "no network";
  if (periods[0].utilities === undefined)
    return [`${source} is too large for the cheapest mix of utilities, so only the pinch targets are given`];
  const unmet = periods.filter((period) => period.unmet).map(({ period }) => `"${period}"`);
  const where = unmet.length > 3 ? `${unmet.length} periods` : unmet.join(" and ");
  return [
    unmet.length > 0 &&
      utilities.length > 0 &&
      `with ${network} can the utilities of ${source} meet the duties in ${where}; check their temperatures, their maxLoad and the forbidden matches`,
    sweep.some((point) => point.periods[0].utilities === undefined) &&
      "the sweep has too many points for the cheapest mix of utilities at each; take a larger step",
  ].filter((warning) => warning !== false);
}

function circuitWarnings(
  { periods, schedules = [] }: Targets,
  { heatPumps = [] }: Case,
  source: string,
  unpriced?: string,
): string[] {
  return [
    heatPumps.length > 0 &&
      !periods[0].heatPumps &&
      `${unpriced ?? `${source} has too many periods, streams, zones or heat pumps`}, so no heat pump is placed`,
    schedules.some(({ storage }) => !storage) &&
      `${source} has too many steps, streams, zones or tanks, so the targets for tanks are left out`,
  ].filter((warning) => warning !== false);
}

/** `targets`, with what the command line needs to word them. `currency` is absent if the file states none. */
export async function targetsInContext(
  given: CaseInput | UserFile,
  options: TargetsOptions & PricingOptions & CycleOption,
  onWarning: (message: string) => void,
): Promise<{ found: Targets; name: string; currency?: string; isPriced: boolean; offersCircuits: boolean }> {
  const source = nameOfSource(given, "the case");
  const { plantCase, gaps } = isUserFile(given)
    ? await loadPartialCase(given, { onWarning, cycle: options.cycle })
    : { plantCase: parseCase(given), gaps: [] };
  const lacks = (kind: Gap["kind"]): boolean => gaps.some((gap) => gap.kind === kind);
  for (const remark of standInWarnings(gaps, ["hours"])) onWarning(`${source} ${remark}`);
  async function atPrices(run?: WiredRun): Promise<{ found: Targets; isPriced: boolean }> {
    const record = run && recordOfPrices(run.plant, run.prices);
    const unpriced = lacks("price") ? `${source} does not price every utility` : whyNoCheapestMix(record);
    if (unpriced) onWarning(`${unpriced}, so the mildest go first and no cost is given`);
    const hasTariff = record?.electricity !== undefined && !record.electricity.price;
    approachWarnings(plantCase, options, source).forEach(onWarning);
    const unknown = { prices: unpriced !== undefined, hours: lacks("hours"), heatPumps: hasTariff };
    const found = await targetsOf(
      caseWithPrices(plantCase, record),
      options,
      unknown,
      run?.prices.cop.bind(run.prices),
    );
    mixWarnings(found, plantCase, source).forEach(onWarning);
    const tariff = hasTariff ? "the cost model prices electricity by a function of the energy" : undefined;
    circuitWarnings(found, plantCase, source, unpriced ?? tariff).forEach(onWarning);
    return { found, isPriced: !unpriced };
  }
  const priced = await (options.pipeline === undefined
    ? atPrices()
    : withPrices(pricingRun(plantCase, options, onWarning), atPrices));
  const currency = lacks("currency") ? undefined : plantCase.currency;
  return { ...priced, name: plantCase.name, currency, offersCircuits: offersCircuits(plantCase) };
}

/**
 * The pinch targets of a case, given as a file or as data, with its cheapest mix of utilities, each heat pump's best
 * place, and the targets of its schedules and zones.
 */
export async function targets(
  plantCase: CaseInput | UserFile,
  options: TargetsOptions & PricingOptions & CycleOption = {},
): Promise<Targets & { warnings: string[] }> {
  checkOptions(options, OPTIONS.targets);
  const warnings: string[] = [];
  const { found } = await targetsInContext(plantCase, options, (message) => void warnings.push(message));
  return { ...found, warnings };
}

/**
 * A total annual cost that no feasible design of a case can beat, at the prices of the pipeline's cost model. Undefined if
 * they rule out a proof, if heat pumps or loops are offered, or if the utilities cannot meet the duties.
 */
export async function costFloor(
  plantCase: CaseInput | UserFile,
  options: PricingOptions = {},
): Promise<Floor | undefined> {
  checkOptions(options, OPTIONS.costFloor);
  const ignore = (): void => undefined;
  const checked = await checkedCase(plantCase, ignore);
  return withPrices(pricingRun(checked, options, ignore), ({ plant, prices }) => floorOf(plant, prices));
}
