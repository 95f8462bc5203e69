import { placeOf, SIDES } from "#diagram";
import type { EvaluatedDesign, Result } from "#core";
import type { Plan } from "#operation";
import { clientWording } from "../client-text.js";
import { differenceText } from "../differences.js";
import { streamFigures, streamTitles, unitsOfUser } from "../document/basis/streams.js";
import { fluidCautions } from "../fluid-changes.js";
import { planWarningsOf } from "../measures.js";
import { settingsOf } from "../settings.js";
import { specificationsOf } from "../specifications.js";
import { outcomeOf, type ListedDesign, type Outcome } from "../outcome.js";
import { reportPlantOf } from "../plant-view.js";
import { ratedDesign } from "../rated-design.js";
import { pinchTargets } from "#analysis";
import {
  GROSS_SAVING,
  grossSaving,
  headlineOf,
  measureTitle,
  METRIC_LABELS,
  notInUseArea,
  notInUseShare,
  payback,
  UNITS_TOUCHED,
  unitsOf,
} from "../view/decision.js";
import { spareAreasOf, workItemsOf } from "../view/descriptions.js";
import { internalRate, netPresentValue } from "../view/economics.js";
import { dropTitle } from "../view/equipment-text.js";
import type { PlantView } from "../view/model.js";
import { purchasesOf } from "../view/utility-totals.js";
import { circuitTables } from "./circuit-tables.js";
import { dataSheetTables } from "./data-sheet-tables.js";
import { planTables } from "./plan-tables.js";
import { breakEvenTable, paybackCell, sensitivityTable, utilityTotalsTable } from "./decision-tables.js";
import { pressureTables } from "./pressure-table.js";
import { flag, type Cell, type Table } from "./table.js";

function designsTable(networks: ListedDesign[], outcome: Outcome): Table {
  const { reference, objectiveNames, hours, standing, featured, isRecommended } = outcome;
  const pluginAxes = [...objectiveNames.keys()].filter((at) =>
    METRIC_LABELS.every(([key]) => key !== objectiveNames[at]),
  );
  const rows = networks.map((choice): Cell[] => {
    const { title, design, objectives } = choice;
    const notes = [
      isRecommended && choice === featured && "recommended",
      choice.isKnee && "knee",
      choice.isOffFront && "off the front",
      choice.isWorse && "worse than the plant",
      choice.violations.length && "not feasible",
    ];
    const headline = headlineOf(design, reference);
    const [years, value, rate, saving] = [payback, netPresentValue, internalRate, grossSaving].map((worth) =>
      choice === standing || !reference.isRetrofit ? undefined : worth(headline.metrics, headline.reference),
    );
    return [
      title,
      notes.filter(Boolean).join(", ") || undefined,
      ...METRIC_LABELS.map(([key]) => design.metrics[key]),
      paybackCell(years),
      notInUseShare(design.details, hours),
      ...pluginAxes.map((axis) => objectives[axis]),
      choice.unitsTouched,
      ...[value, rate, design.metrics.electricity, saving, design.replay?.operatingCost],
      choice === standing || choice === featured ? undefined : differenceText(design, featured.design),
    ];
  });
  const metrics = METRIC_LABELS.map(([key]) => measureTitle(key, reference.currency));
  const plugins = pluginAxes.map((axis) => objectiveNames[axis]);
  const header = [
    "Design",
    "Note",
    ...metrics,
    "Payback (y)",
    "Share of area not in use",
    ...plugins,
    UNITS_TOUCHED,
    `Net present value (${reference.currency})`,
    "Internal rate of return",
    measureTitle("electricity", reference.currency),
    `${GROSS_SAVING} (${reference.currency}/y)`,
    `Replayed operating cost (${reference.currency}/y)`,
    "How it differs",
  ];
  return { name: "Designs", header, rows };
}

function unitRows({ exchangers, details }: EvaluatedDesign, plant: PlantView, hours: number[]): Cell[][] {
  return unitsOf(details).map((unit, index) => {
    const placed = exchangers.at(index);
    const places = SIDES.map((side) => placed && placeOf(placed, side));
    const positions = places.map((place) => place?.position);
    const branches = places.flatMap((place) =>
      place?.branch ? [place.branch, place.branchPosition] : [undefined, undefined],
    );
    const areas = [unit.installedArea, unit.area, notInUseArea(unit, hours)];
    const isLocked = placed && plant.existing.some(({ name, locked }) => locked && name === unit.name);
    const hardware = [placed?.mixers.join(" ") || undefined, unit.shells, flag(unit.enhanced), flag(isLocked)];
    return [
      unit.name,
      unit.hot,
      unit.cold,
      ...positions,
      ...areas,
      ...hardware,
      ...branches,
      unit.type,
      flag(placed?.keep),
      placed?.quote,
    ];
  });
}

function operationRows({ exchangers, details }: EvaluatedDesign, periodNames: string[]): Cell[][] {
  return unitsOf(details).flatMap(({ name, periods }, index) =>
    periods.map(
      ({ load, hotInlet, hotOutlet, coldInlet, coldOutlet, approach, requiredArea, mixer, ...rating }, period) => [
        ...[name, periodNames[period], load, hotInlet, hotOutlet, coldInlet, coldOutlet, approach, requiredArea],
        ...[mixer?.kind, mixer?.fraction, mixer?.temperature],
        ...SIDES.map((side) => exchangers.at(index)?.[`${side}Fractions`]?.[period]),
        ...[flag(mixer?.flooded), rating.coefficient, rating.meanDifference, rating.correction],
        ...[rating.hotPressureDrop, rating.coldPressureDrop],
      ],
    ),
  );
}

/** The design basis: each segment of each stream in each period, in the units of the case's file. */
function streamsTable(result: Result): Table {
  const { streams, periods } = result.case;
  const units = unitsOfUser(result);
  const rows = streams.flatMap((stream) =>
    periods.flatMap(({ name }, period) =>
      streamFigures(stream, period, units).map((figures) => [stream.name, stream.kind, name, ...figures]),
    ),
  );
  return { name: "Streams", header: ["Stream", "Kind", "Period", ...streamTitles(units)], rows };
}

/** A result as flat tables with unrounded figures: the baseline first, then every design. */
export function tablesOf(result: Result, plan?: Plan): Table[] {
  const outcome = outcomeOf(result);
  const reportPlant = reportPlantOf(result);
  const plant = reportPlant.view;
  const periodNames = result.case.periods.map(({ name }) => name);
  const networks = [outcome.standing, ...outcome.choices];
  const byDesign = (name: string, header: string[], rowsOf: (design: EvaluatedDesign) => Cell[][]): Table => ({
    name,
    header: ["Design", ...header],
    rows: networks.flatMap(({ title, design }) => rowsOf(design).map((row) => [title, ...row])),
  });
  const temperatures = ["Hot inlet (°C)", "Hot outlet (°C)", "Cold inlet (°C)", "Cold outlet (°C)", "Approach (K)"];
  const mixing = ["Mixer", "Mixer fraction", "Mixer temperature (°C)", "Hot branch fraction", "Cold branch fraction"];
  const rating = ["Flooded", "U (kW/m²K)", "Log mean (K)", "F", ...SIDES.map(dropTitle)];
  const areas = ["Installed area (m²)", "Needed area (m²)", "Area not in use (m²)"];
  const branches = ["Hot", "Cold"].flatMap((side) => [`${side} branch`, `${side} branch position`]);
  const violations = outcome.choices.flatMap((choice) => choice.violations.map(({ message }) => message));
  const specifications = specificationsOf(result);
  const moves = fluidCautions(plant, specifications, outcome.standing.design.details, outcome.featured.design.details);
  const worded = clientWording(result.case);
  const targets = pinchTargets(result.case);
  return [
    designsTable(networks, outcome),
    byDesign(
      "Changes",
      ["Unit", "Kind", "Change", "Area (m²)", `Cost (${result.case.currency})`, "Service", "Place", "Equipment"],
      (design) =>
        workItemsOf(plant, design, settingsOf(outcome.standing.design, design)).map((it) => [
          it.unit,
          it.kind,
          it.description,
          it.area,
          it.cost,
          it.service,
          it.place || undefined,
          it.equipment || undefined,
        ]),
    ),
    byDesign(
      "Units",
      [
        "Unit",
        "Hot",
        "Cold",
        "Hot position",
        "Cold position",
        ...areas,
        "Mixers",
        "Shells",
        "Inserts",
        "Locked",
        ...branches,
        ...["Type", "Kept", `Quote (${result.case.currency})`],
      ],
      (design) => unitRows(design, plant, outcome.hours),
    ),
    byDesign(
      "Operation",
      ["Unit", "Period", "Load (kW)", ...temperatures, "Required area (m²)", ...mixing, ...rating],
      (design) => operationRows(ratedDesign(design, reportPlant), periodNames),
    ),
    byDesign("Utilities", ["Utility", "Period", "Load (kW)"], ({ details }) =>
      purchasesOf(plant, details).flatMap(({ name, loads }) =>
        loads.map((load, period) => [name, periodNames[period], load]),
      ),
    ),
    {
      name: "Targets",
      header: [
        "Period",
        "Approach (K)",
        "Hot utility (kW)",
        "Cold utility (kW)",
        "Hot pinch (°C)",
        "Cold pinch (°C)",
        "Shifted pinch (°C)",
      ],
      rows: targets.periods.map(({ period, hotUtility, coldUtility, pinches }) => {
        const pinch = pinches.at(0);
        const shifted = pinch && (pinch.shifted ?? (pinch.hot + pinch.cold) / 2);
        return [period, targets.minApproach, hotUtility, coldUtility, pinch?.hot, pinch?.cold, shifted];
      }),
    },
    {
      name: "Warnings",
      header: ["Warning"],
      rows: [outcome.caveat ?? [], result.warnings, violations, planWarningsOf(result, plan), moves]
        .flat()
        .map((text) => [worded(text)]),
    },
    utilityTotalsTable(plant, outcome),
    sensitivityTable(plant, outcome),
    ...dataSheetTables(reportPlant, specifications, outcome),
    ...pressureTables(reportPlant.plant, outcome),
    ...circuitTables(plant, specifications, outcome),
    breakEvenTable(plant, outcome),
    byDesign("Spare area", ["Unit", "Installed area (m²)", "Needed area (m²)", "Spare area (m²)"], ({ details }) =>
      spareAreasOf(details).map(({ unit, spare }) => [unit.name, unit.installedArea, unit.area, spare]),
    ),
    ...(plan ? planTables(plan) : []),
    streamsTable(result),
  ];
}
