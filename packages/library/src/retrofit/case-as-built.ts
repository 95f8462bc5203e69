// The plant after a retrofit, as the case of the next study.

import { heatPumpRange, inPeriod, listed, parseCase, Plant, pressureDrop } from "#core";
import type { Case, Design, DesignDetails, PerPeriod, UnitDetails } from "#core";

type Existing = NonNullable<Case["existing"]>;
type Exchanger = NonNullable<Existing["exchangers"]>[number];
type BalanceUnit = NonNullable<Existing["balanceUnits"]>[number];

const SIDES = ["hot", "cold"] as const;
/** These bound one project, which is now built. */
const PROJECT_LIMITS = ["maxInvestment", "maxPayback", "maxModifications", "maxNewExchangers"] as const;

const ORIGIN = "Its plant is a design, so the loads are calculated, not measured.";

/** What became of the keys that no longer fit, each said once for all the units that it concerns. */
const NOTES = {
  quote: "The quote is dropped, since the unit is paid for",
  keep: '"keep" is dropped; mark a unit "fixed" to hold it in the next study',
  fixed: '"fixed" and "locked" still hold',
  bypassed: 'The share "bypassed" is dropped, since it was measured before the retrofit',
  enhanced: 'The inserts are now part of the "overallCoefficient", and no longer on offer',
  typed: 'The "coefficientFactor" of the type is now part of the "overallCoefficient"',
  moved: 'The "overallCoefficient" is that on the new streams, with the fouling that was measured on the old ones',
  approach: 'The own "minApproach" is dropped, since the unit serves other streams',
  room: '"maxAddedArea" is what is left of it',
  plugged: "The area is what is left with tubes plugged",
  drop: "Pressure drops are those of the design, not measured ones",
  range: 'With no "maxCondensing" or "minEvaporating", a pump now does no more than it does in the design',
  idle: "Still installed, but out of use",
} as const;

type Note = (kind: keyof typeof NOTES, unit: string) => void;

export interface AsBuilt {
  case: Case;
  /** What was dropped or carried over. */
  notes: string[];
}

const folded = (values: number[]): PerPeriod<number> =>
  values.every((each) => each === values[0]) ? values[0] : values;
const tidy = (value: number): number => Number(value.toPrecision(12));

/** A unit's U by period: the design's where it runs, and elsewhere that of its sides with the fouling that it brought. */
function coefficientsOf(plant: Plant, unit: UnitDetails, factor: number, old?: Exchanger): PerPeriod<number> {
  const resistance = (sides: { hot: string; cold: string }, period: number): number =>
    plant
      .sidesOf(sides)
      .reduce((sum, side) => sum + plant.curves[side * plant.periodCount + period].leastResistance, 0);
  return folded(
    unit.periods.map(({ coefficient }, period) => {
      const measured = old?.overallCoefficient === undefined ? undefined : inPeriod(old.overallCoefficient, period);
      if (measured !== undefined && old!.hot === unit.hot && old!.cold === unit.cold) return tidy(factor * measured);
      const fouling = measured === undefined ? 0 : Math.max(0, 1 / measured - resistance(old!, period));
      return tidy(coefficient ?? factor / (resistance(unit, period) + fouling));
    }),
  );
}

/** The keys that any installed unit has, after it has grown or moved. */
function carriedOver(plant: Plant, unit: UnitDetails, old: Exchanger, note: Note): Partial<Exchanger> {
  const { overallCoefficient, minApproach, maxAddedArea, costs, attributes } = old;
  const isMoved = old.hot !== unit.hot || old.cold !== unit.cold;
  const added = Math.max(0, unit.area - old.area);
  if (isMoved && overallCoefficient !== undefined) note("moved", unit.name);
  if (isMoved && minApproach !== undefined) note("approach", unit.name);
  if (added > 0 && maxAddedArea !== undefined) note("room", unit.name);
  return {
    overallCoefficient: isMoved && overallCoefficient ? coefficientsOf(plant, unit, 1, old) : overallCoefficient,
    minApproach: isMoved ? undefined : minApproach,
    maxAddedArea: maxAddedArea && Math.max(0, maxAddedArea - added),
    costs,
    attributes,
  };
}

function exchangerOf(plant: Plant, stated: Design["exchangers"][number], unit: UnitDetails, note: Note): Exchanger {
  const { quote, keep, enhanced, ...placed } = stated;
  const { name } = unit;
  const old = plant.case.existing?.exchangers?.find((each) => each.name === name);
  const [hot, cold] = plant.sidesOf(unit);
  const built = { ...placed, area: unit.area, shells: unit.shells, type: unit.type };
  if (quote !== undefined) note("quote", name);
  if (keep) note("keep", name);
  if (!old) {
    const type = plant.types.indexOf(unit.type);
    const { coefficientFactor, minApproach } = plant.types.of(type);
    const service = plant.services.ofExchanger(-1, hot, cold, unit.shells, false, type);
    if (coefficientFactor !== 1) note("typed", name);
    // A type's factor and approach hold for new units only.
    return {
      ...built,
      overallCoefficient: coefficientFactor === 1 ? undefined : coefficientsOf(plant, unit, coefficientFactor),
      minApproach: minApproach === undefined ? undefined : Math.min(...service.minApproach),
    };
  }
  const isPlugged = plant.joinsProcessStreams(hot, cold) && unit.area > 0 && unit.area < old.area * (1 - 1e-4);
  const { fixed, locked, shells, enhancement, bypassed } = old;
  if (isPlugged) note("plugged", name);
  if (fixed || locked) note("fixed", name);
  if (bypassed !== undefined) note("bypassed", name);
  if (enhanced) note("enhanced", name);
  return {
    ...built,
    ...carriedOver(plant, unit, old, note),
    ...(enhanced ? { overallCoefficient: coefficientsOf(plant, unit, enhancement!.factor, old) } : { enhancement }),
    area: isPlugged ? unit.area : Math.max(unit.area, old.area),
    fixed,
    locked,
    shells,
    hotPressureDrop: old.hot === unit.hot ? old.hotPressureDrop : undefined,
    coldPressureDrop: old.cold === unit.cold ? old.coldPressureDrop : undefined,
  };
}

function balanceUnitOf(plant: Plant, unit: UnitDetails & { stream: string }, note: Note): BalanceUnit {
  const { stream } = unit;
  const built = { stream, utility: unit.hot === stream ? unit.cold : unit.hot, area: unit.area };
  const old = plant.case.existing?.balanceUnits?.find((each) => each.stream === stream);
  if (!old) return built;
  const { hot, cold } = plant.balanceUnits[plant.indexOf(stream)]!;
  const area = Math.max(unit.area, old.area);
  const growth = old.area > 0 ? area / old.area : 1;
  if (growth > 1 && old.pressureDrop !== undefined) note("drop", unit.name);
  const drops = old.pressureDrop === undefined ? undefined : [old.pressureDrop].flat().map((drop) => drop * growth);
  const today = { ...old, name: unit.name, hot: plant.names[hot], cold: plant.names[cold] };
  return { ...built, ...carriedOver(plant, unit, today, note), area, pressureDrop: drops && folded(drops) };
}

/** A design's fractions may miss 1 by rounding, whereas those of an installed split may not. */
function withExactShares(units: Exchanger[]): Exchanger[] {
  return units.map((unit) => {
    const shares = SIDES.map((side) => {
      const positionOf = (each: Exchanger): number | undefined => each.stage ?? each[`${side}Position`];
      const split = units.filter((other) => other[side] === unit[side] && positionOf(other) === positionOf(unit));
      const branches = [
        ...new Map(split.map((other) => [other[`${side}Branch`] ?? other, other[`${side}Fractions`]])).values(),
      ];
      const own = unit[`${side}Fractions`]?.map((share, period) => {
        const total = branches.reduce((sum, fractions) => sum + (fractions?.[period] ?? 0), 0);
        return Math.abs(total - 1) < 1e-12 ? share : total > 0 ? share / total : 1 / branches.length;
      });
      return [`${side}Fractions`, own];
    });
    return { ...unit, ...Object.fromEntries(shares) } as Exchanger;
  });
}

/** An installed unit counts as built for its area and its share of the flow. One that was not must state its drop. */
function statePressureDrops(before: Plant, after: Case, details: DesignDetails, note: Note): void {
  const { hydraulics } = before.hydraulics ? new Plant(after) : before;
  after.existing?.exchangers?.forEach((unit, at) => {
    const existing = before.exchangers.findIndex(({ name }) => name === unit.name);
    for (const side of SIDES) {
      const stream = before.indexOf(unit[side], side);
      if (!hydraulics?.streams.includes(stream)) continue;
      const now = hydraulics.ofExchanger(at, stream);
      const drops = before.hydraulics!.ofExchanger(existing, stream).map((data, period) =>
        // Where its branch is shut, a later design may still open it.
        pressureDrop(data, details.exchangers[at].area, now[period].shareToday || data.shareToday || 1),
      );
      const isAssumed = (drop: number, period: number): boolean =>
        !now[period].shareToday ||
        Math.abs(pressureDrop(now[period], unit.area, now[period].shareToday) - drop) <= 1e-9 * drop;
      if (drops.every(isAssumed)) continue;
      unit[`${side}PressureDrop`] = folded(drops);
      note("drop", unit.name);
    }
  });
}

function circuitsOf(
  { existing = {} }: Case,
  details: DesignDetails,
  note: Note,
): Pick<Existing, "heatPumps" | "loops"> {
  const idle = <Unit extends { name: string }>(name: string, installed: Unit[] = []): Unit => {
    note("idle", name);
    return installed.find((unit) => unit.name === name)!;
  };
  const heatPumps = details.heatPumps?.map(({ name, status, capacity, installedCapacity = 0, periods }) => {
    if (status === "out-of-use") return idle(name, existing.heatPumps);
    // A design may state any temperatures for the periods in which its pump stands still.
    const running = periods.find(({ heatGiven }) => heatGiven > 0) ?? periods[0];
    const temperatures = (key: "evaporating" | "condensing"): PerPeriod<number> =>
      folded(periods.map((period) => (period.heatGiven > 0 ? period : running)[key]));
    const size = Math.max(capacity, installedCapacity);
    return { name, evaporating: temperatures("evaporating"), condensing: temperatures("condensing"), capacity: size };
  });
  const loops = details.loops?.map(({ name, status, hot, cold, volume, installedVolume = 0 }) =>
    status === "out-of-use"
      ? idle(name, existing.loops)
      : { name, hot, cold, volume: Math.max(volume, installedVolume) || undefined },
  );
  return { heatPumps, loops };
}

/** A pump that was installed before keeps the range that it had, however the design runs it. */
function pumpOffersOf(plantCase: Case, design: Design, note: Note): Case["heatPumps"] {
  return plantCase.heatPumps?.map((offer) => {
    const isIn = (units: { name: string }[] = []): boolean => units.some(({ name }) => name === offer.name);
    const { minEvaporating, maxCondensing } = heatPumpRange(offer, plantCase);
    if (isIn(plantCase.existing?.heatPumps)) return { ...offer, minEvaporating, maxCondensing };
    if (isIn(design.heatPumps) && !Number.isFinite(maxCondensing - minEvaporating)) note("range", offer.name);
    return offer;
  });
}

function withoutEmpty<Data>(data: Data): Data {
  const isEmpty = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
  const parts = Object.entries(data as object).filter(([, value]) => value !== undefined && !isEmpty(value));
  return Object.fromEntries(parts) as Data;
}

/** The case whose plant as it stands is a feasible design of `plant`. `details` are that design's. */
export function caseAsBuilt(base: Plant, design: Design, details: DesignDetails): AsBuilt {
  const plant = base.forDesign(design);
  const noted = new Map<keyof typeof NOTES, Set<string>>();
  const note: Note = (kind, unit) => void noted.set(kind, (noted.get(kind) ?? new Set<string>()).add(unit));
  const { name, limits, source } = plant.case;
  const exchangers = design.exchangers.map((unit, at) => exchangerOf(plant, unit, details.exchangers[at], note));
  const { heatPumps, loops } = circuitsOf(plant.case, details, note);
  const dropped: string[] = PROJECT_LIMITS.filter((key) => limits?.[key] !== undefined);
  const changes = withoutEmpty({
    name: `${name.slice(0, 470).replace(/, as built$/, "")}, as built`,
    source: source?.endsWith(ORIGIN) ? source : [source, ORIGIN].join(" ").trim(),
    heatPumps: pumpOffersOf(plant.case, design, note),
    existing: withoutEmpty({
      exchangers: withExactShares(exchangers).map(withoutEmpty),
      balanceUnits: details.balanceUnits.map((unit) => withoutEmpty(balanceUnitOf(plant, unit, note))),
      heatPumps,
      loops: loops?.map(withoutEmpty),
    }),
    limits: limits && Object.fromEntries(Object.entries(limits).filter(([key]) => !dropped.includes(key))),
  });
  const after = parseCase({ ...plant.case, ...changes }, "the plant after the retrofit");
  statePressureDrops(plant, after, details, note);
  const notes = [...noted].map(([kind, units]) => `${listed([...units], ", ")}: ${NOTES[kind]}.`);
  if (dropped.length > 0) notes.push(`The limits of this project are dropped: ${dropped.join(", ")}.`);
  return { case: after, notes };
}
