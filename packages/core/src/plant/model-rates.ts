import { HenkitError } from "../errors.js";
import type { CostModel, EmissionModel, HeatPumpModel, Rate, UtilityUse } from "./price-models.js";

/** MWh at which a curve's mean factor is read in place of 0. */
const LEAST_ENERGY = 1e-9;

export type ModelNames = Record<"cost" | "emission", string>;
export const BUILT_IN_MODELS: ModelNames = { cost: "power-law", emission: "utility-factors" };

/** A run's cost and emission models, whose answers are checked. */
export class PriceModels {
  readonly cost: CostModel;
  readonly emission: EmissionModel;
  readonly names: ModelNames;

  /** A built-in model only repeats the case, so it is not asked. */
  constructor(
    cost: CostModel = {},
    emission: EmissionModel = {},
    names?: ModelNames,
    readonly heatPump?: HeatPumpModel,
  ) {
    this.cost = names?.cost === BUILT_IN_MODELS.cost ? {} : cost;
    this.emission = names?.emission === BUILT_IN_MODELS.emission ? {} : emission;
    this.names = names ?? BUILT_IN_MODELS;
  }

  /** Whether a utility's price or factor may be other than the case's. */
  get priceUtilities(): boolean {
    return this.cost.utilityPrice !== undefined || this.emission.emissionFactor !== undefined;
  }

  /**
   * A carbon price sees the emission model's factor. Of a curve, that is its mean over the energy that is used.
   * For a period that stands for many rows, the `means` of the rows' rates replace any answer that is a number.
   */
  ratesOf(
    use: UtilityUse,
    means?: Pick<UtilityUse, "price" | "emissionFactor">,
  ): { price: Rate; emissionFactor: Rate } {
    const own = this.checkedRate(this.emission.emissionFactor?.(use) ?? use.emissionFactor, "emissionFactor");
    const factor = means && typeof own === "number" ? means.emissionFactor : own;
    const price = this.priceAt(use, factor);
    return { price: means && typeof price === "number" ? means.price : price, emissionFactor: factor };
  }

  private priceAt(use: UtilityUse, factor: Rate): Rate {
    const priceFor = (asked: UtilityUse): Rate =>
      this.checkedRate(this.cost.utilityPrice?.(asked) ?? use.price, "utilityPrice");
    if (typeof factor === "number") return priceFor({ ...use, emissionFactor: factor });

    // A price that never reads the factor stays a constant rate, which the floor and the solvers can use.
    let readsFactor = false;
    const price = priceFor({
      ...use,
      get emissionFactor() {
        readsFactor = true;
        return factor(1);
      },
    });
    const withCarbon = (used: number): number => {
      const energy = Math.max(used, LEAST_ENERGY);
      const rate = priceFor({ ...use, emissionFactor: factor(energy) / energy });
      return typeof rate === "number" ? rate * energy : rate(energy);
    };
    return readsFactor ? withCarbon : price;
  }

  checkedNumber(value: number, method: string): number {
    if (!Number.isFinite(value)) throw this.fault(method, value, "a finite number");
    return value;
  }

  fault(method: string, value: unknown, expected: string): HenkitError {
    const owner =
      method === "emissionFactor" ? `emissionModel "${this.names.emission}"` : `costModel "${this.names.cost}"`;
    const shown = typeof value === "object" ? JSON.stringify(value) : String(value);
    return new HenkitError("HENKIT_PLUGIN_FAILED", `${owner}: ${method} gave ${shown}; expected ${expected}`);
  }

  private checkedRate(rate: Rate, method: string): Rate {
    this.checkedNumber(typeof rate === "function" ? rate(1) : rate, method);
    return rate;
  }
}
