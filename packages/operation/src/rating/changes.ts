// The changes of hardware that might mend a violation.

import { figure, type Evaluation, type GivenDesign, type MixerKind, type Plant, type Violation } from "#core";

type Exchanger = GivenDesign["exchangers"][number];

export interface HardwareChange {
  description: string;
  design: GivenDesign;
}

/** Changes of one kind, from the least on. */
export type Ladder = HardwareChange[];

const MIXER_WORDS: Record<MixerKind, [string, "hot" | "cold"]> = {
  "hot-bypass": ["bypass", "hot"],
  "cold-bypass": ["bypass", "cold"],
  "hot-admixer": ["recycle", "hot"],
  "cold-admixer": ["recycle", "cold"],
};
/** A unit is made at most this many times larger or smaller. */
const MOST_RESIZING = 8;

/** The next size above, of three digits. */
export function roundedUp(size: number): number {
  const unit = 10 ** (Math.floor(Math.log10(size)) - 2);
  return Number((Math.ceil(size / unit) * unit).toPrecision(3));
}

/** Sizes of three digits, about 1 % apart, from next to `size` on. */
function sizesFrom(size: number, direction: number): number[] {
  const steps = Array.from({ length: Math.log(MOST_RESIZING) / 0.01 }, (_, step) => Math.exp(0.01 * direction * step));
  const sizes = new Set(steps.map((factor) => Number((size * factor).toPrecision(3))));
  return [...sizes].filter((each) => direction * (each - size) > 0);
}

/** Lists changes to one design. `details` are those of its nearest operation. */
export class Changes {
  constructor(
    private readonly plant: Plant,
    private readonly design: GivenDesign,
    private readonly details: Evaluation["details"],
  ) {}

  /** Groups of ladders: first those that answer the violation directly, then those of the units around it. */
  for({ constraint, unit: name }: Violation): Ladder[][] {
    const { exchangers } = this.design;
    const own = exchangers.find((unit) => unit.name === name);
    const balancing = this.details.balanceUnits.find((unit) => unit.name === name);
    const served = this.details.balanceUnits.filter(({ hot, cold }) => hot === name || cold === name);
    const sides = own ? [own.hot, own.cold] : [balancing?.stream ?? name, ...served.map(({ stream }) => stream)];
    const around = exchangers.filter(
      (unit) => unit !== own && [unit.hot, unit.cold].some((side) => sides.includes(side)),
    );
    const fitted = (units: Exchanger[], kinds: MixerKind[][]): Ladder[] =>
      units.flatMap((unit) => kinds.map((each) => this.fitting(unit, each)));
    const resized = (units: Exchanger[]): Ladder[] =>
      units.flatMap((unit) => [1, -1].map((direction) => this.resizing(unit, direction)));
    const bypasses: MixerKind[][] = [["hot-bypass"], ["cold-bypass"]];
    const others: MixerKind[][] = [["hot-admixer"], ["cold-admixer"], ["hot-bypass", "cold-bypass"]];
    const direct = own ? [own] : [];
    const groups = [
      balancing ? [constraint === "area" ? this.balanceArea(balancing) : [], ...this.otherUtilities(balancing)] : [],
      own?.loads ? [this.unpinning(own)] : [],
      sides
        .concat(around.flatMap(({ hot, cold }) => [hot, cold]))
        .flatMap((side, at, all) => (all.indexOf(side) === at ? [this.growing(side)] : [])),
      fitted(direct, bypasses),
      [...resized(direct), ...fitted(direct, others)],
      [...fitted(around, bypasses), ...around.map((unit) => this.unpinning(unit))],
      [...resized(around), ...served.flatMap((unit) => this.otherUtilities(unit))],
      [...fitted(around, others), ...direct.map((unit) => this.removal(unit))],
    ];
    return groups.map((group) => group.filter(({ length }) => length > 0));
  }

  private installed({ name }: Exchanger): Plant["exchangers"][number] | undefined {
    return this.plant.exchangers.find((unit) => unit.name === name);
  }

  private replacing(unit: Exchanger, description: string, ...changed: Exchanger[]): HardwareChange {
    const exchangers = this.design.exchangers.flatMap((each) => (each === unit ? changed : [each]));
    return { description, design: { ...this.design, exchangers } };
  }

  private fitting(unit: Exchanger, kinds: MixerKind[]): Ladder {
    const isThrottled = !this.plant.joinsProcessStreams(...this.plant.sidesOf(unit));
    if (isThrottled || this.installed(unit)?.locked || kinds.some((kind) => unit.mixers.includes(kind))) return [];
    const [noun, side] = MIXER_WORDS[kinds[0]];
    const where = kinds.length > 1 ? "both sides" : `the ${side} side`;
    const description = `fit a ${noun} on ${where} of ${unit.name}`;
    return [this.replacing(unit, description, { ...unit, mixers: [...unit.mixers, ...kinds] })];
  }

  resizing(unit: Exchanger, direction: number): Ladder {
    const { types } = this.plant;
    const installed = this.installed(unit);
    const area = unit.area ?? (unit.loads ? undefined : installed?.area);
    if (!area || installed?.locked) return [];
    const sold = installed ? undefined : types.of(types.indexOf(unit.type)).sizes;
    const leastChange = this.plant.limits.minAreaChange * (installed?.area ?? 0);
    const sizes = [...(sold?.map((size) => size * (unit.shells ?? 1)) ?? sizesFrom(area, direction))]
      .filter((size) => !installed || Math.abs(size - installed.area) >= leastChange)
      .concat(installed ? [installed.area, installed.area + installed.maxAddedArea].filter(Number.isFinite) : [])
      .filter(
        (size) => direction * (size - area) > 0 && size <= (installed ? installed.area + installed.maxAddedArea : size),
      )
      .sort((a, b) => direction * (a - b));
    return sizes.map((size) => {
      const description = `${direction > 0 ? "enlarge" : "reduce"} ${unit.name} to ${figure(size)} m²`;
      return this.replacing(unit, description, { ...unit, area: size });
    });
  }

  /** More capacity for a pump, or more volume for a tank, that states its size. */
  private growing(name: string): Ladder {
    const { heatPumps, loops } = this.design;
    const capacity = heatPumps?.find((pump) => pump.name === name)?.capacity;
    const volume = loops?.find((loop) => loop.name === name)?.volume;
    const withSize = <Circuit extends { name: string }>(list: Circuit[], size: Partial<Circuit>): Circuit[] =>
      list.map((each) => (each.name === name ? { ...each, ...size } : each));
    if (capacity)
      return sizesFrom(capacity, 1).map((size) => ({
        description: `enlarge ${name} to ${figure(size)} kW`,
        design: { ...this.design, heatPumps: withSize(heatPumps!, { capacity: size }) },
      }));
    return (volume ? sizesFrom(volume, 1) : []).map((size) => ({
      description: `enlarge the tank of ${name} to ${figure(size)} m³`,
      design: { ...this.design, loops: withSize(loops!, { volume: size }) },
    }));
  }

  private unpinning(unit: Exchanger): Ladder {
    if (!unit.loads || (unit.area === undefined && !this.installed(unit))) return [];
    return [this.replacing(unit, `leave out the loads of ${unit.name}`, { ...unit, loads: undefined })];
  }

  private removal(unit: Exchanger): Ladder {
    return this.installed(unit)?.fixed ? [] : [this.replacing(unit, `take ${unit.name} out`)];
  }

  private withBalanceUnit(description: string, changed: NonNullable<GivenDesign["balanceUnits"]>[number]): Ladder {
    const others = this.design.balanceUnits?.filter(({ stream }) => stream !== changed.stream) ?? [];
    return [{ description, design: { ...this.design, balanceUnits: [...others, changed] } }];
  }

  private balanceArea({ name, stream, hot, cold, area, periods }: BalanceDetails): Ladder {
    const size = roundedUp(Math.max(...periods.map(({ requiredArea }) => requiredArea)));
    const description =
      area > 0
        ? `enlarge ${name} to ${figure(size)} m²`
        : `add a ${hot === stream ? "cooler" : "heater"} of ${figure(size)} m² on ${stream}`;
    return this.withBalanceUnit(description, { stream, utility: hot === stream ? cold : hot, area: size });
  }

  private otherUtilities({ name, stream, hot, cold }: BalanceDetails): Ladder[] {
    const [kind, present] = hot === stream ? ["cold", cold] : ["hot", hot];
    const area = this.design.balanceUnits?.find((unit) => unit.stream === stream)?.area;
    return this.plant.case.utilities
      .filter((utility) => utility.kind === kind && utility.name !== present)
      .map(({ name: utility }) =>
        this.withBalanceUnit(`run ${name} on ${utility}`, { stream, utility, ...(area !== undefined && { area }) }),
      );
  }
}

type BalanceDetails = Evaluation["details"]["balanceUnits"][number];
