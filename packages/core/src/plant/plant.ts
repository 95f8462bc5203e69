import { HenkitError } from "../errors.js";
import { offersCircuits } from "../files/circuit-check.js";
import { NO_ATTRIBUTES, type Attributes } from "../files/attributes.js";
import { inPeriod, type Case, type PerPeriod } from "../files/case-schema.js";
import { defaultUtilityOf } from "../files/design.js";
import type { Curve } from "../heat/curve.js";
import { TOLERANCE } from "../heat/tolerance.js";
import { curvesOf } from "./curves.js";
import { installedExchangers, installedUnit, type InstalledBalanceUnit, type InstalledExchanger } from "./installed.js";
import { entriesByPair } from "./matches.js";
import { Services } from "./services.js";
import type { Design } from "../files/design.js";
import { ExchangerTypes, NO_TYPE } from "./exchanger-types.js";
import { Hydraulics } from "./hydraulics.js";
import { StartUnits } from "./start-units.js";

/** A limit that the case does not state is 0 or Infinity. */
export interface Limits {
  readonly minApproach: number;
  readonly minLoad: number;
  readonly stages: number;
  readonly maxExchangers: number;
  readonly maxBranches: number;
  readonly maxModifications: number;
  readonly maxNewExchangers: number;
  readonly minArea: number;
  readonly minAreaChange: number;
  readonly maxRecycle: number;
  /** Of a new exchanger with no type. */
  readonly maxShellArea: number;
}

/**
 * What an exchanger can have on a side. A process stream passes its exchangers one after another, and has a duty.
 * A utility gives each of its units a flow of its own, between fixed temperatures, and is paid for.
 */
const SIDE_KIND = { process: 0, utility: 1 } as const;

/**
 * A case as flat arrays. Process streams have the indices 0 … streamCount − 1, and the utilities follow.
 * Values that vary are at `index * periodCount + period`. For a stream with segments, `flow`, `slope` and `resistance`
 * are means, good for estimates: `curves` and `services` give its temperatures and areas.
 */
export class Plant {
  readonly case: Case;
  readonly periodCount: number;
  readonly streamCount: number;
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
  private readonly kinds: Uint8Array;
  private readonly indices: Map<string, number>;
  private readonly forbidden: Uint8Array;

  constructor(plantCase: Case, start?: Pick<Design, "exchangers">) {
    if (offersCircuits(plantCase))
      throw new HenkitError("HENKIT_BAD_INPUT", "Heat pumps and loops cannot be scored yet.");
    const { periods, streams, utilities, existing, limits = {} } = plantCase;
    const all: (Partial<Case["streams"][number]> & Omit<Case["utilities"][number], "price">)[] = [
      ...streams,
      ...utilities,
    ];
    const flat = (value: (side: (typeof all)[number]) => PerPeriod<number | boolean>): Float64Array =>
      Float64Array.from(all.flatMap((side) => periods.map((_, period) => Number(inPeriod(value(side), period)))));

    this.case = plantCase;
    this.periodCount = periods.length;
    this.streamCount = streams.length;
    this.names = all.map(({ name }) => name);
    this.attributes = all.map(({ attributes = NO_ATTRIBUTES }) => attributes);
    this.indices = new Map(this.names.map((name, index) => [name, index]));
    this.kinds = Uint8Array.from([...streams.map(() => SIDE_KIND.process), ...utilities.map(() => SIDE_KIND.utility)]);
    this.isHot = all.map(({ kind }) => kind === "hot");
    this.hours = Float64Array.from(periods, ({ hours }) => hours);
    this.supply = flat(({ supply }) => supply);
    this.target = flat(({ target }) => target);
    this.flow = flat(({ heatCapacityFlow }) => heatCapacityFlow ?? Infinity);
    const curves = curvesOf(plantCase);
    const heat = (key: "duty" | "leastHeat" | "mostHeat"): Float64Array =>
      Float64Array.from(this.curves, (curve) => (curve.isUtility ? Infinity : curve[key]));
    this.curves = curves.flat();
    this.duty = heat("duty");
    this.leastDuty = heat("leastHeat");
    this.mostDuty = heat("mostHeat");
    this.resistance = Float64Array.from(this.curves, ({ resistance }) => resistance);
    this.slope = this.flow.map((flow, at) => flow && (this.isHot[Math.floor(at / periods.length)] ? -1 : 1) / flow);
    this.extreme = flat(({ extreme, kind }) => extreme ?? (kind === "hot" ? -Infinity : Infinity));
    this.soft = Uint8Array.from(flat(({ soft }) => soft ?? false));

    this.exchangers = installedExchangers(plantCase, (name) => this.indexOf(name));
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
      cold: this.indexOf(cold),
      minLoad,
    }));
    this.start = start && new StartUnits(start.exchangers, this);
    this.isPlain =
      !this.buysShells &&
      this.exchangers.every(({ shells }) => !shells) &&
      this.curves.every((each) => each.isStraight);

    this.limits = {
      minApproach: limits.minApproach ?? 0,
      minLoad: limits.minLoad ?? 0,
      stages: limits.stages ?? Infinity,
      maxExchangers: limits.maxExchangers ?? Infinity,
      maxBranches: limits.maxBranches ?? Infinity,
      maxModifications: limits.maxModifications ?? Infinity,
      maxNewExchangers: limits.maxNewExchangers ?? Infinity,
      minArea: limits.minArea ?? 0,
      minAreaChange: limits.minAreaChange ?? 0,
      maxRecycle: limits.maxRecycle ?? Infinity,
      maxShellArea: types.of(NO_TYPE).maxShellArea,
    };
    this.services = new Services(plantCase, curves, this.exchangers, this.balanceUnits, types);
    this.forbidden = new Uint8Array(all.length ** 2);
    for (const pair of entriesByPair(plantCase, limits.forbiddenMatches).keys()) this.forbidden[pair] = 1;
  }

  /** The index of a stream or utility, or −1. */
  indexOf(name: string): number {
    return this.indices.get(name) ?? -1;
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
    return this.buysShells && existing < 0 && this.types.of(type).hasShells && this.joinsProcessStreams(hot, cold);
  }

  /** Whether the types of exchanger allow this one on a match: a new one if some type serves it, a moved one if its own does. */
  mayServe(existing: number, hot: number, cold: number): boolean {
    const { types } = this;
    if (types.list.length === 0) return true;
    if (existing < 0) return !this.joinsProcessStreams(hot, cold) || types.serving(hot, cold).length > 0;
    const unit = this.exchangers[existing];
    return unit.type < 0 || (unit.hot === hot && unit.cold === cold) || types.serving(hot, cold).includes(unit.type);
  }

  /** The smaller duty of a match in a period, or 0 where it can carry no admissible load at all. */
  maxLoad(hot: number, cold: number, period: number): number {
    const h = hot * this.periodCount + period;
    const c = cold * this.periodCount + period;
    const duty = Math.min(this.mostDuty[h], this.mostDuty[c]);
    const softMeetsUtility = (this.soft[h] && this.isUtility(cold)) || (this.soft[c] && this.isUtility(hot));
    const gap = this.supply[h] - this.supply[c];
    const spare = gap - this.services.leastApproach(hot, cold, period);
    // Only two isothermal sides can carry a load right at the approach.
    const tooClose =
      spare <= 0 &&
      !(gap > 0 && spare >= -TOLERANCE.temperature && this.curves[h].slopes[0] === 0 && this.curves[c].slopes[0] === 0);
    return duty === Infinity || duty < this.limits.minLoad || softMeetsUtility || tooClose ? 0 : duty;
  }

  /** Whether these two may be joined, and could exchange heat in some period. `mayServe` says by which exchangers. */
  canMatch(hot: number, cold: number): boolean {
    if (!this.isHot[hot] || this.isHot[cold] || this.isForbidden(hot, cold)) return false;
    return this.hours.some((_, period) => this.maxLoad(hot, cold, period) > 0);
  }
}
