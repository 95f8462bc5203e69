import type { ReactNode } from "react";
import { figure } from "#documents";
import { labelOf, unitOf, valueIn } from "./objectives.js";
import type { Search } from "./search-state.js";

const [WIDTH, HEIGHT] = [564, 150];
const [LEFT, RIGHT, TOP, BOTTOM] = [2, WIDTH - 6, 28, HEIGHT - 28];

/** The best value so far against the time, below that of the plant as it stands. It is redrawn several times a second. */
export function ProgressChart({ search }: { search: Search }): ReactNode {
  const { begun, history, seconds, plannedSeconds } = search;
  if (!begun || history.length === 0) {
    const why = begun?.isRobust && " A design is shown once it holds throughout the ranges of the case's uncertainty.";
    return <p className="muted">No feasible design yet.{why}</p>;
  }
  const [objective] = begun.objectives;
  const today = begun.isRetrofit ? valueIn(begun.baseline, objective) : undefined;
  const [first, best] = [history[0].value, history.at(-1)!.value];
  const [high, low] = [Math.max(first, today ?? first), Math.min(best, today ?? best)];
  const end = Math.max(plannedSeconds, seconds);
  const x = (at: number): number => LEFT + ((RIGHT - LEFT) * at) / end;
  const y = (value: number): number =>
    high === low ? (TOP + BOTTOM) / 2 : TOP + ((BOTTOM - TOP) * (high - value)) / (high - low);
  const steps = history.map(
    (point, at) => `${at === 0 ? `M${x(point.seconds)} ` : `H${x(point.seconds)}V`}${y(point.value)}`,
  );
  const title = [labelOf(objective), unitOf(objective, begun.currency)].filter(Boolean).join(", ");
  const axis = HEIGHT - 16;
  return (
    <svg
      className="progress-chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`${title}: from ${figure(first)} to ${figure(best)}`}
    >
      <text x={LEFT} y={11}>
        {labelOf(objective)}: <tspan className="best">{figure(best)}</tspan> {unitOf(objective, begun.currency)}
      </text>
      <path className="axis" d={`M${LEFT} ${axis}H${RIGHT}`} />
      <text x={LEFT} y={HEIGHT - 2}>
        0 s
      </text>
      <text x={RIGHT} y={HEIGHT - 2} textAnchor="end">
        {plannedSeconds} s
      </text>
      {today !== undefined && <path className="axis" strokeDasharray="4 3" d={`M${LEFT} ${y(today)}H${RIGHT}`} />}
      {today !== undefined && (
        <text x={RIGHT} y={11} textAnchor="end">
          dashed: as it stands, {figure(today)}
        </text>
      )}
      <path className="line" d={`${steps.join("")}H${x(seconds)}`} />
      <circle cx={x(seconds)} cy={y(best)} r={3.5} />
    </svg>
  );
}
