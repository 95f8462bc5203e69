// The report as one document, which the page and the Word file both render.

import { blocksOf, group, type Block } from "#documents";
import type { ReportOutput, Result } from "#core";
import { clientWording, withoutFolders } from "../client-text.js";
import { driftViewOf } from "../drift.js";
import { measuresOf, type Measures, type ReportOptions } from "../measures.js";
import { outcomeOf, type ListedDesign } from "../outcome.js";
import { reportPlantOf } from "../plant-view.js";
import { periodIndex } from "../result-diagram.js";
import { specificationsOf } from "../specifications.js";
import { MAX_PERIODS_LISTED, type PageData, type Selection, type ShownDesign } from "../view/model.js";
import { parsePacked } from "../view/packing.js";
import { SECTIONS } from "../view/sections/index.js";
import { yearViewOf } from "../year.js";
import type { ReportContext } from "./context.js";
import { stagingFinding, stepsOf } from "./measures-section.js";
import { OUTLINE } from "./outline.js";
import { packedChoice, packedPageData, type ReportSource } from "./page-data.js";
import { footerOf } from "./title-block.js";

export interface Report {
  title: string;
  /** What stands on each printed page, beside its number. */
  footer: string;
  blocks: Block[];
  source: ReportSource;
  /** The designs that a reader of the page can choose from. */
  choices: ListedDesign[];
  selection: Selection;
  /** As JSON, what the blocks that follow the reader's choice are made of: for any design, and for the featured one. */
  packed: { pageData: string; featured: string };
}

function findingsOf({ result, outcome }: ReportSource, { plan }: Measures): string[] {
  const drift = outcome.isRecommended && driftViewOf(result, outcome.featured.design);
  const year = yearViewOf(result, outcome);
  const findings = [
    stagingFinding(plan),
    year?.after?.title === outcome.featured.title && `In the replay: ${year.holding}`,
    drift && drift.brief,
  ];
  return findings.flatMap((finding) => (finding ? clientWording(result.case)(finding) : []));
}

/** The first period; or where most exchangers are idle then, as in a batch plant, that in which the most of them work. */
function tellingPeriod({ design: { exchangers } }: ListedDesign): number {
  const counts = (exchangers[0]?.loads ?? [0]).map(
    (_, period) => exchangers.filter(({ loads }) => loads[period] > 0).length,
  );
  return 2 * counts[0] >= exchangers.length ? 0 : counts.indexOf(Math.max(...counts));
}

export async function reportOf(
  result: Result,
  options: ReportOptions = {},
  checkTime?: ReportOutput["checkTime"],
): Promise<Report> {
  await checkTime?.();
  const outcome = outcomeOf(result);
  const { featured, standing } = outcome;
  const period = periodIndex(result, options.period ?? tellingPeriod(featured));
  const choices = featured === standing ? [...outcome.choices, standing] : outcome.choices;
  const source = { result, outcome, plant: reportPlantOf(result), specifications: specificationsOf(result) };
  const measures = await measuresOf(result, options);
  await checkTime?.();
  const packed = {
    pageData: JSON.stringify(await packedPageData(source)),
    featured: JSON.stringify({
      ...packedChoice(featured, source, measures.plan),
      stages: measures.plan && stepsOf(measures.plan, source),
      findings: findingsOf(source, measures),
    }),
  };
  const pageData = parsePacked(packed.pageData) as PageData;
  const listsAllPeriods = result.case.periods.length <= MAX_PERIODS_LISTED;
  const selection = { shown: parsePacked(packed.featured) as ShownDesign, period, listsAllPeriods };
  const date = options.date ?? new Date();
  const live: ReportContext["live"] = (id) => group({ id }, SECTIONS[id](pageData, selection));
  const context = { ...source, choices, pageData, period, measures, date, live };
  const blocks: Block[] = [];
  for (const { id, content } of OUTLINE) {
    await checkTime?.();
    const own = blocksOf(content(context));
    if (own.length > 0) blocks.push(group({ role: blocks.length === 0 ? "page" : "section", id }, own));
  }
  const title = `${withoutFolders(result.case.name)}: heat exchanger network`;
  return { title, footer: footerOf(result.case, date), blocks, source, choices, selection, packed };
}
