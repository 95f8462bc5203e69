import type { Markup } from "#documents";
import type { ReportOutput, Result } from "#core";
import * as charts from "./charts/index.js";
import { outcomeOf, type ListedDesign } from "./outcome.js";
import { reportPlantOf } from "./plant-view.js";
import { diagramOf } from "./result-diagram.js";
import { targetsOfResult } from "./result-targets.js";

/** The drawings of the featured design. Files are named by number, because a period's name may be any text. */
export async function writeSvgFiles(result: Result, output: ReportOutput): Promise<void> {
  await output.checkTime?.();
  const outcome = outcomeOf(result);
  const plant = reportPlantOf(result);
  const { featured, standing } = outcome;
  const write = async (name: string, drawing?: Markup | false): Promise<void> => {
    if (drawing) await output.write(`svg/${name}.svg`, `${drawing.text}\n`);
    await output.checkTime?.();
  };

  const targets = await targetsOfResult(result);
  for (const [period, [composite, grand]] of charts.curveCharts(result.case, targets).entries()) {
    const suffix = `period-${period + 1}`;
    const drawn = (choice: ListedDesign): Markup => diagramOf(choice, outcome, plant, period);
    await write(`proposed-${suffix}`, featured !== standing && drawn(featured));
    await write(`existing-${suffix}`, outcome.reference.isRetrofit && drawn(standing));
    await write(`composite-${suffix}`, composite);
    await write(`grand-composite-${suffix}`, grand);
  }
  const writeEach = async (name: string, drawings: readonly (Markup | undefined)[]): Promise<void> => {
    for (const [index, drawing] of drawings.entries()) await write(`${name}-${index + 1}`, drawing);
  };
  const { schedules = [] } = targets;
  const { heatPumps = [], loops = [] } = featured.design.details;
  await writeEach(
    "schedule",
    schedules.flatMap((_, at) => charts.scheduleCharts(result.case, at)),
  );
  await writeEach(
    "profiles",
    schedules.map((_, at) => charts.profilesChart(result.case, targets, at)),
  );
  await writeEach("storage", schedules.map(charts.storageChart));
  await writeEach(
    "heat-pump",
    heatPumps.map((pump) => charts.heatPumpChart(result.case, pump)),
  );
  await writeEach(
    "tank-level",
    loops.flatMap((loop) => charts.tankLevelCharts(result.case, loop)),
  );
  await writeEach("front", charts.frontCharts(result, outcome));
  await write("convergence", charts.convergenceChart(result, outcome));
}
