import { z } from "zod";
import { attributesSchema } from "./attributes.js";
import {
  CIRCUIT_LIMITS,
  heatPumpOfferSchema,
  installedHeatPumpSchema,
  loopOfferSchema,
  loopSchema,
  scheduleSchema,
} from "./circuit-schema.js";
import { label, placementKeys, position } from "./placement-schema.js";
import { amount, coefficient, exponent, perPeriod, signed, surfaceKeys, temperature } from "./quantity-schema.js";
import { uncertaintySchema } from "./uncertainty-schema.js";
import { fileHeader } from "./validate.js";

/** The largest case that henkit takes. */
export const SIZE_LIMITS = {
  streams: 500,
  utilities: 50,
  periods: 400,
  exchangers: 2000,
  segments: 100,
  shells: 100,
  /** Existing exchangers that state outlets in place of loads. */
  measuredExchangers: 300,
  exchangerTypes: 50,
  /** Services, and sizes, of one type. */
  typeEntries: 200,
  ...CIRCUIT_LIMITS,
  fileBytes: 20_000_000,
} as const;

export const MIXER_KINDS = ["hot-bypass", "cold-bypass", "hot-admixer", "cold-admixer"] as const;
export type MixerKind = (typeof MIXER_KINDS)[number];

export const shellCount = z.int().min(1).max(SIZE_LIMITS.shells);
const kind = z.enum(["hot", "cold"]);

const thermalKeys = {
  name: label,
  description: z.string().optional(),
  kind,
  supply: perPeriod(temperature).describe("°C"),
  target: perPeriod(temperature).describe("°C"),
  ...surfaceKeys,
};

const segment = z.strictObject({
  target: perPeriod(temperature).describe("°C at which it ends; where it starts, if it is isothermal"),
  heatCapacityFlow: perPeriod(amount).optional().describe("kW/K"),
  duty: perPeriod(amount).optional().describe("kW, in place of heatCapacityFlow"),
  filmCoefficient: perPeriod(coefficient).optional().describe("Default: the stream's"),
});

const stream = z.strictObject({
  ...thermalKeys,
  target: thermalKeys.target.optional(),
  filmCoefficient: thermalKeys.filmCoefficient.optional(),
  segments: z.array(segment).min(1).max(SIZE_LIMITS.segments).optional().describe("In place of target and flow"),
  targetTolerance: perPeriod(amount).optional().describe("K by which it may miss its target, either way"),
  soft: perPeriod(z.boolean()).optional().describe("May stop short of its target, and never meets a utility"),
  heatCapacityFlow: perPeriod(amount).optional().describe("kW/K; 0 when inactive"),
  duty: perPeriod(amount).optional().describe("kW, in place of heatCapacityFlow"),
  massFlow: perPeriod(amount).optional().describe("kg/s. A meter's reading in plant data is a share of it"),
  volumeFlow: perPeriod(amount)
    .optional()
    .describe("m³/h, for its pump's power. A meter's reading in plant data is a share of it"),
  pressureDropPerArea: perPeriod(amount).optional().describe("kPa/m² in a unit that is built for the whole stream"),
  maxPressureDrop: perPeriod(amount).optional().describe("kPa that its pump or fan allows for all its units"),
  pumpEfficiency: z.number().min(0.001).max(1).optional().describe("A fraction. Default: 0.7"),
  extreme: perPeriod(temperature).optional().describe("°C that no branch or bypassed flow may pass"),
});

const utility = z.strictObject({
  ...thermalKeys,
  price: perPeriod(signed).describe("currency/MWh"),
  emissionFactor: perPeriod(signed).optional().describe("t CO₂e/MWh"),
  maxLoad: perPeriod(amount).optional().describe("kW, over all its units in a period"),
});

export const areaLawSchema = z
  .strictObject({ fixed: signed.optional(), perArea: signed.optional(), exponent: exponent.optional() })
  .describe("fixed + perArea · area^exponent");

const arrangement = z.enum(["counter-current", "shell-and-tube"]).optional();
const shellKeys = {
  maxShellArea: z.number().min(1e-3).max(1e15).optional().describe("m²"),
  minCorrection: z.number().min(0).max(1).optional().describe("The least F. Default: 0.75"),
};

const exchangerType = z.strictObject({
  name: label,
  services: z
    .array(z.strictObject({ hot: label, cold: label }).partial())
    .min(1)
    .max(SIZE_LIMITS.typeEntries)
    .optional()
    .describe("The pairs of fluids that it serves; a side that is left out fits any. Default: all"),
  maxTemperature: temperature.optional().describe("°C that the hot side's supply may not exceed"),
  cost: areaLawSchema.optional().describe("Of a new one. Default: the case's law"),
  addedArea: areaLawSchema.optional().describe("Of area added to an existing one. Default: cost"),
  coefficientFactor: z.number().min(0.001).max(1000).optional().describe("Multiplies the U of a new one"),
  minApproach: amount.optional().describe("K, in place of the case's"),
  sizes: z
    .array(z.number().min(1e-3).max(1e15))
    .min(1)
    .max(SIZE_LIMITS.typeEntries)
    .optional()
    .describe("The m² of a shell in which it is sold"),
  arrangement,
  ...shellKeys,
});

const unitCosts = z
  .strictObject({
    newExchanger: areaLawSchema,
    addedArea: areaLawSchema,
    removedExchanger: areaLawSchema,
    split: amount,
    splitRemoval: amount,
    bypass: amount,
    bypassRemoval: amount,
    admixer: amount,
    admixerRemoval: amount,
    repipe: amount,
    resequence: amount,
    areaRemoval: amount.describe("Plugging tubes of an existing exchanger"),
  })
  .partial();

const pair = { hot: label, cold: label };
const zonePair = { zones: z.array(label).length(2).describe("Holds both ways") };

const costs = unitCosts.extend({
  interestRate: z.number().min(0).max(1).optional().describe("A fraction: 0.05 is 5 %"),
  lifetime: z.number().min(0.001).max(1000).optional().describe("years"),
  annuityFactor: z.number().min(0).max(1000).optional().describe("In place of interestRate and lifetime"),
  newHeater: areaLawSchema.optional(),
  newCooler: areaLawSchema.optional(),
  matches: z
    .array(z.union([z.strictObject({ ...pair, cost: amount }), z.strictObject({ ...zonePair, cost: amount })]))
    .optional(),
});

const installedKeys = {
  overallCoefficient: perPeriod(coefficient).optional().describe("Measured U, while it joins the same two streams"),
  minApproach: amount.optional().describe("K, while it joins the same two streams"),
  maxAddedArea: amount.optional().describe("m²"),
  costs: unitCosts.optional(),
  attributes: attributesSchema.optional(),
};

const measuredOutlet = perPeriod(temperature)
  .optional()
  .describe("°C after the unit and its bypass, in place of loads");
const measuredDrop = perPeriod(amount).optional().describe("kPa, measured at the share of the flow that it has today");

const existingExchanger = z.strictObject({
  ...placementKeys,
  area: amount.describe("m²"),
  loads: z.array(amount).optional().describe("kW in each period"),
  hotOutlet: measuredOutlet,
  coldOutlet: measuredOutlet,
  bypassed: perPeriod(z.number().min(0).max(1, { error: "is a share (0.2 is 20 %), and must be at most 1" }))
    .optional()
    .describe("The share of its flow that goes round it today. calibrate finds its U with that"),
  mixers: z.array(z.enum(MIXER_KINDS)).optional(),
  fixed: z.boolean().optional().describe("May not be removed or moved"),
  locked: z.boolean().optional().describe("Fixed, and its area and mixers stay too"),
  shells: shellCount.optional().describe("1-2 shells in series. Default: counter-current"),
  enhancement: z
    .strictObject({ factor: z.number().min(1).max(100), cost: areaLawSchema })
    .optional()
    .describe("Inserts that multiply U, priced on the installed area"),
  type: label.optional().describe("One of exchangerTypes: it is moved only to matches that the type serves"),
  hotPressureDrop: measuredDrop,
  coldPressureDrop: measuredDrop,
  ...installedKeys,
});

const existingBalanceUnit = z.strictObject({
  stream: label,
  utility: label.optional(),
  area: amount.describe("m²"),
  pressureDrop: measuredDrop,
  ...installedKeys,
});

const limits = z
  .strictObject({
    minApproach: amount.describe("K"),
    minLoad: amount.describe("kW"),
    stages: position,
    maxExchangers: z.int().min(0).max(SIZE_LIMITS.exchangers),
    maxBranches: position,
    maxModifications: z.int().min(0),
    forbiddenMatches: z.array(z.union([z.strictObject(pair), z.strictObject(zonePair)])),
    maxNewExchangers: z.int().min(0).max(SIZE_LIMITS.exchangers),
    minArea: amount.describe("m² of a new unit"),
    minAreaChange: z
      .number()
      .min(0)
      .max(1)
      .describe("The least share by which an existing unit's area changes, if it does"),
    requiredMatches: z
      .array(z.strictObject({ ...pair, minLoad: amount.optional().describe("kW in some period") }))
      .max(SIZE_LIMITS.exchangers),
    maxRecycle: amount.describe("Recycled flow over the stream's, for each admixer that a design adds"),
    maxInvestment: amount.describe("Bounds capitalCost"),
    maxPayback: amount.describe("Years of the saving in operating cost"),
    maxEmissions: signed.describe("t CO₂e/y"),
  })
  .partial();

export const caseSchema = z.strictObject({
  ...fileHeader,
  name: label,
  source: z.string().optional(),
  project: z
    .strictObject({ client: label, author: label, revision: z.union([label, z.number()]) })
    .partial()
    .optional()
    .describe("For the title block of a report"),
  currency: label,
  periods: z
    .array(z.strictObject({ name: label, hours: amount.describe("hours a year") }))
    .min(1)
    .max(SIZE_LIMITS.periods),
  schedules: z
    .array(scheduleSchema)
    .max(SIZE_LIMITS.schedules)
    .optional()
    .describe("Periods that follow each other, so that a tank can carry heat between them"),
  streams: z.array(stream).min(1).max(SIZE_LIMITS.streams),
  utilities: z.array(utility).max(SIZE_LIMITS.utilities),
  heatPumps: z
    .array(heatPumpOfferSchema)
    .max(SIZE_LIMITS.heatPumps)
    .optional()
    .describe("On offer or installed. A design may use each once"),
  loops: z
    .array(loopOfferSchema)
    .max(SIZE_LIMITS.loops)
    .optional()
    .describe("On offer or installed. A design may use each once"),
  existing: z
    .strictObject({
      exchangers: z.array(existingExchanger).max(SIZE_LIMITS.exchangers).optional(),
      balanceUnits: z.array(existingBalanceUnit).max(SIZE_LIMITS.streams).optional(),
      heatPumps: z.array(installedHeatPumpSchema).max(SIZE_LIMITS.heatPumps).optional(),
      loops: z.array(loopSchema).max(SIZE_LIMITS.loops).optional(),
    })
    .optional(),
  newExchangers: z.strictObject({ type: arrangement, ...shellKeys }).optional(),
  exchangerTypes: z.array(exchangerType).max(SIZE_LIMITS.exchangerTypes).optional(),
  electricity: z
    .strictObject({ price: utility.shape.price, emissionFactor: utility.shape.emissionFactor })
    .optional()
    .describe("With it, the power of heat pumps, pumps and fans counts in the operating cost and the emissions"),
  costs,
  limits: limits.optional(),
  uncertainty: uncertaintySchema.optional(),
  tags: z.record(label, label).optional().describe('What headings of plant data mean: { "41TI207.PV": "H1 supply" }'),
});

/** A case as a file may state it. */
export type CaseInput = z.infer<typeof caseSchema>;
export type PerPeriod<T> = T | T[];
export type CaseStream = Omit<CaseInput["streams"][number], "duty"> &
  Record<"target" | "heatCapacityFlow" | "filmCoefficient", PerPeriod<number>>;
export type ExchangerTypeInput = z.infer<typeof exchangerType>;
export type Segment = z.infer<typeof segment>;
/** A checked case: every stream has a `target` and a mean `heatCapacityFlow`. Where it has `segments`, they decide. */
export type Case = Omit<CaseInput, "streams"> & { streams: CaseStream[] };
export type Uncertainty = z.infer<typeof uncertaintySchema>;
export type UnitCosts = z.infer<typeof unitCosts>;

export function inPeriod<T>(value: PerPeriod<T>, period: number): T {
  return Array.isArray(value) ? value[period] : value;
}
