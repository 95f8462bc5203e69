import { precedes } from "./places.js";
import type { GridUnit, GridNode } from "./units.js";

const NAME_ORDER = new Intl.Collator("en", { numeric: true });

/** Where the streams leave a choice, names decide, so that like networks look alike. */
const byName = (a: GridNode, b: GridNode): number => NAME_ORDER.compare(a.unit.details.name, b.unit.details.name);

const shareRow = (a: GridNode, b: GridNode): boolean => a.stream === b.stream && a.side === b.side;

/**
 * Gives the exchangers' nodes as columns from the hot end, so that every stream meets its units in their true order.
 * A match takes one column, unless the orders on the streams contradict each other: then its ends take one each.
 */
export class ColumnQueue {
  /** The nodes that are still to come, and how many of them must come before each. */
  readonly waiting: Map<GridNode, number>;
  private previous: GridNode[] = [];

  constructor(units: readonly GridUnit[]) {
    const nodes = units.flatMap((unit) => unit.nodes).filter(({ position }) => Number.isFinite(position));
    const blockersOf = (node: GridNode): number =>
      nodes.filter((other) => shareRow(other, node) && precedes(other, node)).length;
    this.waiting = new Map(nodes.sort(byName).map((node) => [node, blockersOf(node)]));
  }

  /** The column that may come next. Where there is a choice, that of the unit with the lowest `cost`. */
  peek(cost: (unit: GridUnit) => number = () => 0): GridNode[] {
    const { waiting, previous } = this;
    const restOf = ({ unit }: GridNode): GridNode[] => unit.nodes.filter((node) => waiting.has(node));
    const blockersOfUnit = (node: GridNode): number => restOf(node).reduce((sum, each) => sum + waiting.get(each)!, 0);
    // Keeps the branches of a split side by side.
    const isSibling = (node: GridNode): number =>
      Number(previous.some((other) => shareRow(other, node) && other.position === node.position));
    const [next] = [...waiting.keys()]
      .filter((node) => waiting.get(node) === 0)
      .sort(
        (a, b) => blockersOfUnit(a) - blockersOfUnit(b) || isSibling(b) - isSibling(a) || cost(a.unit) - cost(b.unit),
      );
    return blockersOfUnit(next) === 0 ? restOf(next) : [next];
  }

  take(column = this.peek()): GridNode[] {
    for (const placed of column) {
      this.waiting.delete(placed);
      for (const [node, blockers] of this.waiting)
        if (shareRow(node, placed) && precedes(placed, node)) this.waiting.set(node, blockers - 1);
    }
    return (this.previous = column);
  }
}

/** The exchangers' columns, between one for these heaters and one for these coolers. */
export function withEnds(columns: readonly GridNode[][], ends: readonly GridNode[]): GridNode[][] {
  const [heaters, coolers] = [-Infinity, Infinity].map((end) => ends.filter(({ position }) => position === end));
  return [heaters, ...columns, coolers].filter((column) => column.length > 0);
}

export function gridColumns(units: readonly GridUnit[]): GridNode[][] {
  const queue = new ColumnQueue(units);
  const columns: GridNode[][] = [];
  while (queue.waiting.size > 0) columns.push(queue.take());
  return withEnds(
    columns,
    units.flatMap((unit) => unit.nodes),
  );
}
