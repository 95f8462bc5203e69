// What a design is worth if prices are other than the case states. The design itself stays as it is.

import { figure, percent, stated, total } from "#documents";
import type { EvaluatedDesign, Metrics } from "#core";
import { GROSS_SAVING, grossSaving, measureTitle, payback, paybackText, type Headline } from "./decision.js";
import { internalRate, moneyText, netPresentValue, rateText } from "./economics.js";
import type { PlantView } from "./model.js";
import { utilityTotals } from "./utility-totals.js";

/** By how much a price may be off. */
export const DOUBT = 0.3;

/** A utility or the electricity, with its yearly cost in the baseline and in a design. */
export interface Bill {
  name: string;
  before: number;
  after: number;
  /** MWh/y that the design saves. */
  energySaved?: number;
  /** For each MWh, where there is only one. */
  price?: number;
}

/** Those that the design changes, or that a new plant pays. A result that lacks the cost of each has one for all. */
export function billsOf(
  plant: PlantView,
  baseline: EvaluatedDesign,
  design: EvaluatedDesign,
  isRetrofit: boolean,
): Bill[] {
  const [before, after] = [baseline, design].map((network) => utilityTotals(plant, network));
  if ([...before, ...after].some(({ cost }) => cost === undefined))
    return [{ name: "All utilities", before: baseline.metrics.operatingCost, after: design.metrics.operatingCost }];
  return after.flatMap(({ name, energy, cost, price }, at) => {
    const energySaved = before[at].energy - energy;
    const differs = (one: number, other: number): boolean => Math.abs(one - other) > 1e-6 * Math.abs(one + other);
    const counts = isRetrofit ? differs(before[at].energy, energy) || differs(before[at].cost!, cost!) : energy > 0;
    return counts ? { name, before: before[at].cost!, after: cost!, energySaved, price } : [];
  });
}

export interface Scenario {
  title: string;
  totalAnnualCost: number;
  /** A year: in operating cost, and net of capital charges. A new plant has neither. */
  grossSaving?: number;
  saving?: number;
  payback?: number;
  netPresentValue?: number;
  internalRate?: number;
}

function repriced(metrics: Metrics, extraCost: number, investmentFactor: number): Metrics {
  const operatingCost = metrics.operatingCost + extraCost;
  const annualizedCapitalCost = investmentFactor * metrics.annualizedCapitalCost;
  const [capitalCost, totalAnnualCost] = [
    investmentFactor * metrics.capitalCost,
    operatingCost + annualizedCapitalCost,
  ];
  return { ...metrics, operatingCost, annualizedCapitalCost, capitalCost, totalAnnualCost };
}

/** As stated; each price by itself, lower and higher; and last all of them against the design. */
export function scenariosOf({ metrics: own, reference }: Headline, bills: readonly Bill[]): Scenario[] {
  const { isRetrofit } = reference;
  /** `shifts` are the shares by which the bills' prices rise. */
  const scenario = (title: string, shifts: number[], investmentShift: number): Scenario => {
    const extra = (when: "before" | "after"): number => total(shifts.map((shift, at) => shift * bills[at][when]));
    const metrics = repriced(own, extra("after"), 1 + investmentShift);
    const against = { ...reference, metrics: repriced(reference.metrics, extra("before"), 1) };
    return {
      title,
      totalAnnualCost: metrics.totalAnnualCost,
      grossSaving: isRetrofit ? grossSaving(metrics, against) : undefined,
      saving: isRetrofit ? against.metrics.totalAnnualCost - metrics.totalAnnualCost : undefined,
      payback: payback(metrics, against),
      netPresentValue: netPresentValue(metrics, against),
      internalRate: internalRate(metrics, against),
    };
  };
  const bothWays = (name: string, make: (title: string, shift: number) => Scenario): Scenario[] =>
    [-DOUBT, DOUBT].map((shift) => make(`${name} ${shift < 0 ? "−" : "+"}${percent(DOUBT)}`, shift));
  const only = (index: number, shift: number): number[] => bills.map((_, at) => (at === index ? shift : 0));
  const adverse = bills.map(({ before, after }) => DOUBT * Math.sign(after - (isRetrofit ? before : 0)));
  return [
    scenario("As stated", [], 0),
    ...bills.flatMap(({ name, before, after }, at) =>
      before === 0 && after === 0 ? [] : bothWays(name, (title, shift) => scenario(title, only(at, shift), 0)),
    ),
    ...bothWays("Investment", (title, shift) => scenario(title, [], shift)),
    scenario("The worse of each, all at once", adverse, DOUBT),
  ];
}

/** The scenarios as text, under a row of headings. */
export function scenarioRows(headline: Headline, bills: readonly Bill[]): string[][] {
  const { currency, isRetrofit } = headline.reference;
  const scenarios = scenariosOf(headline, bills);
  const columns: [title: string, text: (scenario: Scenario) => string][] = isRetrofit
    ? [
        [`${GROSS_SAVING} (${currency}/y)`, (scenario) => moneyText(scenario.grossSaving)],
        ["Payback", (scenario) => paybackText(scenario.payback)],
        [`Net present value (${currency})`, (scenario) => moneyText(scenario.netPresentValue)],
        ["Rate of return", (scenario) => rateText(scenario.internalRate)],
      ]
    : [[measureTitle("totalAnnualCost", currency), ({ totalAnnualCost }) => moneyText(totalAnnualCost)]];
  const filled = columns.filter(([, text]) => scenarios.some((scenario) => text(scenario) !== "–"));
  const rows = scenarios.map((scenario) => [scenario.title, ...filled.map(([, text]) => text(scenario))]);
  return [["Price", ...filled.map(([title]) => title)], ...rows];
}

/** Where one price alone makes the saving just pay the capital charges, so that the net present value is 0. */
export interface BreakEven extends Bill {
  /** The share by which its price must rise in every period; it falls if that is negative. Absent for a free utility. */
  shift?: number;
  /** For each MWh, where it has one price. */
  breakEvenPrice?: number;
  /** False where the price would have to change its sign. */
  isReached: boolean;
}

const netSaving = ({ metrics, reference }: Headline): number =>
  reference.metrics.totalAnnualCost - metrics.totalAnnualCost;

export function breakEvensOf(headline: Headline, bills: readonly Bill[]): BreakEven[] {
  if (!headline.reference.isRetrofit) return [];
  const net = netSaving(headline);
  return bills.flatMap((bill) => {
    const { before, after, price, energySaved } = bill;
    const shift = before === after ? undefined : -net / (before - after);
    const breakEvenPrice = price === undefined || !energySaved ? undefined : price - net / energySaved;
    if (shift === undefined && breakEvenPrice === undefined) return [];
    return { ...bill, shift, breakEvenPrice, isReached: shift === undefined ? breakEvenPrice! > 0 : shift >= -1 };
  });
}

const shiftText = (shift: number): string => `${percent(Math.abs(shift))} ${shift < 0 ? "lower" : "higher"}`;

export function breakEvenRows(headline: Headline, bills: readonly Bill[]): string[][] {
  const perEnergy = `(${headline.reference.currency}/MWh)`;
  const never = netSaving(headline) > 0 ? "it pays even if this is free" : "it does not pay even if this is free";
  const rows = breakEvensOf(headline, bills).map(({ name, energySaved, price, breakEvenPrice, shift, isReached }) => [
    name,
    moneyText(energySaved),
    price === undefined ? "varies" : stated(price),
    isReached ? moneyText(breakEvenPrice) : "none",
    !isReached ? never : shift === undefined ? "" : shiftText(shift),
  ]);
  return [["Utility", "Saved (MWh/y)", `Price ${perEnergy}`, `Break-even price ${perEnergy}`, "Which means"], ...rows];
}

/** The worst case and the nearest break-even, for the summary. */
export function priceRiskSentence(headline: Headline, bills: readonly Bill[]): string | undefined {
  const { currency, isRetrofit } = headline.reference;
  const worst = scenariosOf(headline, bills).at(-1)!;
  const premise = `If every price and the investment turn out ${percent(DOUBT)} worse`;
  if (!isRetrofit) return `${premise}, it costs ${figure(worst.totalAnnualCost)} ${currency} a year.`;
  const outcome =
    worst.payback === Infinity
      ? "it saves nothing"
      : worst.payback === 0
        ? `it still saves ${figure(worst.saving!)} ${currency} a year`
        : `it pays back in ${paybackText(worst.payback)}`;
  const [nearest] = breakEvensOf(headline, bills)
    .filter(({ isReached, shift }) => isReached && shift !== undefined)
    .sort((a, b) => Math.abs(a.shift!) - Math.abs(b.shift!));
  if (!nearest) return `${premise}, ${outcome}.`;
  const { name, price, breakEvenPrice, shift } = nearest;
  const point =
    breakEvenPrice === undefined
      ? `the price of ${name} is ${shiftText(shift!)}`
      : `${name} costs ${figure(breakEvenPrice)} ${currency}/MWh in place of ${stated(price!)}`;
  return `${premise}, ${outcome}. It breaks even if ${point}.`;
}
