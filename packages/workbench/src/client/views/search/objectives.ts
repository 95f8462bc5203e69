import type { Metrics } from "#core";

const KNOWN: Record<string, [label: string, unit: (currency: string) => string]> = {
  totalAnnualCost: ["Total annual cost", (currency) => `${currency}/y`],
  operatingCost: ["Operating cost", (currency) => `${currency}/y`],
  annualizedCapitalCost: ["Annualised investment", (currency) => `${currency}/y`],
  emissions: ["Emissions", () => "t CO₂e/y"],
  modifications: ["Modifications", () => ""],
};

const isMetric = (name: string): name is keyof Metrics => Object.hasOwn(KNOWN, name);

/** A plugin's objective goes by its own name, and has no unit. */
export const labelOf = (name: string): string => (isMetric(name) ? KNOWN[name][0] : name);
export const unitOf = (name: string, currency: string): string => (isMetric(name) ? KNOWN[name][1](currency) : "");
export const valueIn = (metrics: Metrics, name: string): number | undefined =>
  isMetric(name) ? metrics[name] : undefined;
