import { COLOURS } from "#diagram";
import type { Markup } from "#documents";
import type { Result } from "#core";
import type { Outcome } from "../outcome.js";
import { baselineTitle, measureTitle } from "../view/decision.js";
import { axisFor } from "./axis.js";
import type { Point } from "./label-places.js";
import { GREY, type Dot } from "./marks.js";
import { Plot, stepped } from "./plot.js";

/** The knee is open, so that it stays a diamond in a black and white print, and when it is marked as chosen. */
const DOTS = {
  standing: { shape: "cross", colour: COLOURS.ink, radius: 7 },
  off: { shape: "square", colour: GREY, radius: 4.5 },
  front: { shape: "circle", colour: COLOURS.cold, radius: 5 },
  knee: { shape: "diamond", colour: COLOURS.hot, isHollow: true, radius: 8 },
} satisfies Record<string, Dot>;

/** The first objective against each of the others. A point's accessible name is its design's title. */
export function frontCharts(result: Result, { choices, objectiveNames, reference }: Outcome): Markup[] {
  if (result.designs.length === 0) return [];
  const standing = baselineTitle(reference);
  const points = [
    ...choices.map(({ title, objectives, isKnee, isOffFront, isWorse }) => {
      return { title, objectives, dot: isKnee && !isWorse ? DOTS.knee : isOffFront || isWorse ? DOTS.off : DOTS.front };
    }),
    { title: standing, objectives: result.baseline.objectives, dot: DOTS.standing },
  ].reverse();
  const legend = [
    { text: "Front", dot: DOTS.front },
    { text: "Knee", dot: { ...DOTS.knee, radius: 5 }, of: DOTS.knee },
    { text: "Off the front", dot: DOTS.off },
    { text: standing, dot: DOTS.standing },
  ].filter((key) => points.some(({ dot }) => dot === (key.of ?? key.dot)));
  const axes = objectiveNames.map((name, at) => {
    const values = points.map(({ objectives }) => objectives[at]);
    const axis = axisFor(measureTitle(name, reference.currency), values, {
      room: 0.06,
      isExact: true,
      isWhole: name === "modifications",
    });
    // A point on 0 would sit on the other axis.
    return {
      ...axis,
      from: Math.min(axis.from, Math.min(...values.filter(Number.isFinite)) - 0.04 * (axis.to - axis.from)),
    };
  });
  const order: Dot[] = Object.values(DOTS);
  return axes.slice(1).map((x, other) => {
    const plot = new Plot({ title: "The designs compared", x, y: axes[0], legend });
    for (const { title, objectives, dot } of points.toSorted((a, b) => order.indexOf(a.dot) - order.indexOf(b.dot))) {
      const point: Point = [objectives[other + 1], objectives[0]];
      if (!point.every(Number.isFinite)) continue;
      plot.dot(point, dot, title);
      if (dot === DOTS.knee) plot.label(point, [title], dot.colour);
    }
    return plot.svg();
  });
}

export function convergenceChart({ history }: Result, outcome: Outcome): Markup | undefined {
  // Of a plateau, its two ends draw the same line.
  const points = history.flatMap(({ evaluations, best }, at): Point[] =>
    best !== undefined && (best !== history[at - 1]?.best || best !== history[at + 1]?.best)
      ? [[evaluations, best]]
      : [],
  );
  if (points.length === 0) return undefined;
  const plot = new Plot({
    title: "Best design so far",
    x: axisFor("Evaluations", [0, ...points.map(([count]) => count)], { isWhole: true }),
    y: axisFor(
      measureTitle(outcome.objectiveNames[0], outcome.reference.currency),
      points.map(([, best]) => best),
      { room: 0.04 },
    ),
  });
  return plot
    .line(stepped(points), { colour: COLOURS.cold })
    .dot(points.at(-1)!, { shape: "circle", colour: COLOURS.cold })
    .svg();
}
