import { NO_ATTRIBUTES, type Attributes } from "../files/attributes.js";
import { areaLawSchema, inPeriod, type Case } from "../files/case-schema.js";
import type { AreaLaw, AreaPurchase, CostModel, EmissionModel, HeatPumpModel, PeriodOrigin } from "./price-models.js";
import { AreaPrice, completed } from "./area-price.js";
import { CircuitPrice } from "./circuit-price.js";
import { fittingPricesOf, type FittingPrices } from "./fitting-prices.js";
import { HeatPumpPerformance } from "./heat-pump-performance.js";
import type { InstalledExchanger } from "./installed.js";
import { entriesByPair, namedMatch } from "./matches.js";
import { PriceModels, type ModelNames } from "./model-rates.js";
import type { Plant } from "./plant.js";
import { UtilityRates } from "./utility-rates.js";
import { NO_TYPE } from "./exchanger-types.js";

/** The prices of an installed unit that depend on the two streams that it serves. */
export interface ServicePrices {
  readonly addedArea: AreaPrice;
  /** Its inserts; 0 if it can have none. */
  readonly enhancement: number;
}

/** Its own `addedArea` and `enhancement` hold while it serves the streams that it serves today. */
export interface InstalledUnitPrices extends FittingPrices, ServicePrices {
  /** The `removedExchanger` law on its area. */
  readonly removal: number;
  serving(hot: number, cold: number): ServicePrices;
}

/** Installed units times matches, beyond which a cost model is not asked about them all. */
const MOST_SERVICES = 300_000;

export function listedAnnuity({ annuityFactor, interestRate = 0, lifetime = 1 }: Case["costs"]): number {
  if (annuityFactor !== undefined) return annuityFactor;
  return interestRate === 0 ? 1 / lifetime : interestRate / -Math.expm1(-lifetime * Math.log1p(interestRate));
}

/** The cost and emission models, asked once for every price of a plant. */
export class Prices {
  readonly models: PriceModels;
  readonly annuity: number;
  readonly operatingCost: UtilityRates;
  readonly emissions: UtilityRates;
  /** The same two for the kW of heat pumps, pumps and fans by period; absent if the case does not price electricity. */
  readonly electricity: Record<"operatingCost" | "emissions", UtilityRates> | undefined;
  readonly newUnit: FittingPrices;
  /** In the order of the plant's exchangers. */
  readonly exchangers: readonly InstalledUnitPrices[];
  /** By process stream. */
  readonly balanceUnits: readonly (InstalledUnitPrices | undefined)[];
  /** In the order of the plant's circuits. */
  readonly circuits: readonly CircuitPrice[];
  private readonly performance: HeatPumpPerformance;
  private readonly newAreas: AreaPrice[];
  /** By type, laid out alike. */
  private readonly typedAreas: AreaPrice[][];
  private readonly matches: Float64Array;
  private readonly areaPrices = new Map<unknown, AreaPrice>();

  /** `origins` has an entry for each period, where those are not the ones of the case that the models were made for. */
  constructor(
    private readonly plant: Plant,
    costModel?: CostModel,
    emissionModel?: EmissionModel,
    modelNames?: ModelNames,
    origins?: readonly PeriodOrigin[],
    heatPumpModel?: HeatPumpModel,
  ) {
    const { costs, utilities, periods, electricity } = plant.case;
    this.models = new PriceModels(costModel, emissionModel, modelNames, heatPumpModel);
    this.circuits = plant.circuits.map((circuit) => new CircuitPrice(plant.case, circuit));
    this.performance = new HeatPumpPerformance(plant.case, heatPumpModel, origins);
    const listed = listedAnnuity(costs);
    this.annuity = this.models.checkedNumber(this.models.cost.annuity?.(listed) ?? listed, "annuity");

    const power = electricity
      ? [{ ...electricity, name: "Electricity", kind: "electricity" as const, attributes: undefined }]
      : [];
    const rates = [...utilities, ...power].flatMap(
      ({ name: utility, kind, price, emissionFactor = 0, attributes = NO_ATTRIBUTES }, index) =>
        periods.map(({ name }, period) => {
          const { meanRates, ...origin } = origins?.[period] ?? {};
          const stated = { price: inPeriod(price, period), emissionFactor: inPeriod(emissionFactor, period) };
          return this.models.ratesOf(
            { utility, kind, attributes, period, name, ...origin, ...stated },
            meanRates?.[index],
          );
        }),
    );
    const casePeriods = origins?.map(({ period }) => period);
    const totals = (own: typeof rates): Record<"operatingCost" | "emissions", UtilityRates> => ({
      operatingCost: new UtilityRates(
        own.map(({ price }) => price),
        plant.hours,
        casePeriods,
      ),
      emissions: new UtilityRates(
        own.map(({ emissionFactor }) => emissionFactor),
        plant.hours,
        casePeriods,
      ),
    });
    ({ operatingCost: this.operatingCost, emissions: this.emissions } = totals(
      rates.slice(0, utilities.length * periods.length),
    ));
    this.electricity = electricity && totals(rates.slice(-periods.length));

    this.newUnit = fittingPricesOf(this.models, costs, 0);
    this.exchangers = plant.exchangers.map((unit) => this.installedUnit(unit));
    this.balanceUnits = plant.balanceUnits.map((unit, stream) => {
      if (!unit) return undefined;
      const [hot, cold] = plant.isHot[stream] ? [stream, unit.utility] : [unit.utility, stream];
      return this.installedUnit({ ...unit, hot, cold, mixers: 0 });
    });

    const count = plant.names.length;
    this.newAreas = new Array<AreaPrice>(count * count).fill(new AreaPrice({}));
    this.typedAreas = plant.types.list.map(() => []);
    this.matches = new Float64Array(count * count);
    for (const [pair, { cost }] of entriesByPair(plant.case, costs.matches)) this.matches[pair] = cost;
    for (let hot = 0; hot < count; hot++) {
      for (let cold = 0; cold < count; cold++) if (plant.isHot[hot] && !plant.isHot[cold]) this.priceMatch(hot, cold);
    }
  }

  /** The same models' prices for another plant, such as one with other periods. */
  forPlant(plant: Plant, origins?: readonly PeriodOrigin[]): Prices {
    const { cost, emission, names, heatPump } = this.models;
    return new Prices(plant, cost, emission, names, origins, heatPump);
  }

  /** The COP of one of the plant's circuits that is a heat pump, between two temperatures; 0 where it cannot run. */
  cop(pump: number, period: number, evaporating: number, condensing: number): number {
    return this.performance.cop(pump, period, evaporating, condensing);
  }

  /** Whether every price is a law or a constant rate, so that a method can write it as an expression. */
  get isAlgebraic(): boolean {
    const rates = [this.operatingCost, this.emissions, ...Object.values(this.electricity ?? {})];
    if (rates.some(({ isLinear }) => !isLinear) || !this.possibleServices()) return false;
    return [...this.areaPrices.values()].every(({ law }) => law);
  }

  /**
   * For each installed exchanger, and then each installed heater or cooler: its prices on every match to which it could move.
   * Undefined if they are too many to ask the cost model.
   */
  possibleServices(): ServicePrices[][] | undefined {
    const { plant, exchangers, balanceUnits } = this;
    if (!this.models.cost.areaPrice) return [...exchangers, ...balanceUnits].flatMap((unit) => (unit ? [[unit]] : []));
    const sides = [...plant.names.keys()];
    const matches = sides
      .filter((hot) => plant.isHot[hot])
      .flatMap((hot) => sides.filter((cold) => !plant.isHot[cold]).map((cold) => [hot, cold]))
      .filter((match) => !match.every((side) => plant.isUtility(side)));
    if (matches.length * exchangers.length > MOST_SERVICES) return undefined;
    const on = (unit: InstalledUnitPrices, own: number[][]): ServicePrices[] =>
      own.map(([hot, cold]) => unit.serving(hot, cold));
    const withUtility = matches.filter((match) => match.some((side) => plant.isUtility(side)));
    return [
      ...exchangers.map((unit) => on(unit, matches)),
      ...balanceUnits.flatMap((unit, stream) =>
        unit
          ? [
              on(
                unit,
                withUtility.filter((match) => match.includes(stream)),
              ),
            ]
          : [],
      ),
    ];
  }

  /** The same prices for a plant whose one period stands for all of this one's. The utilities' must be constant rates. */
  pooled(plant: Plant): Prices {
    const { operatingCost } = this;
    const model = this.models.cost;
    const { periodCount, streamCount } = this.plant;
    const utilityPrice: CostModel["utilityPrice"] = ({ utility, kind }) => {
      const first = kind === "electricity" ? 0 : (plant.indexOf(utility) - streamCount) * periodCount;
      const { perKilowatt } = kind === "electricity" ? this.electricity!.operatingCost : operatingCost;
      const yearly = perKilowatt.subarray(first, first + periodCount).reduce((sum, rate) => sum + rate);
      return (1000 * yearly) / plant.hours[0];
    };
    const pooled: CostModel = {
      areaPrice: model.areaPrice?.bind(model),
      fittingPrice: (fitting) => model.fittingPrice?.(fitting),
      matchPrice: (match) => model.matchPrice?.(match),
      annuity: () => this.annuity,
      utilityPrice,
    };
    return new Prices(plant, pooled, undefined, undefined, undefined, this.models.heatPump);
  }

  /** Of one shell. */
  newArea(hot: number, cold: number, type = NO_TYPE): AreaPrice {
    const at = hot * this.plant.names.length + cold;
    return type < 0 ? this.newAreas[at] : (this.typedAreas[type][at] ??= this.priceOfNew(hot, cold, type));
  }

  match(hot: number, cold: number): number {
    return this.matches[hot * this.plant.names.length + cold];
  }

  private priceOfNew(hot: number, cold: number, type: number): AreaPrice {
    const { plant } = this;
    const { newExchanger, newHeater, newCooler } = plant.case.costs;
    const special = plant.isUtility(hot) ? newHeater : plant.isUtility(cold) ? newCooler : undefined;
    return this.areaPrice(
      "new",
      { hot, cold, type },
      plant.case.exchangerTypes?.[type]?.cost ?? special ?? newExchanger,
    );
  }

  private priceMatch(hot: number, cold: number): void {
    const { plant } = this;
    const at = hot * plant.names.length + cold;
    this.newAreas[at] = this.priceOfNew(hot, cold, NO_TYPE);
    // Asked now, so that a cost model's fault shows before the run, and `isAlgebraic` knows every price.
    if (plant.types.list.length > 0) for (const type of plant.types.serving(hot, cold)) this.newArea(hot, cold, type);
    const listed = this.matches[at];
    const price = this.models.cost.matchPrice?.({ ...namedMatch(plant, hot, cold), listed });
    this.matches[at] = this.models.checkedNumber(price ?? listed, "matchPrice");
  }

  private installedUnit(
    unit: Pick<InstalledExchanger, "hot" | "cold" | "area" | "mixers" | "costs" | "enhancement" | "attributes"> & {
      name?: string;
      type?: number;
    },
  ): InstalledUnitPrices {
    const costs = { ...this.plant.case.costs, ...unit.costs };
    const type = this.plant.case.exchangerTypes?.[unit.type ?? NO_TYPE];
    const addedArea = unit.costs?.addedArea ?? type?.addedArea ?? type?.cost ?? costs.addedArea ?? costs.newExchanger;
    const pricesOn = (hot: number, cold: number): ServicePrices => {
      const moved = { hot, cold, type: unit.type, name: unit.name, attributes: unit.attributes };
      return {
        addedArea: this.areaPrice("enlarge", moved, addedArea),
        enhancement: unit.enhancement ? this.areaPrice("enhance", moved, unit.enhancement.cost).of(unit.area) : 0,
      };
    };
    const today = pricesOn(unit.hot, unit.cold);
    const byMatch = new Map<number, ServicePrices>();
    const serving = (hot: number, cold: number): ServicePrices => {
      const match = hot * this.plant.names.length + cold;
      let prices = byMatch.get(match);
      if (!prices) byMatch.set(match, (prices = pricesOn(hot, cold)));
      return prices;
    };
    return {
      ...fittingPricesOf(this.models, costs, unit.mixers, unit.name, unit.attributes),
      ...today,
      removal: this.areaPrice("remove", unit, costs.removedExchanger).of(unit.area),
      serving: this.models.cost.areaPrice ? serving : () => today,
    };
  }

  private areaPrice(
    action: AreaPurchase["action"],
    unit: { hot: number; cold: number; name?: string; type?: number; attributes?: Attributes },
    law?: AreaLaw,
  ): AreaPrice {
    const { plant } = this;
    const own = this.models.cost.areaPrice?.({
      action,
      service: plant.isUtility(unit.hot) ? "heater" : plant.isUtility(unit.cold) ? "cooler" : "exchanger",
      ...namedMatch(plant, unit.hot, unit.cold),
      unit: unit.name,
      attributes: unit.attributes ?? NO_ATTRIBUTES,
      ...((unit.type ?? NO_TYPE) >= 0 && { type: plant.types.of(unit.type!).name }),
      listed: completed(law),
    });
    const price = own ?? law;
    // A model may make a new object for each answer.
    const key = typeof own === "object" ? JSON.stringify(own) : price;
    let known = this.areaPrices.get(key);
    if (!known) {
      if (typeof price === "function") this.models.checkedNumber(price(1), "the curve from areaPrice");
      else if (own !== undefined && !areaLawSchema.safeParse(own).success)
        throw this.models.fault("areaPrice", own, "{ fixed, perArea, exponent } or a function of the area");
      this.areaPrices.set(key, (known = new AreaPrice(price ?? {})));
    }
    return known;
  }
}
