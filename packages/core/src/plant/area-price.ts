import { Power } from "../numerics/fast-math.js";
import type { AreaLaw } from "./price-models.js";

/** The price of an area: a law, or a cost model's own curve. */
export class AreaPrice {
  /** Absent for a curve. */
  readonly law: Readonly<Required<AreaLaw>> | undefined;
  private readonly power: Power;
  private readonly curve: ((area: number) => number) | undefined;

  constructor(price: AreaLaw | ((area: number) => number)) {
    const isCurve = typeof price === "function";
    this.law = isCurve ? undefined : completed(price);
    this.power = Power.withExponent(this.law?.exponent ?? 1);
    this.curve = isCurve ? price : undefined;
  }

  of(area: number): number {
    const law = this.law;
    if (law === undefined) return this.curve!(area);
    if (law.exponent === 1 || area === 0) return law.fixed + law.perArea * area;
    return law.fixed + law.perArea * this.power.of(area);
  }

  /** `of` for the hot path: a number that crosses a call which is not inlined is allocated, and a field is not. */
  quote(purchase: { area: number; price: number }): void {
    purchase.price = this.of(purchase.area);
  }
}

export function completed({ fixed = 0, perArea = 0, exponent = 1 }: AreaLaw = {}): Required<AreaLaw> {
  return { fixed, perArea, exponent };
}
