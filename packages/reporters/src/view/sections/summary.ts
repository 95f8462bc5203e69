// The first page: all that a manager needs to decide.

import {
  counted,
  cutShort,
  figure,
  group,
  heading,
  list,
  paragraph,
  partOf,
  table,
  titled,
  total,
  type Card,
  type Content,
  type RichText,
} from "#documents";
import {
  baselineTitle,
  GROSS_SAVING,
  grossSaving,
  headlineOf,
  labelsOf,
  measureTitle,
  payback,
  paybackText,
  relativeChange,
  stagePaybackText,
  verdict,
  type Headline,
} from "../decision.js";
import { workItemsOf, workLines } from "../descriptions.js";
import { financeText, internalRate, moneyText, netPresentValue, rateText } from "../economics.js";
import type { PageData, Selection, Step } from "../model.js";
import { billsOf, priceRiskSentence } from "../sensitivity.js";

const COMPARED = ["totalAnnualCost", "operatingCost", "hotUtility", "coldUtility", "electricity", "emissions"];

/** What fits on the page: steps and their lines of work, and the characters of a line, all cautions and a finding. */
const ROOM = { steps: 8, lines: 13, line: 100, cautions: 850, finding: 360 };

function cardsOf({ metrics, reference, isReplayed }: Headline): Card[] {
  const { currency, isRetrofit, finance } = reference;
  const card = (title: string, value: string, note: string): Card => ({ title, value, note });
  const investment = card("Investment", figure(metrics.capitalCost), currency);
  if (!isRetrofit)
    return [
      investment,
      card("Operating cost", figure(metrics.operatingCost), `${currency} a year`),
      card("Total annual cost", figure(metrics.totalAnnualCost), `${currency} a year, ${financeText(reference)}`),
    ];
  const [before, after] = [reference.metrics.emissions, metrics.emissions];
  return [
    investment,
    card(
      GROSS_SAVING,
      figure(grossSaving(metrics, reference)),
      `${currency} a year${isReplayed ? ", through the plant's data" : ""}`,
    ),
    card("Payback", paybackText(payback(metrics, reference)), "investment ÷ saving"),
    card("Net present value", moneyText(netPresentValue(metrics, reference)), `${currency}, ${financeText(reference)}`),
    card(
      "Internal rate of return",
      rateText(internalRate(metrics, reference)),
      finance.lifetime === undefined ? "no lifetime is stated" : "before tax",
    ),
    before === 0 && after === 0
      ? card("Emissions avoided", "–", "no emission factors are stated")
      : card(
          after > before ? "Emissions added" : "Emissions avoided",
          figure(Math.abs(before - after)),
          "t CO₂e a year",
        ),
  ];
}

function comparisonRows({ metrics, reference }: Headline, isStanding: boolean): string[][] {
  const rows = labelsOf(metrics).flatMap(([key]) => {
    const [before, after] = [reference.metrics[key] ?? 0, metrics[key]!];
    if (!COMPARED.includes(key) || (before === 0 && after === 0)) return [];
    const title = measureTitle(key, reference.currency);
    return [
      isStanding ? [title, figure(after)] : [title, figure(before), figure(after), relativeChange(before, after)],
    ];
  });
  return [["", baselineTitle(reference), ...(isStanding ? [] : ["This design", "Change"])], ...rows];
}

/** The stages; or where they are not known, the units with work, the dearest first. */
function stepsTable({ plant, reference }: PageData, { shown: { design, stages, settings } }: Selection): Content {
  const { currency } = reference;
  const all: Step[] =
    stages ??
    workLines(workItemsOf(plant, design, settings))
      .map(({ unit, service, work, cost }) => ({ name: unit, work: [`${work}; ${service}`], investment: cost }))
      .sort((a, b) => b.investment - a.investment);
  const listed = all.length > ROOM.steps ? all.slice(0, ROOM.steps - 1) : [...all];
  const rest = all.slice(listed.length);
  const sumOf = (key: "investment" | "saving"): number => total(rest.map((step) => step[key] ?? 0));
  if (rest.length > 0)
    listed.push({
      name: `${rest.length} more`,
      work: [`The dearest: ${rest.reduce((one, other) => (other.investment > one.investment ? other : one)).work[0]}`],
      investment: sumOf("investment"),
      saving: sumOf("saving"),
    });
  const linesIfEachHas = (most: number): number => total(listed.map(({ work }) => Math.min(most, work.length)));
  let most = ROOM.lines;
  while (most > 2 && linesIfEachHas(most) > ROOM.lines) most--;
  const rows = listed.map(({ name, work, investment, saving = 0 }): RichText[] => {
    const lines = work.length > most ? [...work.slice(0, most - 1), `and ${work.length - most + 1} more units`] : work;
    return [
      cutShort(name, 40),
      lines.map((line) => cutShort(line, ROOM.line)).join("\n"),
      partOf(design.metrics.capitalCost, investment),
      partOf(grossSaving(design.metrics, reference), saving),
      stagePaybackText(investment, saving),
    ];
  });
  const header = [
    stages ? "Order" : "Unit",
    "Work",
    `Investment (${currency})`,
    `Adds a saving of (${currency}/y)`,
    "Payback",
  ];
  return table(
    [header, ...rows].map((row) => row.slice(0, stages ? 5 : 3)),
    "ll",
  );
}

/** The cautions that the first page has room for. "Points to check" has the others. */
export function cautionsInSummary(cautions: readonly string[]): string[] {
  let room: number = ROOM.cautions;
  return cautions.filter(({ length }) => {
    // Its last line may be almost empty.
    const needed = length + ROOM.line / 2;
    if (needed > room) return false;
    room -= needed;
    return true;
  });
}

export function summarySection(pageData: PageData, selection: Selection): Content {
  const { plant, baseline } = pageData;
  const { heading: title, design, replay, violations, cautions, findings = [], isStanding } = selection.shown;
  const headline = headlineOf({ metrics: design.metrics, replay }, pageData.reference);
  const { metrics, reference, isReplayed } = headline;
  if (isStanding) return [heading(2, title), table(comparisonRows(headline, true))];

  const [fitting, isFeasible] = [cautionsInSummary(cautions), violations.length === 0];
  const more =
    cautions.length > fitting.length &&
    `See "Points to check" for ${counted(cautions.length - fitting.length, fitting.length > 0 ? "more point" : "point")}.`;
  const predicted = `${figure(grossSaving(design.metrics, pageData.reference))} ${reference.currency}`;
  const risks = [
    isReplayed &&
      reference.isRetrofit &&
      `The saving comes from a replay of the plant's data. The typical periods alone predict ${predicted} a year.`,
    priceRiskSentence(headline, billsOf(plant, baseline, design, reference.isRetrofit)),
    ...findings.map((finding) => cutShort(finding, ROOM.finding)),
  ];
  return [
    heading(2, title),
    isFeasible
      ? paragraph(verdict(metrics, reference), "verdict")
      : [
          paragraph("It cannot be built as it is, so its figures are only a guide. It breaks these limits:"),
          list(violations),
        ],
    { kind: "cards", cards: cardsOf(headline) },
    titled(3, "What to do", stepsTable(pageData, selection)),
    titled(3, "Before and after", table(comparisonRows(headline, false))),
    isFeasible && titled(3, "How sure it is", list(risks)),
    cautions.length > 0 && group({ role: "cautions", title: "Check before you build it" }, list([...fitting, more])),
  ];
}
