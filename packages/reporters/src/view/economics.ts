import { figure, fixed, percent, stated } from "#documents";
import type { Metrics } from "#core";
import { grossSaving, payback, type Reference } from "./decision.js";

const HIGHEST_SHOWN_RATE = 10;

/** What a unit of money at the end of each year is worth today. */
function presentWorth(rate: number, years: number): number {
  return rate === 0 ? years : -Math.expm1(-years * Math.log1p(rate)) / rate;
}

/** What a saving of 1 in every year is worth today, on the case's terms. */
export function presentValueFactor({ finance }: Reference): number | undefined {
  const { annuityFactor, interestRate = 0, lifetime = 1 } = finance;
  if (annuityFactor === 0) return undefined;
  return annuityFactor === undefined ? presentWorth(interestRate, lifetime) : 1 / annuityFactor;
}

/** The savings in operating cost, discounted on the case's terms, less the investment. A new plant has none. */
export function netPresentValue(metrics: Metrics, reference: Reference): number | undefined {
  const factor = presentValueFactor(reference);
  if (!reference.isRetrofit || factor === undefined) return undefined;
  return grossSaving(metrics, reference) * factor - metrics.capitalCost;
}

/** The interest rate at which the net present value is 0. It takes a lifetime, an investment and a saving. */
export function internalRate(metrics: Metrics, reference: Reference): number | undefined {
  const [{ lifetime }, years] = [reference.finance, payback(metrics, reference)];
  if (lifetime === undefined || !years || years === Infinity) return undefined;
  // A perpetuity would yield 1 / years.
  let [low, high] = [-1, 1 / years];
  for (let step = 0; step < 100; step++) {
    const rate = (low + high) / 2;
    if (presentWorth(rate, lifetime) > years) low = rate;
    else high = rate;
  }
  return high;
}

export function financeText({ finance: { annuityFactor, interestRate = 0, lifetime = 1 } }: Reference): string {
  if (annuityFactor !== undefined) return `at an annuity factor of ${stated(annuityFactor)}`;
  return `at ${stated(100 * interestRate)}% over ${lifetime} year${lifetime === 1 ? "" : "s"}`;
}

export function moneyText(amount: number | undefined): string {
  return amount === undefined ? "–" : figure(amount);
}

export function rateText(rate: number | undefined): string {
  if (rate === undefined) return "–";
  return rate > HIGHEST_SHOWN_RATE ? `over ${percent(HIGHEST_SHOWN_RATE)}` : `${fixed(100 * rate, rate < 1 ? 1 : 0)}%`;
}
