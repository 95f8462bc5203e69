import { z } from "zod";
import { InputError } from "../errors.js";
import { MIXER_KINDS, shellCount, SIZE_LIMITS, type Case } from "./case-schema.js";
import { checkListedCircuits } from "./circuit-check.js";
import { heatPumpSchema, loopSchema } from "./circuit-schema.js";
import { CrossCheck, entriesAt, type Entry } from "./cross-check.js";
import { periodsOfOtherCase, streamsOfOtherCase } from "./other-case.js";
import { checkPlacements } from "./placement-check.js";
import { label, placementKeys } from "./placement-schema.js";
import { amount } from "./quantity-schema.js";
import { inOwnSpelling } from "./spelling.js";
import { fileHeader, refuseNewerFormat, validate, type Path } from "./validate.js";
import { checkTypeName } from "./equipment-check.js";

const area = amount.optional().describe("m². Default: the largest that a period requires");

const exchanger = z.strictObject({
  ...placementKeys,
  loads: z.array(z.number().min(0).max(1e15)).describe("kW in each period"),
  mixers: z.array(z.enum(MIXER_KINDS)).default([]),
  area,
  shells: shellCount.optional().describe("Of a new shell-and-tube exchanger. Default: 1"),
  enhanced: z.boolean().optional().describe("An existing exchanger gets its inserts"),
  type: label.optional().describe("Of a new exchanger: one of the case's exchangerTypes"),
  quote: amount
    .optional()
    .describe("A vendor's price for a new exchanger of the stated area, in place of its cost law"),
  keep: z.boolean().optional().describe("In a start: every design of the run holds this exchanger"),
});

export const designKeys = {
  ...fileHeader,
  source: z.string().optional(),
  heatPumps: z.array(heatPumpSchema).max(SIZE_LIMITS.heatPumps).optional().describe("Those in use, installed ones too"),
  loops: z.array(loopSchema).max(SIZE_LIMITS.loops).optional().describe("Those in use, installed ones too"),
  exchangers: z.array(exchanger).max(SIZE_LIMITS.exchangers),
  balanceUnits: z.array(z.strictObject({ stream: label, utility: label, area })).optional(),
};

/** The keys that a result adds to a design are taken and ignored: every figure is computed again. */
const ignored = z.unknown().optional();
const givenLoads = exchanger.shape.loads.optional().describe("kW in each period. Default: what its area gives");
export const designSchema = z.strictObject({
  ...designKeys,
  exchangers: z.array(exchanger.extend({ loads: givenLoads })).max(SIZE_LIMITS.exchangers),
  balanceUnits: z.array(z.strictObject({ stream: label, utility: label.optional(), area })).optional(),
  metrics: ignored,
  objectives: ignored,
  details: ignored,
  knee: ignored,
  flexibility: ignored,
  replay: ignored,
  violations: ignored,
});

export type Design = z.infer<z.ZodObject<typeof designKeys>>;

/** A design as a user may give it: an exchanger with no `loads` is to be rated from its area. */
export interface GivenDesign extends Omit<Design, "exchangers"> {
  exchangers: (Omit<Design["exchangers"][number], "loads"> & { loads?: number[] })[];
}

/** Checks that a design is well formed for a case. Whether it is feasible is for `evaluate` to say. */
export function parseDesign(stated: unknown, plantCase: Case, source = "design"): Design {
  return checkedDesign(stated, plantCase, source, true) as Design;
}

/** `parseDesign` for a design that may be given by its hardware. */
export function parseGivenDesign(stated: unknown, plantCase: Case, source = "design"): GivenDesign {
  return checkedDesign(stated, plantCase, source, false);
}

function checkedDesign(stated: unknown, plantCase: Case, source: string, needsLoads: boolean): GivenDesign {
  refuseNewerFormat(stated, source);
  const data = inOwnSpelling(stated, designSchema);
  const { value, problems } = validate(designSchema, data);
  const check = new CrossCheck(plantCase);
  const exchangers = entriesAt(data, "exchangers");
  const otherStreams = streamsOfOtherCase(plantCase, exchangers);
  if (otherStreams) throw new InputError(source, otherStreams);
  const otherPeriods = periodsOfOtherCase(plantCase, exchangers);
  if (otherPeriods) throw new InputError(source, [otherPeriods]);
  check.exchangers(exchangers);
  check.balanceUnits(entriesAt(data, "balanceUnits"));
  checkPlacements(check, exchangers, false);
  checkListedCircuits(check, plantCase, data);
  for (const [unit, path] of exchangers) {
    checkHardware(check, plantCase, unit, path);
    if (unit.loads !== undefined) continue;
    if (needsLoads) check.report([...path, "loads"], "is missing; `henkit evaluate --json` finds them from the areas");
    else if (!canBeRated(plantCase, unit)) check.report(path, 'is a new exchanger, so it needs an "area", or "loads"');
  }
  const balanceUnits = value?.balanceUnits?.map(({ utility, ...unit }, index) => {
    utility ??= defaultUtilityOf(plantCase, unit.stream);
    if (utility === undefined) check.report(["balanceUnits", index], "the case has no utility for this stream");
    return { ...unit, utility: utility! };
  });
  const all = [...problems, ...check.problems];
  if (value === undefined || all.length > 0) throw new InputError(source, all);
  return { ...value, ...(balanceUnits && { balanceUnits }) } as GivenDesign;
}

/** An existing exchanger has its installed area, and a heater or cooler is sized. */
function canBeRated({ existing, utilities }: Case, { name, hot, cold, area }: Entry): boolean {
  const isInstalled = existing?.exchangers?.some((unit) => unit.name === name) ?? false;
  return (
    area !== undefined || isInstalled || utilities.some((utility) => utility.name === hot || utility.name === cold)
  );
}

/** The utility of a stream's balance unit, unless a design names another. */
export function defaultUtilityOf({ streams, utilities, existing }: Case, stream: string): string | undefined {
  const kind = streams.find(({ name }) => name === stream)?.kind;
  const installed = existing?.balanceUnits?.find((unit) => unit.stream === stream);
  return installed?.utility ?? utilities.find((utility) => utility.kind !== kind)?.name;
}

function checkHardware(check: CrossCheck, plantCase: Case, unit: Entry, path: Path): void {
  const installed = plantCase.existing?.exchangers?.find(({ name }) => name === unit.name);
  if (unit.enhanced === true && !installed?.enhancement)
    check.report([...path, "enhanced"], `the case states no "enhancement" for "${String(unit.name)}"`);
  checkTypeName(check, plantCase, unit.type, [...path, "type"]);
  if (installed && unit.type !== undefined && unit.type !== installed.type)
    check.report(
      [...path, "type"],
      `"${installed.name}" is an existing exchanger, whose type only the case states; remove it`,
    );
  if (unit.quote !== undefined && installed)
    check.report(
      [...path, "quote"],
      `"${installed.name}" is an existing exchanger; state the price of its added area in its "costs"`,
    );
  else if (unit.quote !== undefined && unit.area === undefined)
    check.report([...path, "quote"], 'a quote is for one size, so state the "area" too');
  if (unit.shells === undefined) return;
  const type = plantCase.exchangerTypes?.find(({ name }) => name === unit.type);
  const refuse = (cause: string): void => check.report([...path, "shells"], `${cause}; remove it`);
  if (installed) refuse(`"${installed.name}" is an existing exchanger, whose shells only the case states`);
  else if (unit.shells === 1) return;
  else if (plantCase.utilities.some(({ name }) => name === unit.hot || name === unit.cold))
    refuse("a unit with a utility is counter-current");
  else if (type && type.arrangement !== "shell-and-tube") refuse(`the type "${type.name}" is counter-current`);
  else if (unit.type === undefined && plantCase.newExchangers?.type !== "shell-and-tube")
    refuse('new exchangers are counter-current unless the case\'s "newExchangers" has the type "shell-and-tube"');
}
