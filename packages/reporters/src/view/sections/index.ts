import type { Content } from "#documents";
import type { Selection, PageData } from "../model.js";
import { changesSection, remarksSection } from "./changes.js";
import { crossingsSection } from "./crossings.js";
import { dataSheetsSection } from "./data-sheets.js";
import { diagramsSection } from "./diagrams.js";
import { economicsSection } from "./economics.js";
import { pressureSection } from "./pressure-drops.js";
import { summarySection } from "./summary.js";
import { targetsSection } from "./targets.js";
import { areasSection, operationsSection } from "./units.js";

/** The parts of the report that follow the chosen design and period, by the id of their element on the page. */
export const SECTIONS = {
  summary: summarySection,
  changes: changesSection,
  remarks: remarksSection,
  pressures: pressureSection,
  diagrams: diagramsSection,
  economics: economicsSection,
  sheets: dataSheetsSection,
  operations: operationsSection,
  areas: areasSection,
  targets: targetsSection,
  crossings: crossingsSection,
} satisfies Record<string, (pageData: PageData, selection: Selection) => Content>;
