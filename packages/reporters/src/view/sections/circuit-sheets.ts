import {
  charts,
  facts,
  Markup,
  figure,
  group,
  inWords,
  percent,
  precise,
  stated,
  table,
  withoutEmptyColumns,
  type Content,
  type GroupBlock,
} from "#documents";
import type { DesignDetails, HeatPumpDetails, LoopDetails } from "#core";
import { degrees, isInUse, loopFlow, loopHeat, pumpYear, tankText } from "../circuit-text.js";
import { described, workItemsOf } from "../descriptions.js";
import type { PageData, Selection } from "../model.js";

type Facts = [term: string, fact: string | false | undefined][];

/** The streams that it takes heat from and gives heat to, and what the case says of its fluid. */
function connectionFacts({ plant, specifications }: PageData, name: string, { exchangers }: DesignDetails): Facts {
  const partners = (own: "hot" | "cold", other: "hot" | "cold"): string =>
    inWords(
      exchangers.flatMap((unit) => (unit[own] === name ? `${described(plant, unit[other])} in ${unit.name}` : [])),
    );
  const { fluid, attributes = [] } = specifications.sides.find((side) => side.name === name) ?? {};
  return [
    ["Takes heat from", partners("cold", "hot")],
    ["Gives heat to", partners("hot", "cold")],
    ["Fluid", fluid],
    ...attributes,
  ];
}

function pumpSheet({ plant, specifications }: PageData, pump: HeatPumpDetails, common: Facts): Content {
  const { heat, power, cop } = pumpYear(plant, pump);
  const { efficiency } = specifications.heatPumps.find(({ name }) => name === pump.name) ?? {};
  const rows = pump.periods.flatMap(({ evaporating, condensing, heatTaken, heatGiven, power, cop }, at) => {
    if (cop === undefined || heatGiven === 0) return [];
    const temperatures = [evaporating, condensing, condensing - evaporating].map(degrees);
    const loads = [heatTaken, heatGiven, power].map((load) => precise(load, 1));
    return [[plant.periods[at].name, ...temperatures, ...loads, figure(cop)]];
  });
  const header = [
    "Period",
    "Evaporating (°C)",
    "Condensing (°C)",
    "Lift (K)",
    "Heat taken (kW)",
    "Heat given (kW)",
    "Power (kW)",
    "COP",
  ];
  return [
    facts([
      ["Capacity", `${precise(pump.capacity, 1)} kW of heat`],
      ["Installed", pump.installedCapacity !== undefined && `${precise(pump.installedCapacity, 1)} kW`],
      ["Highest power", `${precise(Math.max(...pump.periods.map(({ power }) => power)), 1)} kW`],
      ["A year", `${figure(heat)} MWh of heat from ${figure(power)} MWh of power`],
      ["COP over the year", cop !== undefined && figure(cop)],
      ["Assumed COP", efficiency !== undefined && `${stated(100 * efficiency)}% of Carnot's`],
      ...common,
    ]),
    table([header, ...rows]),
  ];
}

function loopSheet({ plant, specifications }: PageData, loop: LoopDetails, common: Facts): Content {
  const { heatCapacity, usableShare } = specifications.loops.find(({ name }) => name === loop.name) ?? {};
  const flowText = (load: number): string => {
    const flow = loopFlow(loop, heatCapacity, load);
    return flow === undefined ? "–" : figure(flow);
  };
  const rows = loop.periods.flatMap(({ heatTaken, heatGiven }, at) => {
    const loads = [heatTaken, heatGiven];
    return heatTaken + heatGiven > 0
      ? [[plant.periods[at].name, ...loads.map((load) => precise(load, 1)), ...loads.map(flowText)]]
      : [];
  });
  const header = [
    "Period",
    "Heat taken (kW)",
    "Heat given (kW)",
    "Flow being heated (m³/h)",
    "Flow being cooled (m³/h)",
  ];
  const hasTank = loop.volume > 0;
  return [
    facts([
      ["Hot", `${degrees(loop.hot)} °C`],
      ["Cold", `${degrees(loop.cold)} °C`],
      ["Storage", tankText(loop)],
      ["Installed", Boolean(loop.installedVolume) && `${figure(loop.installedVolume!)} m³`],
      ["Heat stored", hasTank && `${figure(loop.stored)} kWh`],
      ["Volume needed", figure(loop.requiredVolume) !== figure(loop.volume) && `${figure(loop.requiredVolume)} m³`],
      ["Usable share of the volume", hasTank && usableShare !== undefined && percent(usableShare)],
      ["Heat capacity", heatCapacity !== undefined && `${stated(heatCapacity)} kWh/(m³ K)`],
      ["Heat a year", `${figure(loopHeat(plant, loop))} MWh`],
      ...common,
    ]),
    withoutEmptyColumns(table([header, ...rows])),
  ];
}

/** A data sheet for each heat pump and loop that the design uses. */
export function circuitSheets(
  pageData: PageData,
  { shown: { design, settings, circuitCharts } }: Selection,
): GroupBlock[] {
  const { details } = design;
  const { heatPumps = [], loops = [] } = details;
  if (heatPumps.length + loops.length === 0) return [];
  const items = workItemsOf(pageData.plant, { details }, settings);
  const common = (name: string): Facts => [
    ...connectionFacts(pageData, name, details),
    ["Work", items.flatMap(({ unit, description }) => (unit === name ? description : [])).join("; ")],
  ];
  const sheet = (name: string, what: string, content: Content): GroupBlock =>
    group(
      { role: "sheet", title: [{ bold: name }, `: ${what}`] },
      content,
      charts(circuitCharts.find((each) => each.name === name)?.drawings.map((text) => new Markup(text)) ?? []),
    );
  return [
    ...heatPumps
      .filter(isInUse)
      .map((pump) => sheet(pump.name, "heat pump", pumpSheet(pageData, pump, common(pump.name)))),
    ...loops
      .filter(isInUse)
      .map((loop) =>
        sheet(loop.name, loop.volume > 0 ? "loop with storage" : "loop", loopSheet(pageData, loop, common(loop.name))),
      ),
  ];
}
