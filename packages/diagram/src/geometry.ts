// Where things are in a drawing, for an editor that lays its controls over it.

import type { GridLayout, PlacedRow } from "./layout.js";
import type { Split } from "./places.js";
import type { Side } from "./plant.js";
import type { GridNode } from "./units.js";

/** A place on a stream, told by a unit that lies there. "Before" is towards the hot end. */
export interface Spot {
  where: "before" | "after" | "beside";
  unit: string;
  /** On that unit's own branch. Otherwise it is before or after the whole of its split. */
  onBranch?: boolean;
}

/** A stretch of a row where a unit can go. With no `spot`, the row has no order or no exchanger. */
export interface Gap {
  from: number;
  to: number;
  y: number;
  spot?: Spot;
}

export interface RowGeometry {
  name: string;
  side: Side;
  kind: "stream" | "heat pump" | "loop";
  y: number;
  /** From the hot end. That of a spot beside a unit is the unit's centre. */
  gaps: Gap[];
}

export interface NodeGeometry {
  unit: string;
  side: Side;
  row: string;
  /** The heater or cooler that ends its stream, which has no place of its own. */
  isAtOutlet: boolean;
  x: number;
  y: number;
}

export interface GridGeometry {
  width: number;
  /** Before it was stretched. */
  leastWidth: number;
  height: number;
  namesEnd: number;
  rows: RowGeometry[];
  /** From the left. */
  nodes: NodeGeometry[];
  /** The compressors and tanks. */
  circuits: { name: string; x: number; y: number }[];
}

const nameOf = ({ unit }: GridNode): string => unit.details.name;

function gapsOn({ splits, circuit, y, laneLines }: PlacedRow, layout: GridLayout): Gap[] {
  const xOf = (node: GridNode): number => layout.points.get(node)!.x;
  if (circuit) {
    const { from, to } = layout.joins.get(circuit)!;
    return [{ from, to, y }];
  }
  const nodes = splits.flat(2);
  const [heater, cooler] = [-Infinity, Infinity].map((end) => nodes.find(({ position }) => position === end));
  const series = splits
    .filter(([[first]]) => Number.isFinite(first.position))
    .flatMap((split): Split<GridNode>[] => (split.length > 1 ? [split] : split[0].map((node) => [[node]])));
  const gaps: Gap[] = [];
  let from = heater ? xOf(heater) : layout.left;
  for (const split of series) {
    const [[first]] = split;
    const [start, end] = layout.risers.get(split) ?? [xOf(first), xOf(first)];
    gaps.push({ from, to: start, y, spot: { where: "before", unit: nameOf(first) } });
    split.forEach((branch, lane) => {
      const stops = [start, ...branch.map(xOf), end];
      const onBranch = (at: number, where: Spot["where"], node: GridNode): Gap[] => {
        const spot = { where, unit: nameOf(node), onBranch: true };
        return split.length > 1 ? [{ from: stops[at], to: stops[at + 1], y: laneLines[lane], spot }] : [];
      };
      branch.forEach((node, at) =>
        gaps.push(...onBranch(at, "before", node), {
          ...{ from: xOf(node), to: xOf(node), y: laneLines[lane] },
          spot: { where: "beside", unit: nameOf(node) },
        }),
      );
      gaps.push(...onBranch(branch.length, "after", branch.at(-1)!));
    });
    from = end;
  }
  const last = series.at(-1)?.[0][0];
  return [
    ...gaps,
    { from, to: cooler ? xOf(cooler) : layout.right, y, spot: last && { where: "after", unit: nameOf(last) } },
  ];
}

export function geometryOf(layout: GridLayout, height: number): GridGeometry {
  const { width, leastWidth, namesEnd, rows, points, joins } = layout;
  return {
    width,
    leastWidth,
    height,
    namesEnd,
    rows: rows.map((row) => {
      const { name, side, circuit, y } = row;
      return { name, side, kind: circuit?.kind ?? "stream", y, gaps: gapsOn(row, layout) };
    }),
    nodes: [...points].map(([node, point]) => {
      const { side, stream, position } = node;
      return { unit: nameOf(node), side, row: stream, isAtOutlet: !Number.isFinite(position), ...point };
    }),
    circuits: [...joins].map(([{ name }, { from, y }]) => ({ name, x: from, y })),
  };
}
