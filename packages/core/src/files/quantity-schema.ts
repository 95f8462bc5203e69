import { z } from "zod";
import { attributesSchema } from "./attributes.js";
import { label } from "./placement-schema.js";

// The bounds are far beyond any plant; they keep every product of these numbers finite.
export const amount = z.number().min(0).max(1e15);
export const temperature = z.number().min(-273.15).max(100_000);
export const signed = z.number().min(-1e15).max(1e15);
export const coefficient = z.number().min(1e-9).max(1e9).describe("kW/(m² K)");
export const exponent = z.number().min(0).max(5);

export function perPeriod<T extends z.ZodType>(value: T): z.ZodUnion<[T, z.ZodArray<T>]> {
  return z.union([value, z.array(value)]);
}

/** What any side of an exchanger says of itself, beside its name and temperatures. */
export const surfaceKeys = {
  filmCoefficient: perPeriod(coefficient),
  fouling: perPeriod(z.number().min(0).max(1e9)).optional().describe("m² K/kW, added to 1 / filmCoefficient"),
  approachContribution: perPeriod(amount).optional().describe("K. Default: half of minApproach"),
  zone: label.optional(),
  fluid: label.optional().describe("In your own words; types of exchanger name the fluids that they serve"),
  attributes: attributesSchema.optional(),
};
