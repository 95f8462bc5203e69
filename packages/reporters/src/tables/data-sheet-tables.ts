import { SIDES } from "#diagram";
import type { Outcome } from "../outcome.js";
import type { ReportPlant } from "../plant-view.js";
import { ratedDesign } from "../rated-design.js";
import { dataSheets } from "../view/data-sheet.js";
import { dropTitle } from "../view/equipment-text.js";
import type { SideSpecification, Specifications } from "../view/model.js";
import { flag, type Cell, type Table } from "./table.js";

const attributesCell = (attributes: SideSpecification["attributes"]): Cell =>
  attributes.map(([name, value]) => `${name}: ${value}`).join("; ") || undefined;

/** Each new or changed unit of the featured design, in each period. A row stands alone, so that it can be sent on. */
export function dataSheetTables(
  reportPlant: ReportPlant,
  specifications: Specifications,
  { featured, reference }: Outcome,
): Table[] {
  const plant = reportPlant.view;
  const sheets = dataSheets(plant, specifications, ratedDesign(featured.design, reportPlant)).filter(
    ({ work }) => work.length > 0,
  );
  const rows = sheets.flatMap((sheet) => {
    const { unit, hot, cold, place, construction, work, keep, quote } = sheet;
    return unit.periods.map((it, period) => [
      ...[featured.title, unit.name, hot.title, cold.title, construction, unit.shells, unit.area, unit.installedArea],
      ...[plant.periods[period].name, flag(period === unit.governing), it.load],
      ...SIDES.flatMap((side) => [it[`${side}Inlet`], it[`${side}Outlet`], it[`${side}Phase`] ?? it[`${side}Flow`]]),
      ...[it.coefficient, it.meanDifference, it.correction ?? (it.load > 0 ? 1 : undefined), it.requiredArea],
      ...[it.mixer?.kind, it.mixer?.fraction, it.mixer?.temperature, work.join("; "), place || undefined],
      ...[it.hotPressureDrop, it.coldPressureDrop, flag(keep), quote, flag(unit.heatCurve !== undefined)],
      ...SIDES.flatMap((side) => {
        const { fluid, fouling, allowedDrop, streamAllowance, attributes } = sheet[side];
        const flows = [it[`${side}MassFlow`], it[`${side}VolumeFlow`]];
        return [
          fluid,
          ...flows,
          fouling?.[period],
          allowedDrop?.[period],
          streamAllowance?.[period],
          attributesCell(attributes),
        ];
      }),
      attributesCell(sheet.attributes),
    ]);
  });
  const ofEachSide = (...titles: string[]): string[] =>
    ["Hot", "Cold"].flatMap((side) => titles.map((title) => `${side} ${title}`));
  const header = [
    ...["Design", "Unit", "Hot side", "Cold side", "Type", "Shells", "Area (m²)", "Installed area (m²)"],
    ...["Period", "Governs", "Duty (kW)", ...ofEachSide("inlet (°C)", "outlet (°C)", "flow (kW/K)")],
    ...["U (kW/m²K)", "Log mean (K)", "F", "Required area (m²)"],
    ...["Mixer", "Mixer fraction", "Mixer temperature (°C)", "Work", "Place"],
    ...[...SIDES.map(dropTitle), "Kept", `Quote (${reference.currency})`, "Log mean is weighted over zones"],
    ...ofEachSide(
      "fluid",
      "flow (t/h)",
      "flow (m³/h)",
      "fouling (m² K/kW)",
      "allowed Δp (kPa)",
      "stream's allowed Δp (kPa)",
      "attributes",
    ),
    "Unit's attributes",
  ];
  const curves = sheets.flatMap(({ unit: { name, heatCurve } }) =>
    heatCurve
      ? heatCurve.points.map((point) => [featured.title, name, plant.periods[heatCurve.period].name, ...point])
      : [],
  );
  const curveHeader = ["Design", "Unit", "Period", "Heat (kW)", "Hot side (°C)", "Cold side (°C)"];
  return [
    { name: "Data sheets", header, rows },
    ...(curves.length > 0 ? [{ name: "Heat curves", header: curveHeader, rows: curves }] : []),
  ];
}
