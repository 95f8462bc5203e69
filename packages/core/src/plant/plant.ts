import { NO_ATTRIBUTES, type Attributes } from "../files/attributes.js";
import { inPeriod, type Case, type PerPeriod } from "../files/case-schema.js";
import { defaultUtilityOf } from "../files/design.js";
import type { Curve } from "../heat/curve.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { circuitsOf, circuitSettingsOf, type Circuit, type CircuitKeys, type CircuitSetting } from "./circuits.js";
import { circuitCurvesOf, curvesOf } from "./curves.js";
import { limitsOf, type Limits } from "./limits.js";
import { schedulesOf, type Schedule } from "./schedules.js";
import { sideInputsOf } from "./sides.js";
import { installedExchangers, installedUnit, type InstalledBalanceUnit, type InstalledExchanger } from "./installed.js";
import { entriesByPair } from "./matches.js";
import { Services } from "./services.js";
import type { Design } from "../files/design.js";
import { ExchangerTypes, NO_TYPE } from "./exchanger-types.js";
import { Hydraulics } from "./hydraulics.js";
import { StartUnits } from "./start-units.js";

/**
 * What an exchanger can have on a side. A process stream passes its exchangers one after another, and has a duty.
 * A utility gives each of its units a flow of its own, between fixed temperatures, and is paid for.
 * So does a side of a circuit, which is a heat pump or a loop; but its temperatures are the design's, and it must balance.
 */
const SIDE_KIND = { process: 0, utility: 1, circuit: 2 } as const;

/**
 * A case as flat arrays. Process streams have the indices 0 … streamCount − 1, and the utilities follow, then a hot
 * and a cold side for each circuit. Installed circuits have today's temperatures; `at` gives them those of a design.
 * Values that vary are at `index * periodCount + period`. For a stream with segments, `flow`, `slope` and `resistance`
 * are means, good for estimates: `curves` and `services` give its temperatures and areas.
 */
export class Plant {
  readonly case: Case;
  readonly periodCount: number;
  readonly streamCount: number;
  readonly utilityCount: number;
  readonly firstCircuitSide: number;
  readonly names: readonly string[];
  readonly attributes: readonly Attributes[];
  readonly isHot: readonly boolean[];
  readonly hours: Float64Array;
  readonly supply: Float64Array;
  readonly target: Float64Array;
  /** kW/K: 0 when inactive, Infinity for a utility. */
  readonly flow: Float64Array;
  /** K for each kW that a process stream exchanges: negative for a hot one, 0 when inactive. */
  readonly slope: Float64Array;
  /** kW: Infinity for a utility. */
  readonly duty: Float64Array;
  /** kW: the duty less and plus what the target's tolerance allows. */
  readonly leastDuty: Float64Array;
  readonly mostDuty: Float64Array;
  /** 1 / film coefficient, plus fouling. */
  readonly resistance: Float64Array;
  /** ∓Infinity where the case states none. */
  readonly extreme: Float64Array;
  readonly soft: Uint8Array;
  readonly curves: readonly Curve[];
  readonly services: Services;
  /** Whether every unit, new or existing, has straight curves in counter-current. */
  readonly isPlain: boolean;
  /** Whether new exchangers between process streams may be 1-2 shells. */
  readonly buysShells: boolean;
  readonly types: ExchangerTypes;
  /** Absent if the case says nothing of pressure drop or electricity. */
  readonly hydraulics: Hydraulics | undefined;
  readonly requiredMatches: readonly { readonly hot: number; readonly cold: number; readonly minLoad: number }[];
  /** Absent unless a run starts from a design. */
  readonly start: StartUnits | undefined;
  readonly exchangers: readonly InstalledExchanger[];
  /** By process stream. */
  readonly balanceUnits: readonly (InstalledBalanceUnit | undefined)[];
  /** By process stream: the utility of its balance unit unless a design names another; −1 if there is none. */
  readonly defaultUtility: readonly number[];
  readonly limits: Limits;
  /** The heat pumps on offer, then the loops. */
  readonly circuits: readonly Circuit[];
  readonly schedules: readonly Schedule[];
  /** By period: the index of its schedule, or −1. */
  readonly scheduleOf: Int16Array;
  /** kW beyond which no search takes an exchanger with no process stream: twice all the duties of the busiest period. */
  readonly mostCircuitLoad: number;
  /** The plant that this one was copied from, or itself. */
  private readonly original: Plant = this;
  private readonly copies = new WeakMap<readonly CircuitSetting[], Plant>();
  private readonly isFork: boolean = false;
  private readonly kinds: Uint8Array;
  private readonly indices: Map<string, number>;
  private readonly forbidden: Uint8Array;

  constructor(plantCase: Case, start?: Pick<Design, "exchangers">) {
    const { periods, streams, utilities, existing, limits = {} } = plantCase;
    const all = sideInputsOf(plantCase);
    const flat = (value: (side: (typeof all)[number]) => PerPeriod<number | boolean>): Float64Array =>
      Float64Array.from(all.flatMap((side) => periods.map((_, period) => Number(inPeriod(value(side), period)))));

    this.case = plantCase;
    this.periodCount = periods.length;
    this.streamCount = streams.length;
    this.utilityCount = utilities.length;
    this.firstCircuitSide = streams.length + utilities.length;
    this.circuits = circuitsOf(plantCase);
    this.schedules = schedulesOf(plantCase);
    this.scheduleOf = new Int16Array(periods.length).fill(-1);
    this.schedules.forEach((schedule, index) =>
      schedule.periods.forEach((period) => (this.scheduleOf[period] = index)),
    );
    this.names = all.map(({ name }) => name);
    this.attributes = all.map(({ attributes = NO_ATTRIBUTES }) => attributes);
    this.indices = new Map(this.names.map((name, index): [string, number] => [name, index]).reverse());
    this.kinds = new Uint8Array(all.length)
      .fill(SIDE_KIND.utility, streams.length)
      .fill(SIDE_KIND.circuit, this.firstCircuitSide);
    this.isHot = all.map(({ kind }) => kind === "hot");
    this.hours = Float64Array.from(periods, ({ hours }) => hours);
    this.supply = flat(({ supply = NaN }) => supply);
    this.target = flat(({ target = NaN }) => target);
    this.flow = flat(({ heatCapacityFlow }) => heatCapacityFlow ?? Infinity);
    const curves = [...curvesOf(plantCase), ...circuitCurvesOf(this, [])];
    const heat = (key: "duty" | "leastHeat" | "mostHeat"): Float64Array =>
      Float64Array.from(this.curves, (curve) => (curve.isUtility ? Infinity : curve[key]));
    this.curves = curves.flat();
    this.duty = heat("duty");
    const dutyIn = (period: number): number =>
      streams.reduce((sum, _, stream) => sum + this.duty[stream * periods.length + period], 0);
    this.mostCircuitLoad = 2 * Math.max(...periods.map((_, period) => dutyIn(period)));
    this.leastDuty = heat("leastHeat");
    this.mostDuty = heat("mostHeat");
    this.resistance = Float64Array.from(this.curves, ({ resistance }) => resistance);
    this.slope = this.flow.map((flow, at) => flow && (this.isHot[Math.floor(at / periods.length)] ? -1 : 1) / flow);
    this.extreme = flat(({ extreme, kind }) => extreme ?? (kind === "hot" ? -Infinity : Infinity));
    this.soft = Uint8Array.from(flat(({ soft }) => soft ?? false));

    this.exchangers = installedExchangers(plantCase, (name, side) => this.indexOf(name, side));
    this.defaultUtility = streams.map(({ name }) => this.indexOf(defaultUtilityOf(plantCase, name) ?? ""));
    this.balanceUnits = streams.map(({ name }, stream) => {
      const unit = existing?.balanceUnits?.find((each) => each.stream === name);
      const utility = this.defaultUtility[stream];
      const [hot, cold] = this.isHot[stream] ? [stream, utility] : [utility, stream];
      return unit && { utility, hot, cold, ...installedUnit(plantCase, unit) };
    });
    const types = (this.types = new ExchangerTypes(plantCase));
    this.buysShells = [...types.list, types.of(NO_TYPE)].some(({ hasShells }) => hasShells);
    this.hydraulics = Hydraulics.appliesTo(plantCase)
      ? new Hydraulics(plantCase, this.exchangers, this.duty)
      : undefined;
    this.requiredMatches = (limits.requiredMatches ?? []).map(({ hot, cold, minLoad = 0 }) => ({
      hot: this.indexOf(hot),
      cold: this.indexOf(cold, "cold"),
      minLoad,
    }));
    this.start = start && new StartUnits(start.exchangers, this);
    this.isPlain =
      !this.buysShells &&
      this.exchangers.every(({ shells }) => !shells) &&
      this.curves.every((each) => each.isStraight);

    this.limits = limitsOf(plantCase, types.of(NO_TYPE).maxShellArea);
    this.services = new Services(plantCase, curves, this.exchangers, this.balanceUnits, types);
    this.forbidden = new Uint8Array(all.length ** 2);
    for (const pair of entriesByPair(plantCase, limits.forbiddenMatches).keys()) this.forbidden[pair] = 1;
  }

  /** This plant with its circuits at these temperatures. It shares all else, and is remembered with the list. */
  at(settings: readonly CircuitSetting[] | undefined): Plant {
    if (settings === undefined || this.circuits.length === 0) return this;
    let copy = this.copies.get(settings);
    if (copy === undefined) this.copies.set(settings, (copy = this.original.copyAt(settings, false)));
    return copy;
  }

  forDesign(design: CircuitKeys): Plant {
    return this.circuits.length === 0 ? this : this.original.copyAt(circuitSettingsOf(this, design), false);
  }

  /** A copy whose owner may call `setCircuit`. */
  fork(): Plant {
    return this.circuits.length === 0 ? this : this.original.copyAt([], true);
  }

  /** Gives a circuit of a `fork` other temperatures in one period. Its arrays, curves and services follow at once. */
  setCircuit(index: number, period: number, hot: number, cold: number): void {
    if (!this.isFork) throw new Error("Only the owner of a fork may set its temperatures.");
    const { supply, target, curves, periodCount } = this;
    const circuit = this.circuits[index];
    const giving = circuit.hot * periodCount + period;
    const taking = circuit.cold * periodCount + period;
    curves[giving].runBetween((supply[giving] = hot), (target[giving] = circuit.isPump ? hot : cold));
    curves[taking].runBetween((supply[taking] = cold), (target[taking] = circuit.isPump ? cold : hot));
  }

  /** The index of a stream, a utility or one `side` of a circuit; or −1. */
  indexOf(name: string, side: "hot" | "cold" = "hot"): number {
    const index = this.indices.get(name) ?? -1;
    return side === "cold" && this.isCircuit(index) ? index + 1 : index;
  }

  /** The indices of a unit's hot and cold side. */
  sidesOf({ hot, cold }: { hot: string; cold: string }): [number, number] {
    return [this.indexOf(hot), this.indexOf(cold, "cold")];
  }

  isCircuit(index: number): boolean {
    return this.kinds[index] === SIDE_KIND.circuit;
  }

  circuitAt(side: number): Circuit {
    return this.circuits[(side - this.firstCircuitSide) >> 1];
  }

  /** Such an exchanger is a heater or a cooler: it has their cost law, is counter-current, and needs no type. */
  hasUtility(hot: number, cold: number): boolean {
    return this.isUtility(hot) || this.isUtility(cold);
  }

  isUtility(index: number): boolean {
    return this.kinds[index] === SIDE_KIND.utility;
  }

  isProcess(index: number): boolean {
    return this.kinds[index] === SIDE_KIND.process;
  }

  /** Only such an exchanger needs mixers: a side with a flow of its own is throttled instead. */
  joinsProcessStreams(hot: number, cold: number): boolean {
    return this.isProcess(hot) && this.isProcess(cold);
  }

  /** `curves[at].temperatureAt` of a process stream. A plain plant is scored a tenth faster from the flat arrays. */
  temperatureAt(at: number, heat: number): number {
    return this.isPlain ? this.supply[at] + this.slope[at] * heat : this.curves[at].temperatureAt(heat);
  }

  isForbidden(hot: number, cold: number): boolean {
    return this.forbidden[hot * this.names.length + cold] === 1;
  }

  /** Whether a design says how many shells this exchanger has. */
  choosesShells(existing: number, hot: number, cold: number, type = NO_TYPE): boolean {
    return this.buysShells && existing < 0 && this.types.of(type).hasShells && !this.hasUtility(hot, cold);
  }

  /** Whether the types of exchanger allow this one on a match: a new one if some type serves it, a moved one if its own does. */
  mayServe(existing: number, hot: number, cold: number): boolean {
    const { types } = this;
    if (types.list.length === 0) return true;
    if (existing < 0) return this.hasUtility(hot, cold) || types.serving(hot, cold).length > 0;
    const unit = this.exchangers[existing];
    return unit.type < 0 || (unit.hot === hot && unit.cold === cold) || types.serving(hot, cold).includes(unit.type);
  }

  /** The smaller duty of a match in a period, or 0 where it can carry no admissible load at all. */
  maxLoad(hot: number, cold: number, period: number): number {
    const gap = this.supply[hot * this.periodCount + period] - this.supply[cold * this.periodCount + period];
    return this.maxLoadAcross(gap, hot, cold, period);
  }

  /**
   * Whether these two may be joined, and could exchange heat in some period; a circuit, anywhere in its range.
   * `mayServe` says by which exchangers.
   */
  canMatch(hot: number, cold: number): boolean {
    if (!this.isHot[hot] || this.isHot[cold] || this.isForbidden(hot, cold)) return false;
    const furthest = (side: number, period: number): number => {
      if (!this.isCircuit(side)) return this.supply[side * this.periodCount + period];
      return this.circuitAt(side)[side === hot ? "highest" : "lowest"];
    };
    return this.hours.some((_, at) => this.maxLoadAcross(furthest(hot, at) - furthest(cold, at), hot, cold, at) > 0);
  }

  /** `gap` is the K between the two supplies. */
  private maxLoadAcross(gap: number, hot: number, cold: number, period: number): number {
    const h = hot * this.periodCount + period;
    const c = cold * this.periodCount + period;
    let duty = Math.min(this.mostDuty[h], this.mostDuty[c]);
    if (duty === Infinity) {
      const mayJoin = (this.isCircuit(hot) || this.isCircuit(cold)) && this.names[hot] !== this.names[cold];
      duty = mayJoin ? this.mostCircuitLoad : 0;
    }
    const softMeetsUtility = (this.soft[h] && this.isUtility(cold)) || (this.soft[c] && this.isUtility(hot));
    const spare = gap - this.services.leastApproach(hot, cold, period);
    // Only two isothermal sides can carry a load right at the approach.
    const tooClose =
      spare <= 0 &&
      !(gap > 0 && spare >= -TOLERANCE.temperature && this.curves[h].slopes[0] === 0 && this.curves[c].slopes[0] === 0);
    return duty < this.limits.minLoad || softMeetsUtility || tooClose ? 0 : duty;
  }

  private copyAt(settings: readonly CircuitSetting[], isFork: boolean): Plant {
    const own = { supply: this.supply.slice(), target: this.target.slice(), isFork };
    const copy = Object.assign(Object.create(Plant.prototype), this, own) as Plant;
    const curves = circuitCurvesOf(copy, settings);
    return Object.assign(copy, {
      curves: this.curves.slice(0, this.firstCircuitSide * this.periodCount).concat(...curves),
      services: this.services.withCircuitCurves(this.firstCircuitSide, curves),
    });
  }
}
