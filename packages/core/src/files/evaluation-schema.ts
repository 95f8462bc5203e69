import { z } from "zod";
import { MIXER_KINDS } from "./case-schema.js";
import { TANK_TYPES } from "./circuit-schema.js";

const number = z.number();

// Built in two steps: with the keys of the scorers' metrics, one literal would share their hidden class in V8,
// which would then box each number that they store.
export const metricsSchema = z
  .strictObject({
    totalAnnualCost: number,
    capitalCost: number,
    annualizedCapitalCost: number,
    operatingCost: number,
    emissions: number.describe("t CO₂e/y"),
    hotUtility: number.describe("MWh/y"),
    coldUtility: number.describe("MWh/y"),
  })
  .extend({ modifications: number, electricity: number.optional().describe("MWh/y, where the case prices it") });

export const violationSchema = z.strictObject({
  constraint: z.string(),
  unit: z.string().describe("The exchanger, balance unit or stream"),
  period: z.string().optional(),
  size: number.describe("How far the limit is missed: in K, in kW, or as a count"),
  message: z.string(),
});

const operation = z.strictObject({
  load: number,
  hotInlet: number.describe("The four temperatures are the branch's, outside any mixer"),
  hotOutlet: number,
  coldInlet: number,
  coldOutlet: number,
  approach: number.optional().describe("The least temperature difference, inside any mixer; absent with no load"),
  requiredArea: number,
  coefficient: number.optional().describe("U in kW/(m² K), its mean by area; absent with no load"),
  meanDifference: number.optional().describe("The log mean in K, weighted over the zones, with the mixers shut"),
  correction: number.optional().describe("F of a unit with shells, with the mixers shut"),
  hotPressureDrop: number.optional().describe("kPa, on a stream that has pressure drops"),
  coldPressureDrop: number.optional(),
  mixer: z
    .strictObject({
      kind: z.enum(MIXER_KINDS),
      fraction: number,
      temperature: number.optional().describe("The temperature that the mixer moves; absent with no load"),
      flooded: z.literal(true).optional().describe("The flow in the unit condenses in full"),
    })
    .optional(),
});

const unit = z.strictObject({
  name: z.string(),
  hot: z.string(),
  cold: z.string(),
  area: number.describe("The stated area, or else the largest required one"),
  shells: number.optional().describe("1-2 shells in series; absent if it is counter-current"),
  enhanced: z.literal(true).optional(),
  type: z.string().optional(),
  installedArea: number.optional().describe("Absent for a new unit"),
  periods: z.array(operation),
});

const circuitKeys = {
  name: z.string(),
  status: z.enum(["new", "kept", "enlarged", "out-of-use"]).describe("Out of use: installed, but not in the design"),
  investment: number.describe("Without its exchangers; a loop's includes its tank"),
};

const exchangedKeys = { heatTaken: number.describe("kW"), heatGiven: number.describe("kW") };

const heatPump = z.strictObject({
  ...circuitKeys,
  capacity: number.describe("kW: the stated one, or else the most heat that it gives"),
  installedCapacity: number.optional().describe("Absent for a new pump"),
  periods: z.array(
    z.strictObject({
      evaporating: number,
      condensing: number,
      ...exchangedKeys,
      power: number.describe("kW"),
      cop: number.optional().describe("Absent where it does not run"),
    }),
  ),
});

const tankCycle = z.strictObject({
  schedule: z.string(),
  stored: number.describe("kWh between the lowest level and the highest"),
  times: z.array(number).describe("Hours into the cycle: 0, then the end of each of the schedule's periods"),
  levels: z.array(number).describe("kWh in the tank at those times, above its lowest"),
});

const loop = z.strictObject({
  ...circuitKeys,
  hot: number,
  cold: number,
  periods: z.array(z.strictObject(exchangedKeys)),
  stored: number.describe("kWh: the largest swing in any cycle; 0 if it needs no tank"),
  requiredVolume: number.describe("m³ that the stored heat needs"),
  volume: number.describe("m³ of each vessel: the stated volume, or else the required one"),
  installedVolume: number.optional().describe("Absent for a new loop; 0 for an installed one with no tank"),
  tankType: z.enum(TANK_TYPES).optional().describe("Absent with no volume"),
  tankInvestment: number.describe("The tank's part of the investment"),
  cycles: z.array(tankCycle).describe("For each of the case's schedules"),
});

export const CHANGE_KINDS = [
  "new-unit",
  "added-area",
  "surplus-area",
  "spare-area",
  "enhancement",
  "removed-unit",
  "match",
  "repipe",
  "resequence",
  "split-added",
  "split-removed",
  "mixer-added",
  "mixer-removed",
  "new-heat-pump",
  "added-capacity",
  "new-loop",
  "new-tank",
  "added-volume",
  "out-of-use",
] as const;

const change = z.strictObject({
  kind: z.enum(CHANGE_KINDS),
  unit: z.string(),
  description: z.string(),
  area: number.optional().describe("m² bought, removed, plugged or spare"),
  cost: number,
});

export const detailsSchema = z.strictObject({
  exchangers: z.array(unit).describe("In the order of the design's exchangers"),
  balanceUnits: z.array(unit.extend({ stream: z.string() })).describe("Those that are loaded or installed"),
  streams: z
    .array(
      z.strictObject({
        name: z.string(),
        outlets: z.array(number),
        pressureDrops: z.array(number).optional().describe("kPa through all its units"),
      }),
    )
    .describe("The temperature after the last exchanger, before the balance unit, in each period"),
  utilities: z.array(
    z.strictObject({
      name: z.string(),
      loads: z.array(number),
      cost: number.optional().describe("A year; in a result whose cost model prices by a function"),
    }),
  ),
  heatPumps: z.array(heatPump).optional().describe("The design's, then installed ones that are out of use"),
  loops: z.array(loop).optional().describe("The design's, then installed ones that are out of use"),
  power: z.array(number).optional().describe("kW of all heat pumps, pumps and fans in each period"),
  changes: z.array(change).describe("Their costs add up to capitalCost"),
});

export type Metrics = z.infer<typeof metricsSchema>;
export type Violation = z.infer<typeof violationSchema>;
export type Operation = z.infer<typeof operation>;
export type UnitDetails = z.infer<typeof unit>;
export type HeatPumpDetails = z.infer<typeof heatPump>;
export type LoopDetails = z.infer<typeof loop>;
export type Change = z.infer<typeof change>;
export type DesignDetails = z.infer<typeof detailsSchema>;

/** What the full model says of a design. */
export interface Evaluation {
  feasible: boolean;
  violations: Violation[];
  metrics: Metrics;
  details: DesignDetails;
}
