import { inPeriod, SIZE_LIMITS, type Case } from "../files/case-schema.js";
import type { Curve } from "../heat/curve.js";
import { MIXER } from "../heat/mixers.js";
import { Service } from "../heat/service.js";
import { ShellsInSeries } from "../heat/shells.js";
import type { InstalledBalanceUnit, InstalledExchanger } from "./installed.js";
import { sideInputsOf, type SideInput } from "./sides.js";
import { NO_TYPE, type ExchangerTypes } from "./exchanger-types.js";

const NONE: readonly number[] = [];
/** Services are forgotten beyond this many, counted by period, so that a huge plant cannot fill the memory. */
const MOST_REMEMBERED = 2_000_000;

/** The ways in which a new exchanger can be built, and one for a balance unit. */
const NEW_VARIANTS = 1 + SIZE_LIMITS.shells * (1 + SIZE_LIMITS.exchangerTypes);

/** The heat transfer of every unit that a plant has or could get. Each is worked out when first asked for. */
export class Services {
  private readonly known = new Map<number, Service>();
  /** By pair: the lowest own approach among the units installed on it. */
  private readonly ownApproaches = new Map<number, number>();
  private sides: SideInput[] | undefined = undefined;

  constructor(
    private readonly plantCase: Case,
    private readonly curves: readonly (readonly Curve[])[],
    private readonly exchangers: readonly InstalledExchanger[],
    private readonly balanceUnits: readonly (InstalledBalanceUnit | undefined)[],
    private readonly types: ExchangerTypes,
    /** Operation has no least F. */
    private readonly keepsCorrection = true,
    /** It has the same curves but for those of heat pumps and loops, so it is asked for all other units. */
    private readonly base?: Services,
  ) {
    for (const { hot, cold, minApproach } of exchangers) {
      const pair = hot * curves.length + cold;
      if (minApproach !== undefined)
        this.ownApproaches.set(pair, Math.min(minApproach, this.ownApproaches.get(pair) ?? Infinity));
    }
  }

  /** With other curves for the sides from `first` on, which are those of heat pumps and loops. */
  withCircuitCurves(first: number, own: readonly (readonly Curve[])[]): Services {
    const { plantCase, exchangers, balanceUnits, types, keepsCorrection } = this;
    const curves = [...this.curves.slice(0, first), ...own];
    return new Services(plantCase, curves, exchangers, balanceUnits, types, keepsCorrection, this.base ?? this);
  }

  /** `existing` indexes the plant's exchangers, or is −1. `shells` and `type` count for a new one, `enhanced` for an existing one. */
  ofExchanger(existing: number, hot: number, cold: number, shells = 1, enhanced = false, type = NO_TYPE): Service {
    if (this.base !== undefined && !this.curves[hot][0].isCircuit && !this.curves[cold][0].isCircuit)
      return this.base.ofExchanger(existing, hot, cold, shells, enhanced, type);
    const variant =
      existing >= 0 ? NEW_VARIANTS + 2 * existing + Number(enhanced) : shells + (type + 1) * SIZE_LIMITS.shells;
    const key = this.keyOf(hot, cold, variant);
    return this.known.get(key) ?? this.remember(key, this.exchanger(existing, hot, cold, shells, enhanced, type));
  }

  ofBalanceUnit(stream: number, utility: number): Service {
    if (this.base !== undefined) return this.base.ofBalanceUnit(stream, utility);
    const key = this.keyOf(stream, utility, 0);
    const known = this.known.get(key);
    if (known !== undefined) return known;
    const installed = this.balanceUnits[stream];
    const own = installed?.utility === utility ? installed : undefined;
    const [hot, cold] = (this.curves[stream][0].sign < 0 ? [stream, utility] : [utility, stream]).map(
      (side) => this.curves[side],
    );
    const fouling = installed && !own ? this.foulingOf(installed.coefficients, stream, installed.utility) : undefined;
    return this.remember(
      key,
      new Service({ hot, cold, coefficients: own?.coefficients, fouling, minApproach: own?.minApproach }),
    );
  }

  /** What a unit's measured U shows beyond the resistances of its two sides. Moving the unit does not clean it. */
  private foulingOf(coefficients: readonly number[] | undefined, first: number, second: number): number[] | undefined {
    const lowest = (side: number, period: number): number => this.curves[side][period].leastResistance;
    return coefficients?.map((u, period) => Math.max(0, 1 / u - lowest(first, period) - lowest(second, period)));
  }

  /** The least approach that any exchanger on this match may have. */
  leastApproach(hot: number, cold: number, period: number): number {
    let usual = this.curves[hot][period].approachContribution + this.curves[cold][period].approachContribution;
    for (const type of this.types.list.length > 0 ? this.types.serving(hot, cold) : NONE)
      usual = Math.min(usual, this.approachOfType(type, hot, cold, period) ?? usual);
    if (this.ownApproaches.size === 0) return usual;
    return Math.min(usual, this.ownApproaches.get(hot * this.curves.length + cold) ?? Infinity);
  }

  /** A type's approach replaces the case's, but a stream's own contribution still counts. */
  private approachOfType(type: number, hot: number, cold: number, period: number): number | undefined {
    const { minApproach } = this.types.of(type);
    if (minApproach === undefined) return undefined;
    const sides = (this.sides ??= sideInputsOf(this.plantCase));
    const contribution = (side: number): number =>
      inPeriod(sides[side].approachContribution ?? minApproach / 2, period);
    return contribution(hot) + contribution(cold);
  }

  private exchanger(
    existing: number,
    hot: number,
    cold: number,
    newShells: number,
    enhanced: boolean,
    newType: number,
  ): Service {
    const { limits, periods } = this.plantCase;
    const installed = existing >= 0 ? this.exchangers[existing] : undefined;
    const own = installed?.hot === hot && installed.cold === cold ? installed : undefined;
    const type = installed ? undefined : this.types.of(newType);
    const shells = installed?.shells ?? (type?.hasShells ? newShells : 0);
    const isUtility = (side: number): boolean => this.curves[side][0].isUtility && !this.curves[side][0].isCircuit;
    const hasShells = shells > 0 && !isUtility(hot) && !isUtility(cold);
    const typeApproach =
      type?.minApproach === undefined
        ? undefined
        : periods.map((_, period) => this.approachOfType(newType, hot, cold, period)!);
    const recycle = (admixer: number): number | undefined =>
      (installed?.mixers ?? 0) & admixer ? undefined : limits?.maxRecycle;
    return new Service({
      hot: this.curves[hot],
      cold: this.curves[cold],
      arrangement: hasShells ? new ShellsInSeries(shells) : undefined,
      minCorrection: hasShells && this.keepsCorrection ? type?.minCorrection : 0,
      coefficients: own?.coefficients,
      fouling: installed && !own ? this.foulingOf(installed.coefficients, installed.hot, installed.cold) : undefined,
      enhancement: enhanced ? installed?.enhancement?.factor : type?.coefficientFactor,
      minApproach: own?.minApproach ?? typeApproach,
      hotRecycle: recycle(MIXER.hotAdmixer),
      coldRecycle: recycle(MIXER.coldAdmixer),
    });
  }

  private keyOf(first: number, second: number, variant: number): number {
    return (variant * this.curves.length + first) * this.curves.length + second;
  }

  private remember(key: number, service: Service): Service {
    if (this.known.size * (20 + service.hot.length) > MOST_REMEMBERED) this.known.clear();
    this.known.set(key, service);
    return service;
  }
}
