import { listedAnnuity, type Case } from "#core";
import type { CashFlow } from "./types.js";

const MOST_YEARS = 100;

export interface Discounting {
  rate: number;
  years: number;
}

/** The case's interest and lifetime. An annuity factor is turned into terms that give the same present value. */
export function discountingOf(costs: Case["costs"], annuity: number): Discounting {
  const { lifetime, interestRate = 0, annuityFactor } = costs;
  const isListed = annuityFactor === undefined && Math.abs(annuity - listedAnnuity(costs)) < 1e-12;
  if (isListed && Number.isInteger(lifetime) && lifetime! <= MOST_YEARS)
    return { rate: interestRate, years: lifetime! };
  const years = Math.min(MOST_YEARS, Math.ceil(Math.max(lifetime ?? 1, 1 / annuity - 1e-9)));
  let [low, high] = [0, annuity];
  for (let step = 0; step < 60; step++) {
    const interestRate = (low + high) / 2;
    if (listedAnnuity({ interestRate, lifetime: years }) > annuity) high = interestRate;
    else low = interestRate;
  }
  return { rate: low, years };
}

/** Of one stage a year. It runs for the lifetime, and at least to the end of the last stage's first year. */
export function cashFlowOf(stages: readonly { investment: number; saving: number }[], terms: Discounting): CashFlow {
  let [cumulative, presentValue] = [0, 0];
  const cashFlow = Array.from({ length: Math.max(terms.years, stages.length) + 1 }, (_, year) => {
    const investment = stages[year]?.investment ?? 0;
    const saving = stages[Math.min(year, stages.length) - 1]?.saving ?? 0;
    cumulative += saving - investment;
    presentValue += (saving - investment) / (1 + terms.rate) ** year;
    return { year, investment, saving, cumulative, presentValue };
  });
  return { cashFlow, discountRate: terms.rate, netPresentValue: presentValue };
}
