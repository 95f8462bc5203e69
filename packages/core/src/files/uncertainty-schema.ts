import { z } from "zod";
import { amount } from "./quantity-schema.js";

const AROUND_PERIOD = "a range is [lowest, highest] change from the period's value, so it includes 0, as in";

/** A change either way, or `[lowest, highest]`. */
const rangeOf = (
  either: z.ZodNumber,
  lowest: z.ZodNumber,
  highest: z.ZodNumber,
  example: string,
): z.ZodUnion<readonly [z.ZodNumber, z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>]> =>
  z.union([
    either.min(0, { error: `must be at least 0; for a range on one side, write [lowest, highest], as in ${example}` }),
    z.tuple(
      [
        lowest.max(0, { error: `must be 0 or below: ${AROUND_PERIOD} ${example}` }),
        highest.min(0, { error: `must be 0 or above: ${AROUND_PERIOD} ${example}` }),
      ],
      { error: ({ input }) => (Array.isArray(input) ? "expected two numbers, [lowest, highest]" : undefined) },
    ),
  ]);

const streamRanges = {
  flow: rangeOf(
    z.number().max(1, { error: "is a share (0.1 is ±10 %); above 1 it would make a flow negative" }),
    z.number().min(-1, { error: "is a share (-0.3 is 30 % less); below -1 it would make a flow negative" }),
    z.number().max(3, { error: "is a share (0.1 is 10 % more), and must be at most 3" }),
    "[-0.3, 0.1]",
  ).describe("± this share of the flow (0.1 is 10 %), or [lowest, highest] such as [-0.3, 0.1]"),
  supply: rangeOf(z.number().max(1000), z.number().min(-1000), z.number().max(1000), "[0, 8]").describe(
    "± K, or [lowest, highest] such as [0, 8]",
  ),
  targetTolerance: amount.describe("K by which a target may be missed at a disturbed point"),
};

export const uncertaintySchema = z
  .strictObject({
    ...streamRanges,
    coefficientLoss: z
      .number()
      .min(0)
      .lt(1, { error: "is a share (0.2 is 20 %), and must be below 1" })
      .describe("The share by which all film and overall coefficients may be lower"),
    streams: z.record(z.string(), z.strictObject(streamRanges).partial()).describe("Other ranges, by stream"),
  })
  .partial()
  .describe("How far the plant drifts around each period. A run returns designs that hold throughout");
