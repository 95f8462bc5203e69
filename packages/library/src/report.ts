import { floorOf } from "#analysis";
import { loadCase } from "#importers";
import { docxOf, pageOf, workbookOf, type ReportOptions } from "#reporters";
import {
  designCautions,
  evaluateInRun,
  isUserFile,
  resultOfGivenDesign,
  type CaseInput,
  type Result,
  type UserFile,
} from "#core";
import { checkedCase } from "./case-source.js";
import { designFile, designFrom, nameOfSource, type DesignSource, type RateOption } from "./design-source.js";
import { checkOptions, OPTIONS } from "./options.js";
import { pricingRun, warnOfLostPlugins, withPrices, type PricingOptions } from "./pricing.js";

export interface DesignResultOptions extends PricingOptions, RateOption {
  /** The units in which the design basis shows the streams. Default: those of the case's file. */
  units?: Result["inputUnits"];
}

/** Streams times periods, from which the cost floor takes longer than the report. */
const LARGEST_FOR_FLOOR = 2000;

/**
 * A result that holds one design, for the reports. Each input may be a file or data, and a design that is given by its
 * hardware is rated first. One that does not work is the result's `closest`.
 */
export async function resultOfDesign(
  plantCase: CaseInput | UserFile,
  design: DesignSource,
  options: DesignResultOptions = {},
): Promise<Result> {
  checkOptions(options, OPTIONS.resultOfDesign);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  let { units } = options;
  const onUnits = (read: typeof units): void => void (units ??= read);
  const checked = await (isUserFile(plantCase)
    ? loadCase(plantCase, { onWarning, onUnits })
    : checkedCase(plantCase, onWarning));
  const content = await designFile(design, onWarning);
  warnOfLostPlugins(content, nameOfSource(design, "design"), options, onWarning);
  return withPrices(pricingRun(checked, options, onWarning), async (run) => {
    const { plant, prices, baseline } = run;
    const given = await designFrom(design, plant, prices, { rate: options.rate, onWarning, content });
    const evaluation = evaluateInRun(run, given.design);
    // The pipeline's own constraints follow the model's violations, which the rating has advised on.
    evaluation.violations.splice(0, given.violations.length, ...given.violations);
    const basis = { baseline: baseline.design.details, operatingCost: prices.operatingCost };
    warnings.push(...baseline.warnings, ...designCautions(plant, evaluation.details, basis));
    const result = resultOfGivenDesign(run, given.design, evaluation, warnings);
    const isSmall = plant.streamCount * plant.periodCount < LARGEST_FOR_FLOOR;
    const floor = evaluation.feasible && isSmall ? await floorOf(plant, prices).catch(() => undefined) : undefined;
    return { ...result, ...(floor && { floor }), ...(Object.keys(units ?? {}).length > 0 && { inputUnits: units }) };
  });
}

/** The text of report.html. */
export async function reportHtml(result: Result, options: ReportOptions = {}): Promise<string> {
  // `results.map(reportHtml)` passes an index.
  const own = typeof options === "object" ? options : {};
  checkOptions(own, OPTIONS.report);
  return pageOf(result, own);
}

/** The bytes of report.docx. */
export async function reportDocx(result: Result, options: ReportOptions = {}): Promise<Uint8Array> {
  checkOptions(options, OPTIONS.report);
  return docxOf(result, options);
}

/** The bytes of report.xlsx. */
export async function reportWorkbook(result: Result, options: ReportOptions = {}): Promise<Uint8Array> {
  checkOptions(options, OPTIONS.report);
  return workbookOf(result, options);
}
