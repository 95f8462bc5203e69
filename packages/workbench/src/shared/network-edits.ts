// The edits of a network, as the page sends them. The page imports only their types.
import { MIXER_KINDS, TANK_TYPES, z } from "#core";
import { designDraftSchema } from "./work.js";

const name = z.string().min(1).max(500);
const side = z.enum(["hot", "cold"]);
const period = z.int().min(0);
const amount = z.number().min(0).max(1e15);
const temperature = z.number().min(-273.15).max(100_000);

/** The diagram's `Spot`: a place on a stream, told by a unit that lies there. */
const spot = z.strictObject({
  where: z.enum(["before", "after", "beside"]),
  unit: name,
  onBranch: z.boolean().optional(),
});

/** With no `spot`, it is the last that the stream meets before its heater or cooler. */
const end = z.strictObject({ stream: name, spot: spot.optional() });

const tank = z.strictObject({
  type: z.enum(TANK_TYPES),
  perVolume: amount,
  /** Where the case has no schedule, its periods become one that repeats so often in a year. */
  cycles: z.number().positive().optional(),
});

const edit = <Type extends string, Shape extends z.core.$ZodLooseShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> =>
  z.strictObject({ type: z.literal(type), ...shape }) as never;

export const editSchema = z.discriminatedUnion("type", [
  edit("add", { hot: end, cold: end }),
  edit("move", { unit: name, side, to: end }),
  edit("remove", { unit: name }),
  /** Puts an existing exchanger back into a design. */
  edit("restore", { unit: name }),
  edit("rename", { unit: name, name }),
  edit("load", { unit: name, period, load: amount }),
  /** Gives it the most that the rules allow, or with `onlyDown` no more than it has. */
  edit("fit load", { unit: name, onlyDown: z.boolean().optional() }),
  /** Of an exchanger, a heater or a cooler. With null it follows from the load. */
  edit("area", { unit: name, area: amount.nullable() }),
  edit("given by", { unit: name, by: z.enum(["load", "area", "both"]) }),
  edit("mixer", { unit: name, kind: z.enum(MIXER_KINDS), isFitted: z.boolean() }),
  edit("build", { unit: name, exchangerType: name.optional(), shells: z.int().min(1).max(100).optional() }),
  /** Chooses its mixers, type, shells and size for its loads, as a search would. */
  edit("equip", { unit: name }),
  /** With null, the branches of its split leave at one temperature. */
  edit("share", { unit: name, side, period, share: z.number().min(0).max(1).nullable() }),
  edit("utility", { stream: name, utility: name }),
  edit("keep", { unit: name, isKept: z.boolean() }),
  /** Keeps all hardware, and lets every load follow from it. */
  edit("rate all", {}),
  edit("add circuit", {
    name,
    hot: temperature,
    cold: temperature,
    /** For one that the case does not offer yet. */
    offer: z
      .discriminatedUnion("kind", [
        z.strictObject({
          kind: z.literal("heat pump"),
          efficiency: z.number(),
          perKilowatt: amount,
          electricityPrice: z.number().optional(),
        }),
        z.strictObject({ kind: z.literal("loop"), cost: amount, tank: tank.optional() }),
      ])
      .optional(),
  }),
  edit("tank", { unit: name, tank }),
  /** With no `period`, in all of them. */
  edit("temperatures", {
    unit: name,
    hot: temperature.optional(),
    cold: temperature.optional(),
    period: period.optional(),
  }),
  /** A pump's kW or a tank's m³. With null it follows from the loads. */
  edit("size", { unit: name, size: amount.nullable() }),
  /** With `fills`, it carries all that its exchangers can; else its loads are only cut back. */
  edit("balance", { unit: name, fills: z.boolean() }),
  /** Gives an existing unit the U at which its area and its loads agree. */
  edit("calibrate", { unit: name }),
  /** Lists the existing heaters and coolers that the case lacks. */
  edit("list heaters", {}),
  /** With null, the design is the plant as it stands again. */
  edit("replace", { design: designDraftSchema.nullable(), label: z.string().min(1).optional() }),
  /** Takes out of a design what the case no longer has. */
  edit("prune", {}),
]);

export type Edit = z.output<typeof editSchema>;
export type EditOf<Type extends Edit["type"]> = Extract<Edit, { type: Type }>;
export type End = z.output<typeof end>;
export type TankOffer = z.output<typeof tank>;

/** Which network is edited: the case's own, or the proposed design. */
export const modeSchema = z.enum(["existing", "design"]);
export type Mode = z.output<typeof modeSchema>;
