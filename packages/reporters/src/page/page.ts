import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { documentHtml, html, Markup } from "#documents";
import type { ReportOutput, Result } from "#core";
import { OUTLINE } from "../document/outline.js";
import { packedChoice } from "../document/page-data.js";
import { reportOf, type Report } from "../document/report.js";
import type { ReportOptions } from "../measures.js";
import { markedTitle } from "../outcome.js";

const STYLE_SHEETS = ["report.css", "diagram.css", "print.css"];

const builtFile = (path: string): Promise<string> => readFile(new URL(import.meta.resolve(`#dist/${path}`)), "utf8");

/** A string for a style sheet, in which nothing of a user's has a meaning. */
const cssString = (text: string): string =>
  `"${text.replace(/[^A-Za-z0-9]/gu, (letter) => `\\${letter.codePointAt(0)!.toString(16).padStart(6, "0")}`)}"`;

function switchFor(id: string, title: string, options: string[], chosen: number): Markup {
  return html`<label${options.length < 2 && " hidden"}>${title} <select id="${id}" autocomplete="off">${options.map(
    (option, index) => html`<option value="${index}"${index === chosen && " selected"}>${option}</option>`,
  )}</select></label>`;
}

function menuOf({ source: { result, outcome }, choices, selection, blocks }: Report): Markup {
  const periods = result.case.periods.map(({ name }) => name);
  const links = OUTLINE.filter(
    ({ id, link }) => link && blocks.some((block) => block.kind === "group" && block.id === id),
  );
  return html`<nav>
${switchFor("design", "Design", choices.map(markedTitle), choices.indexOf(outcome.featured))}
${switchFor("period", "Period", periods, selection.period)}
<label class="option"${periods.length < 2 && " hidden"}><input type="checkbox" id="all-periods" autocomplete="off"${selection.listsAllPeriods && " checked"}> List all periods</label>
<p class="links">${links.map(({ id, link }) => html`<a href="#${id}">${link}</a> `)}</p>
</nav>`;
}

/** report.html. It is complete for the featured design with no script; the script redraws it for the others. */
export async function reportPage(
  result: Result,
  options: ReportOptions = {},
  checkTime?: ReportOutput["checkTime"],
): Promise<string> {
  const report = await reportOf(result, options, checkTime);
  const { source, packed } = report;
  const data = [packed.pageData];
  for (const choice of report.choices) {
    await checkTime?.();
    data.push(choice === source.outcome.featured ? packed.featured : JSON.stringify(packedChoice(choice, source)));
  }
  const script = await builtFile("bundle/page-script.js");
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const styles = await Promise.all(STYLE_SHEETS.map((file) => builtFile(`reporters/assets/${file}`)));
  styles.push(`@page { @bottom-left { content: ${cssString(report.footer)}; } }`);

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${new Markup(scriptHash)}'">
<link rel="icon" href="data:,">
<title>${report.title}</title>
<style>${new Markup(styles.join(""))}</style>
</head>
<body>
${menuOf(report)}
<main>
${documentHtml(report.blocks)}
</main>
<dialog id="unit" aria-labelledby="unit-title"><form method="dialog"><h2 id="unit-title"></h2><button>Close</button></form><div id="unit-sheet"></div></dialog>
${data.map((json) => html`<script type="text/plain">${deflateSync(json).toString("base64")}</script>\n`)}
<script type="module">${new Markup(script)}</script>
</body>
</html>
`.text;
}
