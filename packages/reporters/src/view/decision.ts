import { figure, fixed, percent, total } from "#documents";
import type { Case, DesignDetails, Metrics, Result, UnitDetails } from "#core";

/** What designs are held against. */
export interface Reference {
  currency: string;
  /** False for a new plant, whose baseline buys all its heating and cooling. */
  isRetrofit: boolean;
  metrics: Metrics;
  finance: Pick<Case["costs"], "interestRate" | "lifetime" | "annuityFactor">;
  floor?: Result["floor"];
  hasPriceFunctions?: boolean;
  offersCircuits?: boolean;
  /** The baseline, operated through a table of plant data. */
  replay?: Replay;
}

export type Replay = Result["baseline"]["replay"];

/** The figures that a design is judged by, and what they are held against. */
export interface Headline {
  metrics: Metrics;
  reference: Reference;
  isReplayed: boolean;
}

function replayed(metrics: Metrics, { operatingCost, emissions }: NonNullable<Replay>): Metrics {
  return { ...metrics, operatingCost, emissions, totalAnnualCost: operatingCost + metrics.annualizedCapitalCost };
}

/** With plant data, those of the replay; else those of the periods. */
export function headlineOf({ metrics, replay }: { metrics: Metrics; replay?: Replay }, reference: Reference): Headline {
  if (!replay || !reference.replay) return { metrics, reference, isReplayed: false };
  return {
    metrics: replayed(metrics, replay),
    reference: { ...reference, metrics: replayed(reference.metrics, reference.replay) },
    isReplayed: true,
  };
}

/** A year, in operating cost: before any capital charge. */
export function grossSaving({ operatingCost }: Metrics, { metrics }: Reference): number {
  return metrics.operatingCost - operatingCost;
}

type MetricLabel<Key = keyof Metrics> = readonly [key: Key, label: string, unit: (currency: string) => string];

/** The metrics that every design has. */
export const METRIC_LABELS: readonly MetricLabel<Exclude<keyof Metrics, "electricity">>[] = [
  ["totalAnnualCost", "Total annual cost", (currency) => `${currency}/y`],
  ["operatingCost", "Operating cost", (currency) => `${currency}/y`],
  ["annualizedCapitalCost", "Annualised investment", (currency) => `${currency}/y`],
  ["capitalCost", "Investment", (currency) => currency],
  ["hotUtility", "Hot utility", () => "MWh/y"],
  ["coldUtility", "Cold utility", () => "MWh/y"],
  ["emissions", "Emissions", () => "t CO₂e/y"],
  ["modifications", "Modifications", () => ""],
];

const ALL_LABELS = METRIC_LABELS.flatMap((label): MetricLabel[] =>
  label[0] === "coldUtility" ? [label, ["electricity", "Electricity", () => "MWh/y"]] : [label],
);

/** The labels of those metrics that a case's designs have. */
export function labelsOf(metrics: Metrics): MetricLabel[] {
  return ALL_LABELS.filter(([key]) => metrics[key] !== undefined);
}

export const UNITS_TOUCHED = "Units touched";
export const GROSS_SAVING = "Saving in operating cost";

/** A metric or an objective with its unit. A plugin's objective keeps its name. */
export function measureTitle(name: string, currency: string): string {
  const [, label, unitIn] = ALL_LABELS.find(([key]) => key === name) ?? [];
  const unit = unitIn?.(currency);
  return unit ? `${label} (${unit})` : (label ?? name);
}

export function baselineTitle({ isRetrofit }: Reference): string {
  return isRetrofit ? "As it stands" : "Utilities only";
}

/** Simple payback in years: Infinity if the design saves nothing, undefined for a new plant. */
export function payback(metrics: Metrics, reference: Reference): number | undefined {
  if (!reference.isRetrofit) return undefined;
  const [{ capitalCost, operatingCost }, saving] = [metrics, grossSaving(metrics, reference)];
  if (capitalCost <= 0 && saving >= 0) return 0;
  return saving > 1e-9 * Math.abs(operatingCost) ? Math.max(0, capitalCost) / saving : Infinity;
}

export function paybackText(years: number | undefined): string {
  if (years === undefined) return "–";
  if (years === 0) return "at once";
  if (years < 0.01) return "under 0.01 years";
  return years === Infinity ? "never" : `${fixed(years, years < 1 ? 2 : 1)} years`;
}

/** Of a stage, by the saving that it adds. */
export function stagePaybackText(investment: number, saving: number): string {
  return investment <= 0 ? "–" : paybackText(saving > 0 ? investment / saving : Infinity);
}

export function relativeChange(before: number, after: number): string {
  if (before === 0) return "";
  const share = (after - before) / Math.abs(before);
  return Math.abs(share) < 5e-4 ? "0%" : `${share < 0 ? "−" : "+"}${percent(Math.abs(share))}`;
}

/** A design's worth in a sentence or two. */
export function verdict(metrics: Metrics, reference: Reference): string {
  const money = (amount: number): string => `${figure(amount)} ${reference.currency}`;
  const { totalAnnualCost, capitalCost } = metrics;
  if (!reference.isRetrofit)
    return `It costs ${money(totalAnnualCost)} a year in all, with an investment of ${money(capitalCost)}.`;
  const saving = reference.metrics.totalAnnualCost - totalAnnualCost;
  if (Math.abs(saving) <= 1e-9 * Math.abs(totalAnnualCost)) return "It costs the same as the plant as it stands.";
  if (saving < 0) return `It costs ${money(-saving)} a year more than the plant as it stands, investment included.`;
  if (capitalCost <= 0) return `It saves ${money(saving)} a year, and needs no investment.`;
  const years = paybackText(payback(metrics, reference));
  const gross = money(grossSaving(metrics, reference));
  return `It saves ${gross} a year in operating cost, or ${money(saving)} net of capital charges. The investment of ${money(capitalCost)} pays back in ${years}.`;
}

export function unitsOf({ exchangers, balanceUnits }: DesignDetails): UnitDetails[] {
  return [...exchangers, ...balanceUnits];
}

/** m² that a unit does not need, averaged over the hours: Stampfli et al., Energy 281 (2023) 128175, equation 5. */
export function notInUseArea({ area, periods }: UnitDetails, hours: readonly number[]): number {
  return total(periods.map(({ requiredArea }, period) => (area - requiredArea) * hours[period])) / (total(hours) || 1);
}

/** The same for a network, as a share of its area: equation 6. */
export function notInUseShare(details: DesignDetails, hours: readonly number[]): number {
  const units = unitsOf(details);
  return total(units.map((unit) => notInUseArea(unit, hours))) / (total(units.map(({ area }) => area)) || 1);
}
