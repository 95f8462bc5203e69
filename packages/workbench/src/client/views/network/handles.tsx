// The controls that lie over the drawing. They are placed in shares of its size, so zooming moves none of them.
import { useDraggable } from "@dnd-kit/core";
import { memo, type CSSProperties, type ReactNode } from "react";
import type { GridGeometry, NodeGeometry, RowGeometry } from "#diagram";
import { figure } from "#documents";
import { unitsOf, type Selection } from "./editing.js";
import { describeDrop, usePlacing, type Point } from "./placing.js";
import type { NetworkView } from "./use-network.js";

/** A stream, a unit's symbol, or a compressor or tank. */
export interface Handle extends Point {
  id: string;
  selection: Selection;
  /** The name of the row that it is on, with its side. */
  line: string;
  row?: RowGeometry;
  node?: NodeGeometry;
}

export const handleId = ({ kind, side = "hot", name }: Selection): string => `${kind} ${side} ${name}`;

/** Line by line from the top, and along each from the left. */
export function handlesOf({ rows, nodes, circuits }: GridGeometry): Handle[] {
  const lines = rows.map((row): Handle[] => {
    const { name, side, y } = row;
    const line = `${side} ${name}`;
    const selection: Selection = { kind: row.kind === "stream" ? "stream" : "circuit", name, side };
    const units = nodes
      .filter((node) => node.row === name && node.side === side)
      .map((node): Handle => {
        const selection: Selection = { kind: "unit", name: node.unit, side };
        return { id: handleId(selection), selection, line, x: node.x, y: node.y, node };
      });
    return [{ id: handleId(selection), selection, line, x: 0, y, row }, ...units];
  });
  const machines = circuits.map(({ name, x, y }): Handle => ({
    id: `machine ${name}`,
    selection: { kind: "circuit", name },
    line: "",
    x,
    y,
  }));
  return [...lines.flat(), ...machines];
}

/** For a screen reader. */
export function labelOf({ selection: { name }, row, node }: Handle, view: NetworkView, period: number): string {
  const faults = view.findings.filter(({ subject }) => subject === name).map(({ cases }) => `, ${cases[0].brief}`);
  if (row) return `${name}, ${row.side} ${row.kind === "stream" ? "stream" : `row of a ${row.kind}`}${faults.join("")}`;
  const unit = node && unitsOf(view).find((each) => each.name === name);
  if (!unit) return name;
  const far = node.side === "hot" ? `to ${unit.cold}` : `from ${unit.hot}`;
  return `${name} on ${node.row}, ${figure(unit.periods[period].load)} kW ${far}${faults.join("")}`;
}

const share = (part: number, whole: number): string => `${(100 * part) / whole}%`;

export const placeIn = ({ width, height }: GridGeometry, { x, y }: Point): CSSProperties => ({
  left: share(x, width),
  top: share(y, height),
});

interface HandleProps {
  handle: Handle;
  geometry: GridGeometry;
  label: string;
  isSelected: boolean;
  /** The diagram is one stop of the Tab key, and the arrows move within it. */
  isTabStop: boolean;
}

export const HandleButton = memo(function HandleButton({
  handle,
  geometry,
  label,
  isSelected,
  isTabStop,
}: HandleProps): ReactNode {
  const { id, row, node } = handle;
  const isFixed = !row && (!node || node.isAtOutlet);
  const { listeners, setNodeRef } = useDraggable({ id, data: { handle }, disabled: isFixed });
  return (
    <button
      ref={setNodeRef}
      type="button"
      className={`handle ${row ? "name" : "symbol"} ${isFixed ? "fixed" : ""}`}
      style={placeIn(geometry, handle)}
      data-handle={id}
      aria-label={label}
      aria-current={isSelected || undefined}
      tabIndex={isTabStop ? 0 : -1}
      {...listeners}
    />
  );
});

/** The length of a row, from which the pointer draws a match. The keyboard has the row's name for that. */
export const RowLine = memo(function RowLine({
  handle,
  geometry,
  isSelected,
}: Pick<HandleProps, "handle" | "geometry" | "isSelected">): ReactNode {
  const { gaps, y, side } = handle.row!;
  const [from, to] = [gaps[0].from, gaps.at(-1)!.to];
  const { listeners, setNodeRef } = useDraggable({ id: `line ${handle.id}`, data: { handle } });
  const style = { ...placeIn(geometry, { x: from, y }), width: share(to - from, geometry.width) };
  return (
    <div
      ref={setNodeRef}
      className={`row-line ${side} ${isSelected ? "selected" : ""}`}
      style={style}
      data-line={handle.id}
      {...listeners}
    />
  );
});

/** While something is placed: every place that it can go to, and what a drop would do. */
export function DropMarks({ geometry }: { geometry: GridGeometry }): ReactNode {
  const placing = usePlacing((state) => state.placing);
  if (!placing) return null;
  const { origin, targets, target, pointer } = placing;
  const tip = target ?? pointer ?? origin;
  const hint = `Drop it on a ${placing.side} stream, or on a unit there for a branch`;
  return (
    <>
      <svg className="drop-marks" viewBox={`0 0 ${geometry.width} ${geometry.height}`} aria-hidden>
        {targets.map(({ x, y, gap }, at) =>
          gap === target?.gap ? null : (
            <circle key={at} cx={x} cy={y} r={gap.spot?.where === "beside" ? 14 : 4.5} className={gap.spot?.where} />
          ),
        )}
        <line x1={origin.x} y1={origin.y} x2={tip.x} y2={tip.y} />
        <circle className="origin" cx={origin.x} cy={origin.y} r={6} />
        {target && <circle className="target" cx={tip.x} cy={tip.y} r={target.gap.spot?.where === "beside" ? 17 : 9} />}
      </svg>
      <div
        className={`drop-tip ${tip.x > geometry.width - 300 ? "leftward" : ""} ${target ? "" : "waiting"}`}
        style={placeIn(geometry, tip)}
      >
        {target ? describeDrop(placing, target) : hint}
      </div>
    </>
  );
}
