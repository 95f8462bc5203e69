import { heading, html, list, titled, type Content } from "#documents";
import { clientWording } from "../client-text.js";
import { alternativesSection } from "./alternatives.js";
import { basisSection } from "./basis/basis.js";
import type { ReportContext } from "./context.js";
import { driftSection } from "./drift-section.js";
import { measuresSection } from "./measures-section.js";
import { modelCautions } from "./page-data.js";
import { runSection } from "./run-section.js";
import { crossingsSection, targetsSection } from "./target-sections.js";
import { titleBlock } from "./title-block.js";
import { yearSection } from "./year-section.js";

export interface OutlineEntry {
  id: string;
  /** What the page's menu calls it, if it is there. */
  link?: string;
  content(context: ReportContext): Content;
}

// A diagram has its own title on paper, where it may begin a sheet in landscape.
const DIAGRAM_CONTROLS = html`<h2>Grid diagrams</h2>
<p class="option" id="zoom" hidden><button type="button" data-zoom="out" aria-label="Zoom out">−</button><button type="button" data-zoom="in" aria-label="Zoom in">+</button><button type="button" data-zoom="fit">Fit</button><button type="button" data-zoom="full">100%</button>
Drag to pan; Ctrl and the wheel zoom. A click on a unit shows its data.</p>`;

/** Those of the featured design's cautions stand among its points to check already. */
function warningsSection(context: ReportContext): Content {
  const { result, outcome } = context;
  const shown = modelCautions(outcome.featured.design, context);
  const warnings = result.warnings.filter((warning) => !shown.includes(warning));
  return titled(2, "Warnings", list(warnings.map(clientWording(result.case))));
}

/** The sections of the report, in order. The first is a page by itself. */
export const OUTLINE: readonly OutlineEntry[] = [
  { id: "first-page", link: "Summary", content: (context) => [titleBlock(context), context.live("summary")] },
  { id: "basis", link: "Basis", content: basisSection },
  { id: "measures", link: "Measures", content: measuresSection },
  {
    id: "network",
    link: "Diagrams",
    content: ({ live }) => [{ kind: "screen", markup: DIAGRAM_CONTROLS }, live("diagrams")],
  },
  { id: "worth", link: "Economics", content: ({ live }) => live("economics") },
  { id: "year", link: "Plant data", content: yearSection },
  { id: "drift", content: driftSection },
  { id: "other-designs", link: "Alternatives", content: alternativesSection },
  { id: "data-sheets", link: "Data sheets", content: ({ live }) => live("sheets") },
  {
    id: "units",
    content: ({ live }) => [
      heading(2, "Units in operation"),
      live("operations"),
      live("pressures"),
      heading(3, "Area"),
      live("areas"),
    ],
  },
  { id: "pinch", link: "Targets", content: targetsSection },
  { id: "cross-pinch", content: crossingsSection },
  { id: "warnings", link: "Warnings", content: warningsSection },
  { id: "run", content: runSection },
];
