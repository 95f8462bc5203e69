import {
  charts,
  figure,
  fixed,
  group,
  heading,
  intro,
  note,
  paragraph,
  partOf,
  stated,
  table,
  total,
  withoutEmptyColumns,
  type Content,
  type RichText,
} from "#documents";
import type { Plan } from "#operation";
import { cashFlowChart } from "../charts/index.js";
import { clientWording } from "../client-text.js";
import { settingsOf } from "../settings.js";
import { stagePaybackText } from "../view/decision.js";
import { workItemsOf, type WorkItem } from "../view/descriptions.js";
import type { Step } from "../view/model.js";
import type { ReportContext } from "./context.js";
import type { ReportSource } from "./page-data.js";

const isMain = ({ kind }: WorkItem): boolean => !/^(match|mixer|split)/.test(kind);

/** For each measure, a line for each of its units: "N1: new exchanger, 12.0 m²; Flue gas to Feed", the dearest first. */
function workOfMeasures({ measures }: Plan, { plant, outcome: { featured, standing } }: ReportSource): string[][] {
  const { heatPumps = [], loops = [] } = featured.design.details;
  const items = workItemsOf(plant.view, featured.design, settingsOf(standing.design, featured.design));
  const costOf = (name: string): number => total(items.flatMap(({ unit, cost }) => (unit === name ? cost : [])));
  return measures.map(({ units }) =>
    units
      .toSorted((a, b) => costOf(b) - costOf(a))
      .flatMap((unit) => {
        const own = items.filter((item) => item.unit === unit);
        if (own.length === 0) return [];
        if ([...heatPumps, ...loops].some(({ name }) => name === unit))
          return `${unit}: ${own.map(({ description }) => description).join("; ")}`;
        const { service, description } = own.find(isMain) ?? own[0];
        return `${unit}: ${description}; ${service}`;
      }),
  );
}

const isBuiltInYears = ({ cashFlow }: Plan): boolean =>
  cashFlow.some(({ year, investment }) => year > 0 && investment !== 0);

const addedSaving = ({ stages }: Plan, at: number): number => stages[at].saving - (stages[at - 1]?.saving ?? 0);

/** Savings, with the decimals of the whole design's. */
function savingText({ stages }: Plan): (amount: number | null) => string {
  return (amount) => (amount === null ? "–" : partOf(stages.at(-1)?.saving ?? 0, amount));
}

/** For the summary, whose figures are those of building it all at once. */
export function stagingFinding(plan: Plan | undefined): string | undefined {
  if (!plan || !isBuiltInYears(plan)) return undefined;
  return `The figures at the top hold if all is built at once. Spread over these years, the net present value is ${figure(plan.netPresentValue)} ${plan.currency}.`;
}

export function stepsOf(plan: Plan, source: ReportSource): Step[] {
  const work = workOfMeasures(plan, source);
  const isYearly = isBuiltInYears(plan);
  return plan.stages.flatMap(({ measures, investment }, at) => {
    if (measures.length === 0) return [];
    const own = plan.measures.flatMap(({ name }, index) => (measures.includes(name) ? work[index] : []));
    const name = `${isYearly ? "Year" : "Stage"} ${at + 1}`;
    return { name, work: own, investment, saving: addedSaving(plan, at) };
  });
}

/** The numbers by which the report knows these measures. */
const numbersOf = ({ measures }: Plan, names: readonly string[]): string =>
  names
    .map((name) => measures.findIndex((measure) => measure.name === name) + 1)
    .sort((a, b) => a - b)
    .join(", ");

function measuresTable(plan: Plan, source: ReportSource): Content {
  const { measures, currency } = plan;
  const work = workOfMeasures(plan, source);
  const sum = total(measures.map(({ investment }) => investment));
  const rows = measures.map(({ name, investment, savingAlone, savingLost, needs }, at): RichText[] => [
    String(at + 1),
    [name, ...work[at].map((line) => ({ note: line }))],
    numbersOf(plan, needs),
    partOf(sum, investment),
    ...[savingAlone, savingLost].map(savingText(plan)),
  ]);
  const header = [
    "No.",
    "Measure",
    "Needs",
    `Investment (${currency})`,
    `Saving if built alone (${currency}/y)`,
    `Saving lost if left out (${currency}/y)`,
  ];
  const remarks = [
    "A measure is the smallest group of changes that must be made together. Measures compete for the same heat, so their savings need not add up.",
    measures.some(({ needs }) => needs.length > 0) && "One that is built alone comes with those that it needs.",
    measures.some((each) => each.savingAlone === null || each.savingLost === null) &&
      "A dash means that the plant would not work that way.",
  ];
  return [
    intro(remarks.filter(Boolean).join(" ")),
    withoutEmptyColumns(table([header, ...rows], "lll", { footer: ["", "In all", "", figure(sum), "", ""] })),
  ];
}

function stagesTable(plan: Plan): Content {
  const { stages, currency } = plan;
  const hasBudgets = stages.some(({ budget }) => budget !== undefined);
  const sum = total(stages.map(({ investment }) => investment));
  const rows = stages.map(({ measures, budget, investment, saving }, at) => {
    const added = addedSaving(plan, at);
    const years = stagePaybackText(investment, added);
    const left = !hasBudgets ? "" : budget === undefined ? "the rest" : stated(budget);
    return [
      String(at + 1),
      numbersOf(plan, measures) || "none",
      left,
      partOf(sum, investment),
      ...[added, saving].map(savingText(plan)),
      years,
    ];
  });
  const header = [
    "Stage",
    "Measures",
    `Budget (${currency})`,
    `Investment (${currency})`,
    `Saving added (${currency}/y)`,
    `Saving in all (${currency}/y)`,
    "Payback of the stage",
  ];
  const order =
    hasBudgets && !plan.isChosen
      ? "One stage is built each year, in the order that gives the highest net present value. What a year leaves of its budget is carried over."
      : plan.isChosen || isBuiltInYears(plan)
        ? "One stage is built each year."
        : "If the work is spread out, each stage is what pays back soonest among what can be built by then.";
  return [
    heading(3, "Stages"),
    intro(`${order} The plant works after every stage, and no stage undoes an earlier one.`),
    withoutEmptyColumns(table([header, ...rows], "ll")),
  ];
}

function cashFlowPart(plan: Plan): Content {
  const { cashFlow, currency, discountRate, netPresentValue } = plan;
  const isStaged = isBuiltInYears(plan);
  const rows = cashFlow.map(({ year, investment, saving, cumulative, presentValue }) => [
    fixed(year),
    ...[investment, saving, cumulative, presentValue].map(savingText(plan)),
  ]);
  const header = [
    "Years from the start",
    ...["Investment", "Saving", "Cumulative", "Cumulative, discounted"].map((title) => `${title} (${currency})`),
  ];
  const terms = `${figure(netPresentValue)} ${currency}, at ${stated(Number((100 * discountRate).toFixed(4)))}% over ${cashFlow.length - 1} years`;
  return [
    heading(3, "Cash flow"),
    intro(
      isStaged
        ? `A stage is paid for as its year begins, so the first at 0, and a year's saving comes at its end. Built in these stages, the net present value is ${terms}.`
        : "All is paid for at the start, and a year's saving comes at its end.",
    ),
    charts([cashFlowChart(cashFlow, currency)]),
    isStaged && table([header, ...rows]),
  ];
}

export function measuresSection(context: ReportContext): Content {
  const { result, outcome, choices, measures, live } = context;
  const { plan, leftOut } = measures;
  const worded = clientWording(result.case);
  const planned = plan &&
    plan.measures.length > 0 && [
      measuresTable(plan, context),
      note(
        outcome.featured.design.replay &&
          "These savings come from the typical periods, not from the replay of the plant's data.",
      ),
      (plan.stages.length > 1 || plan.stages[0]?.budget !== undefined) && stagesTable(plan),
      cashFlowPart(plan),
    ];
  const elsewhere = `Only ${outcome.featured.title} has been divided into measures. The command \`henkit plan\` does that for any design.`;
  return [
    heading(2, "Measures"),
    group({ id: "plan" }, planned, note(leftOut && worded(leftOut))),
    planned && choices.length > 1 && group({ id: "no-plan", isHidden: true }, paragraph(worded(elsewhere), "note")),
    live("changes"),
    live("remarks"),
  ];
}
