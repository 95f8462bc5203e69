import { COLOURS, shortened } from "#diagram";
import { figure, fixed, type Markup } from "#documents";
import { indirectProfiles, type ScheduleTargets, type StorageTargets, type Targets } from "#analysis";
import { inPeriod, stretchesOf, type Case, type LoopDetails } from "#core";
import { axisFor } from "./axis.js";
import { cycleTimes } from "./cycle-times.js";
import type { Point } from "./label-places.js";
import { lanePlot } from "./lanes.js";
import { GREY, TINTS, type Stroke } from "./marks.js";
import { COLD, heatAxes, HOT, pointsOf } from "./pinch-charts.js";
import { Plot } from "./plot.js";

/** So many fit on a page. */
const MOST_LANES = 36;
const LIMIT: Stroke = { colour: GREY, width: 1.2, dashes: "3 3" };
const LOOP: Stroke = { colour: "#00796b", width: 1.5, dashes: "2 3" };

/** When each stream runs in a schedule's cycle: one Gantt chart, or several for many streams. */
export function scheduleCharts(plantCase: Case, schedule: number): Markup[] {
  const { steps, axis } = cycleTimes(plantCase, schedule);
  const lanes = plantCase.streams.flatMap((stream) => {
    const active = steps.filter(({ period }) => stretchesOf(stream, period).some(({ duty }) => duty > 0));
    if (active.length === 0) return [];
    const ends = active.map(({ period }) => {
      const stretches = stretchesOf(stream, period);
      return [...new Set([stretches[0].from, stretches.at(-1)!.to].map((end) => fixed(end)))].join(" to ");
    });
    return {
      name: `${shortened(stream.name)}${new Set(ends).size === 1 ? `, ${ends[0]} °C` : ""}`,
      colour: stream.kind === "hot" ? COLOURS.hot : "#7fb0e6",
      spells: active.map(({ start, end }) => [start, end] as const),
    };
  });
  const title = `When the streams run: ${shortened(plantCase.schedules![schedule].name)}`;
  const legend = [
    { text: "Gives heat", fill: COLOURS.hot },
    { text: "Takes heat", fill: "#7fb0e6" },
  ];
  return Array.from({ length: Math.ceil(lanes.length / MOST_LANES) }, (_, page) =>
    lanePlot({ title, x: axis, legend }, lanes.slice(page * MOST_LANES, (page + 1) * MOST_LANES)).svg(),
  );
}

/** Loops that are alike get one curve. */
function distinctLoops({ storage = [] }: ScheduleTargets): StorageTargets[] {
  const byCurve = new Map<string, StorageTargets>();
  for (const { loop, ...own } of storage.filter(({ hot }) => hot !== undefined)) {
    const key = JSON.stringify(own);
    byCurve.set(key, { ...own, loop: [byCurve.get(key)?.loop ?? [], shortened(loop)].flat().join(" or ") });
  }
  return [...byCurve.values()];
}

/** The indirect source and sink profiles, with the temperatures of the loop that saves the most. Undefined if neither holds heat. */
export function profilesChart(plantCase: Case, targets: Targets, schedule: number): Markup | undefined {
  const { minApproach, schedules } = targets;
  const saving = (schedules![schedule].storage ?? []).filter(({ hot }) => hot !== undefined);
  const best = saving.sort((a, b) => a.curve.at(-1)!.hotUtility - b.curve.at(-1)!.hotUtility).at(0);
  const offer = plantCase.loops?.find(({ name }) => name === best?.loop);
  const contribution = inPeriod(
    offer?.approachContribution ?? minApproach / 2,
    cycleTimes(plantCase, schedule).steps[0].period,
  );
  const profiles = indirectProfiles(plantCase, schedule, minApproach, 2 * contribution);
  const [source, sink] = [pointsOf(profiles.source), pointsOf(profiles.sink)];
  if (source.length + sink.length === 0) return undefined;
  const levels = best ? [best.hot!, best.cold!] : [];
  const axes = heatAxes(
    [...source, ...sink, ...levels.map((level): Point => [0, level])],
    "Heat (kWh a cycle)",
    "Shifted temperature (°C)",
  );
  const legend = [
    { text: "Left over", stroke: HOT },
    { text: "Still needed", stroke: COLD },
    ...(best ? [{ text: shortened(best.loop), stroke: LOOP }] : []),
  ];
  const plot = new Plot({ title: "Source and sink profiles, after direct recovery", legend, ...axes });
  levels.forEach((level, at) => {
    plot.line(
      [
        [0, level],
        [axes.x.to, level],
      ],
      LOOP,
    );
    plot.label([(at === 0 ? 0.1 : 0.9) * axes.x.to, level], [`${fixed(level, 1)} °C`], LOOP.colour);
  });
  return plot.line(source, HOT).line(sink, COLD).svg();
}

/** The heating that each loop saves against the volume of its tank. Undefined if no tank gains anything. */
export function storageChart(targets: ScheduleTargets): Markup | undefined {
  const loops = distinctLoops(targets).filter(({ curve }) => curve.length > 1);
  if (loops.length === 0) return undefined;
  const direct = targets.timeSlice.hotUtility;
  const ideal = direct - targets.timeAverage.hotUtility;
  const lines = loops.map(({ curve }) => curve.map(({ volume, hotUtility }): Point => [volume, direct - hotUtility]));
  const x = axisFor("Volume of the tank (m³)", [0, ...lines.map((points) => 1.1 * points.at(-1)![0])]);
  const y = axisFor("Heating saved (kWh a cycle)", [0, ideal, ...lines.flat().map(([, saved]) => saved)], {
    room: 0.08,
  });
  const legend = loops.map(({ loop }, at) => {
    const colour = [LOOP.colour, COLOURS.pinch, COLOURS.hot, COLOURS.cold][at % 4];
    return { text: loop, stroke: { colour, dashes: [undefined, "7 2", "2 2"][at % 3] } };
  });
  const plot = new Plot({ title: "Recovery against the size of the tank", x, y, legend });
  plot
    .line(
      [
        [0, ideal],
        [x.to, ideal],
      ],
      LIMIT,
    )
    .label([0.2 * x.to, ideal], ["Ideal storage"], COLOURS.faint);
  lines.forEach((points, at) => {
    const { stroke } = legend[at];
    const [volume, saved] = points.at(-1)!;
    plot.line([...points, [x.to, saved]], stroke).dot([volume, saved], { shape: "circle", colour: stroke.colour });
    plot.label([volume, saved], [`${figure(saved)} kWh with ${figure(volume)} m³`], stroke.colour);
  });
  return plot.svg();
}

/** The heat in a design's tank through each cycle in which it is used. */
export function tankLevelCharts(
  plantCase: Case,
  { name, cycles, stored, volume, requiredVolume }: LoopDetails,
): Markup[] {
  return cycles.flatMap(({ schedule: scheduleName, levels, stored: swing }, schedule) => {
    if (!(swing > 0 && requiredVolume > 0)) return [];
    const { steps, axis } = cycleTimes(plantCase, schedule);
    const points = steps.flatMap(({ start, end }, at): Point[] => [
      [start, levels[at]],
      [end, levels[at + 1]],
    ]);
    const full = (stored * volume) / requiredVolume;
    const title = `Level of the tank: ${[name, ...(cycles.length > 1 ? [scheduleName] : [])].map(shortened).join(", ")}`;
    const plot = new Plot({
      title,
      x: axis,
      y: axisFor("Heat stored (kWh)", [0, full, swing], { room: 0.1 }),
      height: 200,
    });
    plot.fill([[[points[0][0], 0], ...points, [points.at(-1)![0], 0]]], TINTS.hot).line(points, HOT);
    plot.line(
      [
        [axis.from, full],
        [axis.to, full],
      ],
      LIMIT,
    );
    return plot
      .label([(axis.from + axis.to) / 2, full], [`Full: ${figure(volume)} m³, ${figure(full)} kWh`], COLOURS.faint)
      .svg();
  });
}
