// Heat pumps and loops, together called circuits: as a case offers them, and as a design or the plant has them.

import { z } from "zod";
import { label } from "./placement-schema.js";
import { amount, exponent, perPeriod, surfaceKeys, temperature } from "./quantity-schema.js";

export const CIRCUIT_LIMITS = { heatPumps: 20, loops: 20, schedules: 400, scheduleSteps: 2000 } as const;

/** Of the keys that an offer leaves out. */
export const CIRCUIT_DEFAULTS = {
  efficiency: 0.5,
  driveEfficiency: 1,
  minLift: 10,
  minSpan: 5,
  tankType: "stratified",
  heatCapacity: 1.16,
  usableShare: 0.9,
} as const;

export const TANK_TYPES = ["stratified", "two-tank"] as const;

const SHARE = { error: "is a share (0.5 is 50 %), and must be at most 1" };
const share = z.number().min(0.001).max(1, SHARE);
const offerKeys = { name: label, description: z.string().optional(), ...surfaceKeys };

export const heatPumpOfferSchema = z.strictObject({
  ...offerKeys,
  efficiency: share.optional().describe("The share of Carnot's COP. Default: 0.5"),
  driveEfficiency: z
    .number()
    .min(0)
    .max(1, SHARE)
    .optional()
    .describe("The share of the power that reaches the condenser. Default: 1"),
  maxCondensing: temperature.optional().describe("°C. Default for an installed pump: today's"),
  minEvaporating: temperature.optional().describe("°C. Default for an installed pump: today's"),
  minLift: amount.optional().describe("K from evaporating to condensing. Default: 10"),
  maxLift: amount.optional().describe("K"),
  cost: z
    .strictObject({ fixed: amount, perKilowatt: amount, exponent })
    .partial()
    .optional()
    .describe("fixed + perKilowatt · capacity^exponent, with the capacity in kW of heat given"),
});

const tank = z.strictObject({
  type: z.enum(TANK_TYPES).optional().describe("Default: stratified. two-tank is two vessels of the volume"),
  cost: z
    .strictObject({ fixed: amount, perVolume: amount, exponent })
    .partial()
    .optional()
    .describe("fixed + perVolume · m³^exponent, for one vessel"),
  maxVolume: amount.optional().describe("m³"),
  heatCapacity: z.number().min(1e-3).max(1e6).optional().describe("kWh/(m³ K). Default: 1.16, which is water's"),
  usableShare: share.optional().describe("Of the volume. Default: 0.9"),
});

export const loopOfferSchema = z.strictObject({
  ...offerKeys,
  minTemperature: temperature.optional().describe("°C"),
  maxTemperature: temperature.optional().describe("°C"),
  minSpan: amount.optional().describe("K from cold to hot. Default: 5"),
  cost: amount.optional().describe("A lump sum for pipes and pumps"),
  tank: tank.optional().describe("Without one, the loop gives heat only as it takes it"),
});

export const scheduleSchema = z.strictObject({
  name: label,
  cycles: z.number().min(1e-3).max(1e9).describe("How often it repeats in a year"),
  periods: z
    .array(label)
    .min(1)
    .max(CIRCUIT_LIMITS.scheduleSteps)
    .describe("In their order within one cycle; a period may recur"),
});

export const heatPumpSchema = z.strictObject({
  name: label.describe("One of the case's heatPumps"),
  evaporating: perPeriod(temperature).describe("°C"),
  condensing: perPeriod(temperature).describe("°C"),
  capacity: amount.optional().describe("kW of heat given. Default: the most in any period"),
});

export const installedHeatPumpSchema = heatPumpSchema.extend({ capacity: amount.describe("kW of heat given") });

export const loopSchema = z.strictObject({
  name: label.describe("One of the case's loops"),
  hot: temperature.describe("°C to which it is heated"),
  cold: temperature.describe("°C to which it is cooled"),
  volume: amount.optional().describe("m³ of its tank. Default in a design: what the stored heat needs"),
});

export type HeatPumpOffer = z.infer<typeof heatPumpOfferSchema>;
export type LoopOffer = z.infer<typeof loopOfferSchema>;
export type ScheduleInput = z.infer<typeof scheduleSchema>;
export type DesignHeatPump = z.infer<typeof heatPumpSchema>;
export type DesignLoop = z.infer<typeof loopSchema>;
