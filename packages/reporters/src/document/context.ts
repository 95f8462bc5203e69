import type { Content } from "#documents";
import type { Measures } from "../measures.js";
import type { ListedDesign } from "../outcome.js";
import type { PageData } from "../view/model.js";
import type { SECTIONS } from "../view/sections/index.js";
import type { ReportSource } from "./page-data.js";

/** What the report's sections are made from. */
export interface ReportContext extends ReportSource {
  /** The designs that the reader can choose from. */
  choices: ListedDesign[];
  pageData: PageData;
  period: number;
  measures: Measures;
  date: Date;
  /** A part that the browser draws again when the design or the period changes. */
  live(id: keyof typeof SECTIONS): Content;
}
