// The project that a person has put together from a design's measures.

import { InputError, listed, type EvaluatedDesign, type WiredRun } from "#core";
import type { CashFlow, ChosenStage, Measure, Planner } from "#operation";
import { loadCharts } from "#reporters";
import type { CaseDraft, DesignDraft, Work } from "../../shared/work.js";
import type { Context } from "../context.js";
import { evaluated } from "../network/evaluation.js";
import { paybackOf } from "../network/view.js";
import { plannerOf, type Control } from "./planners.js";

export type Choice = Work["project"] & { case: CaseDraft; design: DesignDraft };

export interface ProjectYear extends Pick<ChosenStage, "measures" | "investment" | "saving" | "works" | "lacks"> {
  /** Why its plant does not work. */
  faults: string[];
  /** Of the budgets so far; negative if they are overspent. Absent beyond the last budget. */
  left?: number;
}

export interface Project extends CashFlow {
  currency: string;
  measures: (Omit<Measure, "changes"> & { work: string[]; isOn: boolean; year: number })[];
  years: ProjectYear[];
  investment: number;
  /** A year, once all is built: in operating cost, and in t CO₂e. */
  saving: number;
  emissionsSaved: number;
  /** Years: the investment over the saving. */
  payback?: number;
  /** What a reader must know to take the figures rightly. */
  warnings: string[];
  /** SVG. */
  chart: string;
}

const CHART_WIDTH = 480;
const LISTED_FAULTS = 3;
/** Less than this is not overspent, since budgets are typed in whole amounts. */
const SMALL_CHANGE = 0.005;

const yearOf = ({ years }: Pick<Choice, "years">, name: string): number =>
  Object.hasOwn(years, name) ? years[name] : 0;

/** The measures that are on, by year. Names that the design no longer has are passed over. */
export function namesByYear({ measures }: Planner, choice: Pick<Choice, "off" | "years">): string[][] {
  const on = measures.map(({ name }) => name).filter((name) => !choice.off.includes(name));
  const length = 1 + Math.max(0, ...on.map((name) => yearOf(choice, name)));
  return Array.from({ length }, (_, year) => on.filter((name) => yearOf(choice, name) === year));
}

export async function projectOf(
  context: Context,
  choice: Choice,
  control: Control,
): Promise<Project | { faults: string[] }> {
  const { run, design, violations } = await evaluated(context, choice, "design");
  if (violations.length > 0) return { faults: violations.map(({ message }) => message) };
  const planner = await plannerOf(run, design, control);
  const names = namesByYear(planner, choice);
  const { stages, ...cashFlow } = planner.schedule(names);
  const last = stages.at(-1)!;
  let left = 0;
  const years = Array.from({ length: Math.max(stages.length, choice.budgets.length) }, (_, year): ProjectYear => {
    const {
      measures,
      investment,
      saving,
      works,
      lacks,
      violations: broken,
    } = stages[year] ?? { ...last, measures: [], investment: 0 };
    const faults = broken.slice(0, LISTED_FAULTS).map(({ message }) => message);
    left += choice.budgets[year] - investment;
    const own = { measures, investment, saving, works, lacks, faults };
    return year < choice.budgets.length ? { ...own, left: Math.abs(left) < SMALL_CHANGE ? 0 : left } : own;
  });
  const { currency } = run.plant.case;
  const investment = stages.reduce((sum, stage) => sum + stage.investment, 0);
  return {
    ...cashFlow,
    currency,
    measures: planner.measures.map(({ changes, ...measure }) => ({
      ...measure,
      work: changes
        .filter(({ kind }) => kind !== "spare-area")
        .map(({ unit, description }) => `${unit}: ${description}`),
      isOn: !choice.off.includes(measure.name),
      year: yearOf(choice, measure.name),
    })),
    years,
    investment,
    saving: last.saving,
    emissionsSaved: last.works ? run.baseline.design.metrics.emissions - last.design.metrics.emissions : 0,
    payback: last.saving > 0 ? paybackOf(investment, last.saving) : undefined,
    chart: (await loadCharts()).cashFlowChart(cashFlow.cashFlow, currency, CHART_WIDTH).text,
  };
}

/** The plant once the measures that are on are built. Throws if it does not work. */
export function chosenDesign(planner: Planner, whole: EvaluatedDesign, off: readonly string[]): EvaluatedDesign {
  if (planner.measures.every(({ name }) => !off.includes(name))) return whole;
  const [stage] = planner.schedule(namesByYear(planner, { off: [...off], years: {} })).stages;
  if (stage.works) return stage.design;
  const mend =
    stage.lacks.length > 0
      ? `Switch on ${listed(
          stage.lacks.map((name) => `"${name}"`),
          ", ",
        )}`
      : "Switch more of them on";
  throw new InputError("The measures that are on", `they leave a plant that does not work. ${mend}.`);
}

/** The measure of one planner that does the work of another's. A part of a design may divide a little otherwise than the whole. */
export function counterpartIn({ measures }: Planner, { name, units }: Measure): Measure | undefined {
  return (
    measures.find((each) => each.name === name) ??
    measures.find((each) => each.units.some((unit) => units.includes(unit)))
  );
}

export interface Planned {
  run: WiredRun;
  /** Of the whole design, and of the part of it that is switched on. */
  whole: Planner;
  chosen: Planner;
  design: EvaluatedDesign;
}

export async function plannedOf(context: Context, choice: Choice, control: Control): Promise<Planned> {
  const { run, design: all } = await evaluated(context, choice, "design");
  const whole = await plannerOf(run, all, control);
  const design = chosenDesign(whole, all, choice.off);
  return { run, whole, design, chosen: design === all ? whole : await plannerOf(run, design, control) };
}

export async function bestYears(
  context: Context,
  choice: Choice,
  control: Control,
): Promise<{ years: Record<string, number> }> {
  const { whole, chosen } = await plannedOf(context, choice, control);
  // A plan begins with its first money.
  const start = Math.max(
    0,
    choice.budgets.findIndex((budget) => budget > 0),
  );
  const { stages } = await chosen.plan(choice.budgets.slice(start));
  const years = whole.measures.flatMap((measure) => {
    const name = choice.off.includes(measure.name) ? undefined : counterpartIn(chosen, measure)?.name;
    return name === undefined
      ? []
      : [[measure.name, start + stages.findIndex(({ measures }) => measures.includes(name))] as const];
  });
  return { years: Object.fromEntries(years) };
}
