// A tank ties the periods of a schedule together. So they are solved as one point of one network, which has a copy of
// every stream and unit for each of them. The sides of the copy `at` follow those of the copies before it.

import { Flowsheet, type Hydraulics, type Plant, type Schedule } from "#core";
import type { CircuitBalance, Conditions } from "../settings/conditions.js";
import { linked, type Side, type Subnetwork, type Unit } from "../settings/subnetwork.js";
import { totalOf, type Settings } from "../settings/subnetwork-rater.js";

/** An object that answers as `original` does, but for `changes`. */
const viewOf = <Original extends object>(original: Original, changes: Partial<Original>): Original =>
  Object.assign(Object.create(original) as Original, changes);

export class JoinedPeriods {
  readonly subnetwork: Subnetwork;
  private readonly sideCount: number;
  /** By copy: the joined index of each unit. Exchangers come before all balance units. */
  private readonly indices: number[][];

  constructor(
    private readonly own: Subnetwork,
    count: number,
  ) {
    const { plant, topology } = own.flowsheet;
    const sides = (this.sideCount = plant.names.length);
    const copies = [...Array(count).keys()];
    const exchangers = topology.exchangers.length;
    const balanceUnits = own.units.length - exchangers;
    this.indices = copies.map((at) =>
      own.units.map((_, unit) =>
        unit < exchangers ? at * exchangers + unit : (count - 1) * exchangers + at * balanceUnits + unit,
      ),
    );
    const joinedPlant = viewOf<Plant>(plant, {
      streamCount: count * sides,
      names: copies.flatMap(() => plant.names),
      isHot: copies.flatMap(() => plant.isHot),
      isProcess: (side) => plant.isProcess(side % sides),
      isCircuit: (side) => plant.isCircuit(side % sides),
    });
    const placements = copies.flatMap((at) =>
      topology.exchangers.map((each) => ({ ...each, hot: each.hot + at * sides, cold: each.cold + at * sides })),
    );
    this.subnetwork = linked(
      new Flowsheet(joinedPlant, { exchangers: placements }),
      this.byUnit(copies.map((at) => own.units.map((unit) => shifted(unit, at * sides)))),
      copies.flatMap((at) => own.streams.map(({ stream }) => stream + at * sides)),
      this.byUnit(copies.map(() => own.sized.areas)),
    );
  }

  join(settings: readonly Settings[]): Settings {
    return {
      loads: Float64Array.from(this.byUnit(settings.map(({ loads }) => loads))),
      shares: Float64Array.from(settings.flatMap(({ shares }) => [...shares])),
    };
  }

  /** One copy's part of a list by unit. */
  unitsOf(values: Float64Array, at: number): Float64Array {
    return Float64Array.from(this.indices[at], (unit) => values[unit]);
  }

  branchesOf(values: Float64Array, at: number): Float64Array {
    const { length } = this.own.branches;
    return values.slice(at * length, (at + 1) * length);
  }

  /** The conditions of some `periods` of a schedule. In its others, the loops keep the loads of `settings`. */
  conditionsOf(
    all: readonly Conditions[],
    periods: readonly number[],
    schedule: Schedule,
    settings: readonly Settings[],
  ): Conditions {
    const { sideCount } = this;
    const { hours } = this.own.flowsheet.plant;
    const parts = periods.map((period) => all[period]);
    const meanHours = periods.reduce((sum, period) => sum + hours[period], 0) / periods.length;
    const weights = periods.map((period) => hours[period] / meanHours);
    const sides = [...Array(sideCount).keys()];
    const bySide = <Value>(valueOf: (part: Conditions, side: number, at: number) => Value): Value[] =>
      parts.flatMap((part, at) => sides.map((side) => valueOf(part, side, at)));
    const copyOf = (side: number): number => Math.floor(side / sideCount);
    const original = (unit: Unit): Unit => shifted(unit, -copyOf(unit.hot.stream) * sideCount);
    const { rules, hydraulics } = parts[0];
    return {
      curves: bySide(({ curves }, side) => curves[side]),
      serviceOf: (unit) => parts[copyOf(unit.hot.stream)].serviceOf(original(unit)),
      soft: bySide(({ soft }, side) => soft[side] ?? false),
      prices: bySide(({ prices }, side, at) => weights[at] * prices[side]),
      maxLoads: bySide(({ maxLoads }, side) => maxLoads[side]),
      electricityPrice: 1,
      hydraulics:
        hydraulics &&
        viewOf<Hydraulics>(hydraulics, {
          streams: parts.flatMap((_, at) => hydraulics.streams.map((stream) => stream + at * sideCount)),
          maxDrop: Float64Array.from(bySide((part, side) => part.hydraulics!.maxDrop[side])),
          powerPerKilopascal: Float64Array.from(
            bySide((part, side, at) => weights[at] * part.electricityPrice * part.hydraulics!.powerPerKilopascal[side]),
          ),
          ofExchanger: (existing, side) => parts[copyOf(side)].hydraulics!.ofExchanger(existing, side % sideCount),
          ofBalanceUnit: (side) => parts[copyOf(side)].hydraulics!.ofBalanceUnit(side % sideCount),
        }),
      rules: rules && {
        ...rules,
        minCorrectionOf: (unit) => rules.minCorrectionOf(original(unit)),
        requiredOf: (unit) => parts[copyOf(unit.hot.stream)].rules!.requiredOf(unit),
      },
      circuits: parts[0].circuits.flatMap((circuit, index) =>
        circuit.storage > 0
          ? this.throughCycle(circuit, periods, schedule, settings)
          : parts.map(({ circuits }, at) => ({ ...circuits[index], steps: [this.stepIn(circuit, at, 1)] })),
      ),
    };
  }

  private stepIn(
    { steps: [{ hot, cold }] }: CircuitBalance,
    at: number,
    hours: number,
  ): CircuitBalance["steps"][number] {
    return { hours, hot: hot + at * this.sideCount, cold: cold + at * this.sideCount };
  }

  private throughCycle(
    circuit: CircuitBalance,
    periods: readonly number[],
    { steps, durations }: Schedule,
    settings: readonly Settings[],
  ): CircuitBalance {
    const [{ hot, cold }] = circuit.steps;
    const heatOn = (side: number, period: number): number =>
      totalOf(settings[period].loads, this.own.circuitUnits.get(side) ?? []);
    return {
      ...circuit,
      steps: steps.map((period, step) =>
        periods.includes(period)
          ? this.stepIn(circuit, periods.indexOf(period), durations[step])
          : { hours: durations[step], hot: -1, cold: -1, given: heatOn(hot, period), taken: heatOn(cold, period) },
      ),
    };
  }

  private byUnit<Value>(byCopy: readonly ArrayLike<Value>[]): Value[] {
    const joined: Value[] = [];
    this.indices.forEach((own, at) => own.forEach((index, unit) => (joined[index] = byCopy[at][unit])));
    return joined;
  }
}

function shifted(unit: Unit, offset: number): Unit {
  const moved = (index: number): number => (index < 0 ? index : index + offset);
  const side = (own: Side): Side => ({ ...own, stream: own.stream + offset });
  return {
    ...unit,
    hot: side(unit.hot),
    cold: side(unit.cold),
    utility: moved(unit.utility),
    balances: moved(unit.balances),
  };
}
