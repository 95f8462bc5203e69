import { COLOURS } from "#diagram";
import { figure, type Markup } from "#documents";
import type { CashFlowYear } from "#operation";
import { axisFor } from "./axis.js";
import type { Point } from "./label-places.js";
import { GREY, TINTS, type Stroke } from "./marks.js";
import { Plot, WIDTHS } from "./plot.js";

const SUM: Stroke = { colour: COLOURS.ink };
const DISCOUNTED: Stroke = { colour: COLOURS.pinch, dashes: "7 2" };
const INVESTMENT = "#e08a80";

/** Each year's investment and saving, and their running sum, plain and discounted. */
export function cashFlowChart(years: readonly CashFlowYear[], currency: string, width = WIDTHS.whole): Markup {
  const lineOf = (key: "cumulative" | "presentValue"): Point[] => years.map((each) => [each.year, each[key]]);
  const barsOf = (amount: (year: CashFlowYear) => number): [Point, Point][] =>
    years.filter(amount).map((each) => [
      [each.year - 0.3, 0],
      [each.year + 0.3, amount(each)],
    ]);
  const last = years.at(-1);
  const x = axisFor("Year", [-0.6, (last?.year ?? 0) + 0.6], { isExact: true, isWhole: true, steps: width / 36 });
  const amounts = years.flatMap((each) => [-each.investment, each.saving, each.cumulative, each.presentValue]);
  const legend = [
    { text: "Investment", fill: INVESTMENT },
    { text: "Saving", fill: TINTS.cold },
    { text: "Running sum", stroke: SUM },
    { text: "Discounted", stroke: DISCOUNTED },
  ];
  const y = axisFor(currency, [0, ...amounts], { room: 0.04, isExact: true, steps: 8 });
  const plot = new Plot({ title: "Cash flow", x, y, legend, width, height: 220 })
    .bars(
      barsOf(({ investment }) => -investment),
      INVESTMENT,
    )
    .bars(
      barsOf(({ saving }) => saving),
      TINTS.cold,
    )
    .line(
      [
        [x.from, 0],
        [x.to, 0],
      ],
      { colour: GREY, width: 1 },
    )
    .line(lineOf("cumulative"), SUM)
    .line(lineOf("presentValue"), DISCOUNTED);
  if (last) {
    const end: Point = [last.year, last.presentValue];
    plot.dot(end, { shape: "circle", colour: DISCOUNTED.colour });
    plot.label(end, ["Net present value", figure(last.presentValue).replace("-", "−")], DISCOUNTED.colour);
  }
  return plot.svg();
}
