import {
  charts,
  figure,
  fixed,
  group,
  heading,
  html,
  note,
  paragraph,
  table,
  type Content,
  type Markup,
} from "#documents";
import { formatJson, type Result } from "#core";
import { runSentence } from "../outcome.js";
import { convergenceChart } from "../charts/index.js";
import type { ReportContext } from "./context.js";

function download(name: string, text: string): Markup {
  return html`<a download="${name}" href="data:application/json;base64,${Buffer.from(text).toString("base64")}">${name}</a>`;
}

/** The files and the command that repeat a run, and what its search counted. */
function forTheAuthor(result: Result): Content {
  // A page gets passed around, and an executor's address may hold a password.
  const pipeline = formatJson(result.pipeline).replace(/(:\/\/)[^/"\s]*@/g, "$1");
  const isTimed = result.stoppedBy === "seconds" || result.stoppedBy === "interrupted";
  const counts = Object.entries(result.statistics).map(([name, count]) => [
    name,
    Number.isInteger(count) ? fixed(count) : figure(count),
  ]);
  const markup = html`<p>To repeat it, save ${download("case.json", formatJson(result.case))} and ${download("pipeline.json", pipeline)}${result.pipeline.plugins?.length > 0 && " where the pipeline finds its plugins"}, and run:</p>
<pre>henkit run case.json --pipeline pipeline.json --seed ${result.seed}</pre>`;
  return group(
    { isOnScreenOnly: true },
    { kind: "screen", markup },
    note(isTimed && "The clock ended this run, so a repeat may get further or less far."),
    table([["Counted by the search", "Number"], ...counts]),
  );
}

export function runSection({ result, outcome }: ReportContext): Content {
  if (result.isGiven) return note(`${runSentence(result)} Calculated with henkit ${result.version}.`);
  return [
    heading(2, "The run"),
    paragraph(
      `The designs were found by henkit ${result.version}, whose search proves no optimum. ${runSentence(result)}`,
    ),
    group({ isOnScreenOnly: true }, charts([convergenceChart(result, outcome)])),
    forTheAuthor(result),
  ];
}
