import { charts, counted, heading, inWords, note, paragraph, table, titled, type Content } from "#documents";
import { clientWording } from "../client-text.js";
import { durationCharts, timelineChart } from "../charts/index.js";
import { CAUSE_HEADER, causeRows, yearViewOf, type Replayed } from "../year.js";
import type { ReportContext } from "./context.js";

const MOST_ROWS_NAMED = 20;

function failures({ title, trace }: Replayed, worded: (text: string) => string): Content {
  const { failingRows, failingRowCount } = trace;
  if (failingRowCount === 0) return false;
  const named = failingRows.slice(0, MOST_ROWS_NAMED);
  const which = named.length < failingRowCount ? `, the first of them at` : " at";
  return [
    heading(3, `${title}: the hours that fail`),
    table([CAUSE_HEADER, ...causeRows(trace).map(([message, ...rest]) => [worded(message), ...rest])], "ll"),
    note(`It fails in ${counted(failingRowCount, "row")} of the data${which} ${inWords(named)}.`),
  ];
}

/** The baseline and the recommended design, operated through a table of plant data. */
export function yearSection({ result, outcome }: ReportContext): Content {
  const view = yearViewOf(result, outcome);
  if (!view) return false;
  const { year, before, after, sentences, comparison, designs } = view;
  const sides = after ? [before, after] : [before];
  return [
    heading(2, `Through the plant's data${after ? `: ${after.title}` : ""}`),
    sentences.map((sentence) => paragraph(sentence)),
    table(comparison),
    note(
      "Predicted figures come from the typical periods. Replayed ones come from the cheapest settings of the same equipment in each row of the data.",
    ),
    charts([timelineChart(year, result.case, sides)]),
    charts(durationCharts(sides)),
    sides.toReversed().map((side) => failures(side, clientWording(result.case))),
    designs.length > 2 && titled(3, "Every design", table(designs)),
  ];
}
