// The files that a consultant hands over. They hold the project as it is chosen: only the measures that are on, in their years.

import { formatJson, InputError, type Design, type EvaluatedDesign, type Result } from "#core";
import { caseWorkbook, userUnit, UNITS, type Quantity } from "#importers";
import { reportDocx, reportHtml, reportWorkbook, resultOfDesign } from "#library";
import type { Plan } from "#operation";
import type { FileContent } from "../../shared/protocol.js";
import type { Work } from "../../shared/work.js";
import type { Context } from "../context.js";
import { evaluated } from "../network/evaluation.js";
import { fileAnswer } from "../route.js";
import { plannerOf, type Control } from "./planners.js";
import { chosenDesign, counterpartIn, namesByYear, plannedOf, type Choice, type Planned } from "./project.js";

export const EXPORT_KINDS = ["html", "docx", "results", "workbook", "design"] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

const ENDINGS: Record<ExportKind, string> = {
  html: "-report.html",
  docx: "-report.docx",
  results: "-results.xlsx",
  workbook: ".xlsx",
  design: ".design.json",
};

type Request = Omit<Choice, "design"> & Pick<Work, "design" | "units"> & { kind: ExportKind };

function fileNameOf(caseName: string, kind: ExportKind): string {
  const stem = (caseName.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["plant"]).join("-");
  return `${[...stem].slice(0, 60).join("")}${ENDINGS[kind]}`;
}

async function planOf({ whole, chosen }: Planned, choice: Choice): Promise<Plan> {
  const inOneYear = await chosen.plan();
  const wanted = namesByYear(whole, choice);
  if (wanted.length === 1 && choice.budgets.length === 0) return inOneYear;
  const names = wanted.map((): string[] => []);
  for (const measure of chosen.measures) {
    const name = counterpartIn(whole, measure)?.name ?? "";
    names.at(wanted.findIndex((year) => year.includes(name)))!.push(measure.name);
  }
  const { stages, ...cashFlow } = chosen.schedule(names);
  const failing = stages.findIndex(({ works }) => !works);
  if (failing >= 0)
    throw new InputError(
      `Year ${failing}`,
      "it leaves a plant that does not work, so no report can propose it. Move what it needs into that year.",
    );
  return {
    ...inOneYear,
    ...cashFlow,
    isChosen: true,
    stages: stages.map(({ measures, investment, saving, design }, year) => {
      return {
        measures,
        investment,
        saving,
        design,
        ...(year < choice.budgets.length && { budget: choice.budgets[year] }),
      };
    }),
  };
}

function unitsOf(chosen: Work["units"]): Result["inputUnits"] {
  const known = Object.entries(chosen).flatMap(([quantity, text]) => {
    const unit = Object.hasOwn(UNITS, quantity) && userUnit(text, quantity as Quantity);
    return unit ? [[quantity, unit] as const] : [];
  });
  return Object.fromEntries(known);
}

function withoutFigures(evaluated: EvaluatedDesign): Design {
  const design: Design & Partial<EvaluatedDesign> = { ...evaluated };
  delete design.metrics;
  delete design.details;
  return design;
}

export async function exported(context: Context, request: Request, control: Control): Promise<FileContent> {
  const { kind, off, design: draft } = request;
  const found = await evaluated(context, request, "design");
  const plantCase = found.run.plant.case;
  const answer = (content: string | Uint8Array): FileContent => fileAnswer(fileNameOf(plantCase.name, kind), content);
  // A design that does not work has no measures. Its report says why.
  const choice = draft && found.violations.length === 0 ? { ...request, design: draft } : undefined;

  if (kind === "design" || kind === "workbook") {
    const planner = choice && off.length > 0 ? await plannerOf(found.run, found.design, control) : undefined;
    const design = withoutFigures(planner ? chosenDesign(planner, found.design, off) : found.design);
    return answer(
      kind === "design" ? `${formatJson(design)}\n` : await caseWorkbook(plantCase, draft ? design : undefined),
    );
  }
  const planned = choice && (await plannedOf(context, choice, control));
  const options = planned ? { plan: await planOf(planned, choice) } : {};
  const result = await resultOfDesign(plantCase, withoutFigures((planned ?? found).design), {
    ...context.options,
    units: unitsOf(request.units),
  });
  return answer(await { html: reportHtml, docx: reportDocx, results: reportWorkbook }[kind](result, options));
}
