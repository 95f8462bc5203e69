// A new match or a unit on its way to a place, by the pointer or by the keyboard.
import { create } from "zustand";
import type { Gap, GridGeometry, NodeGeometry, RowGeometry, Side } from "#diagram";
import type { End } from "../../../shared/network-edits.js";
import { otherSide } from "./editing.js";
import type { Edit } from "./use-network.js";

export interface Point {
  x: number;
  y: number;
}

export interface Target extends Point {
  row: RowGeometry;
  gap: Gap;
}

export interface Placing {
  origin: Point;
  /** Of the rows that it can go to. */
  side: Side;
  /** The unit that is moved, or else the first end of a new match. */
  what: { unit: string } | { from: End };
  targets: Target[];
  target?: Target;
  /** Absent with the keyboard. */
  pointer?: Point;
}

/** A store of its own, so that a move of the pointer redraws nothing else. */
export const usePlacing = create<{ placing?: Placing }>(() => ({}));
export const setPlacing = (placing?: Placing): void => usePlacing.setState({ placing });

/** In the diagram's px: how near the pointer must be to a row, and to a unit for a branch beside it. */
const REACH = 36;
const UNIT_REACH = 14;

const isBeside = ({ spot }: Gap): boolean => spot?.where === "beside";

function targetsOn(geometry: GridGeometry, side: Side, without: { row?: string; unit?: string }): Target[] {
  return geometry.rows
    .filter((row) => row.side === side && row.name !== without.row)
    .flatMap((row) => row.gaps.map((gap) => ({ row, gap, x: (gap.from + gap.to) / 2, y: gap.y })))
    .filter(({ gap }) => !isBeside(gap) || gap.spot!.unit !== without.unit);
}

/** Next to the heater or cooler, where a new unit disturbs no other. */
const outletOf = <Item>(items: Item[], side: Side): Item | undefined => items.at(side === "hot" ? -1 : 0);

/** With no `x` on the row, the match starts at its outlet. */
export function newMatch(geometry: GridGeometry, row: RowGeometry, x?: number): Placing {
  const onLine = row.gaps.filter((gap) => gap.y === row.y && !isBeside(gap));
  const isOnLine = x !== undefined && x > geometry.namesEnd;
  const gap = isOnLine ? (onLine.find(({ to }) => x <= to) ?? onLine.at(-1)!) : outletOf(onLine, row.side)!;
  const origin = { x: isOnLine ? Math.min(gap.to, Math.max(gap.from, x)) : (gap.from + gap.to) / 2, y: row.y };
  const side = otherSide(row.side);
  return {
    origin,
    side,
    what: { from: { stream: row.name, spot: gap.spot } },
    targets: targetsOn(geometry, side, { row: row.name }),
  };
}

export function movedUnit(geometry: GridGeometry, { unit, side, x, y }: NodeGeometry): Placing {
  const farEnd = geometry.nodes.find((node) => node.unit === unit && node.side !== side);
  return { origin: { x, y }, side, what: { unit }, targets: targetsOn(geometry, side, { row: farEnd?.row, unit }) };
}

export function targetAt({ targets, origin, what }: Placing, { x, y }: Point): Target | undefined {
  if ("unit" in what && Math.hypot(x - origin.x, y - origin.y) < UNIT_REACH) return undefined;
  const distanceOf = ({ gap }: Target): number => {
    const distance = Math.hypot(Math.max(0, gap.from - x, x - gap.to), y - gap.y);
    return !isBeside(gap) ? distance : distance < UNIT_REACH ? -1 : Infinity;
  };
  const nearest = targets.reduce<Target | undefined>(
    (best, each) => (!best || distanceOf(each) < distanceOf(best) ? each : best),
    undefined,
  );
  if (!nearest) return undefined;
  // Beyond a stream's ends, such as on its name, only the height counts.
  const isAtRow = distanceOf(nearest) < REACH || Math.abs(y - nearest.y) < REACH / 2;
  const { from, to } = nearest.gap;
  const room = Math.min(UNIT_REACH + 4, (to - from) / 2);
  return isAtRow ? { ...nearest, x: Math.min(to - room, Math.max(from + room, x)) } : undefined;
}

/** Where the keyboard starts: next to the unit that is moved, or at the outlet of the first stream. */
export function firstTarget({ targets, what, side, origin }: Placing): Target | undefined {
  if ("unit" in what)
    return targets.find(({ gap }) => gap.y === origin.y && gap.from <= origin.x && origin.x <= gap.to);
  const row = (targets.find((each) => each.row.kind === "stream") ?? targets[0])?.row;
  return outletOf(
    targets.filter((each) => each.row === row),
    side,
  );
}

/** The next target along a row, or the outlet of the next row. */
export function steppedTarget({ targets, target, side }: Placing, along: number, across: number): Target | undefined {
  if (!target) return undefined;
  const rows = [...new Set(targets.map(({ row }) => row))];
  const row = rows[rows.indexOf(target.row) + across];
  const onRow = targets.filter((each) => each.row === row);
  return (across === 0 ? onRow[onRow.indexOf(target) + along] : outletOf(onRow, side)) ?? target;
}

/** What a drop would do, in the direction of the stream's flow. */
export function describeDrop({ what, side }: Placing, { row, gap: { spot } }: Target): string {
  const isUpstream = (spot?.where === "before") === (side === "hot");
  const place =
    spot?.where === "beside"
      ? `, on a branch beside ${spot.unit}`
      : spot && `, ${isUpstream ? "upstream" : "downstream"} of ${spot.unit}${spot.onBranch ? " on its branch" : ""}`;
  return `${"unit" in what ? `${what.unit} on` : `Match ${what.from.stream} with`} ${row.name}${place ?? ""}`;
}

export function editOf({ what, side }: Placing, { row, gap }: Target): Edit {
  const to = { stream: row.name, spot: gap.spot };
  if ("unit" in what) return { type: "move", unit: what.unit, side, to };
  return side === "cold" ? { type: "add", hot: what.from, cold: to } : { type: "add", hot: to, cold: what.from };
}
