import { figure, fixed, heading, intro, note, paragraph, table, titled, type Content } from "#documents";
import { GROSS_SAVING, grossSaving, headlineOf, payback, paybackText, type Headline } from "../decision.js";
import { financeText, moneyText, netPresentValue, presentValueFactor } from "../economics.js";
import { floorSentence } from "../floor-text.js";
import type { PageData, Selection } from "../model.js";
import { billsOf, breakEvenRows, scenarioRows } from "../sensitivity.js";
import { utilityRows } from "../utility-totals.js";

/** Each line follows from those above it, so that a reader can check it. */
function calculationRows({ metrics, reference, isReplayed }: Headline): string[][] {
  const { currency, isRetrofit } = reference;
  const { operatingCost, capitalCost, annualizedCapitalCost, totalAnnualCost } = metrics;
  const [yearly, factor] = [`${currency}/y`, presentValueFactor(reference)];
  const source = isReplayed ? "replayed through the plant's data" : "all utilities, in all periods";
  const investment = [
    [`Investment (${currency})`, "the sum of the work list", figure(capitalCost)],
    ...(factor === undefined
      ? []
      : [["Present value factor", `of 1 a year, ${financeText(reference)}`, fixed(factor, 6)]]),
    [
      `Capital charges (${yearly})`,
      factor === undefined ? financeText(reference) : "investment ÷ factor",
      figure(annualizedCapitalCost),
    ],
  ];
  const header = ["Figure", "How it is found", "Value"];
  if (!isRetrofit)
    return [
      header,
      [`Operating cost (${yearly})`, source, figure(operatingCost)],
      ...investment,
      [`Total annual cost (${yearly})`, "operating cost + capital charges", figure(totalAnnualCost)],
    ];
  const saving = grossSaving(metrics, reference);
  return [
    header,
    [`Operating cost today (${yearly})`, source, figure(reference.metrics.operatingCost)],
    [`Operating cost afterwards (${yearly})`, source, figure(operatingCost)],
    [`${GROSS_SAVING} (${yearly})`, "today − afterwards", figure(saving)],
    ...investment,
    [`Net saving (${yearly})`, "saving − capital charges", figure(reference.metrics.totalAnnualCost - totalAnnualCost)],
    ["Payback", "investment ÷ saving", paybackText(payback(metrics, reference))],
    [`Net present value (${currency})`, "saving × factor − investment", moneyText(netPresentValue(metrics, reference))],
  ];
}

export function economicsSection({ plant, baseline, reference }: PageData, { shown }: Selection): Content {
  const { design, replay, isStanding, violations } = shown;
  const headline = headlineOf({ metrics: design.metrics, replay }, reference);
  const bills = billsOf(plant, baseline, design, reference.isRetrofit);
  const breakEvens = table(breakEvenRows(headline, bills), "lrrrl");
  const fromPeriods = headline.isReplayed && "These come from the typical periods, not from the replay.";
  return [
    heading(2, "Economics"),
    !isStanding && table(calculationRows(headline), "ll"),
    violations.length === 0 && paragraph(floorSentence(design.metrics, reference), "floor"),
    titled(3, "Utilities, before → after", table(utilityRows(plant, [baseline, design], reference.currency))),
    note(fromPeriods),
    !isStanding && [
      heading(3, "If prices are off"),
      intro("Each price moves by itself. The design and its loads stay as they are."),
      table(scenarioRows(headline, bills)),
      breakEvens && [
        heading(3, "Break-even prices"),
        intro("At this price, with all others as stated, the saving just pays the capital charges."),
        breakEvens,
      ],
    ],
  ];
}
