// One table of the plant, with its buttons and the line that explains the cell in hand.
import { useEffect, useImperativeHandle, useMemo, useRef, useState, type ReactNode, type RefObject } from "react";
import type { DataGridHandle } from "react-data-grid";
import { counted } from "#documents";
import { ownHeadings, withoutThousands } from "../../../shared/plant/clipboard.js";
import {
  withBlock,
  withNewBalanceUnit,
  withNewEntries,
  withNewSegment,
  withoutEntry,
  type Block,
} from "../../../shared/plant/edits.js";
import type { Mark } from "../../../shared/plant/marks.js";
import { namesAt, placeOf } from "../../../shared/plant/paths.js";
import { exchangersOn } from "../../../shared/plant/references.js";
import type { Row, Table, TableView } from "../../../shared/plant/table.js";
import { announce, currentWork, useViewState } from "../../store/index.js";
import { Button, Checkbox, Toolbar } from "../../ui/index.js";
import { changePlant } from "./changes.js";
import { columnsInUse, gridColumns, gridRows, type Shown } from "./grid-rows.js";
import { Grid, type GridPosition } from "./grid.js";

export interface TableHandle {
  /** Fills cells from the one in hand, or adds rows if there is none. */
  paste(cells: string[][]): void;
}

export interface TableEditorProps extends Shown {
  ref: RefObject<TableHandle | null>;
  table: Table;
  view: TableView;
  /** The cell to go to. */
  wanted?: Pick<Mark, "place" | "period">;
  /** More controls, at the right of the table's own. */
  children?: ReactNode;
  /** Stands under a short table. */
  below?: ReactNode;
}

function deleteRow({ path, title }: Row, isSide: boolean): void {
  if (!path) return;
  if (path[0] === "periods" && namesAt(currentWork().case, "periods").length === 1)
    return announce("A plant needs one period at least.");
  const units = isSide && path.length === 2 ? exchangersOn(currentWork(), title) : [];
  changePlant(`Delete ${title}${units.length > 0 ? `, with ${units.join(", ")}` : ""}`, (work) =>
    withoutEntry(work, path),
  );
}

export function TableEditor({
  ref,
  table,
  view,
  wanted,
  children,
  below,
  work,
  units,
  marks,
  derived,
}: TableEditorProps): ReactNode {
  const grid = useRef<DataGridHandle>(null);
  const tools = useRef<HTMLDivElement>(null);
  const [active, setActive] = useState<GridPosition>();
  const [goal, setGoal] = useState(wanted);
  const [showsAll, setShowsAll] = useViewState("plant/all columns", false);
  const shown = useMemo(() => ({ work, units, marks, derived }), [work, units, marks, derived]);
  const rows = useMemo(() => table.rows(work.case, view), [table, work.case, view]);
  const all = useMemo(() => table.columns(work.case, view), [table, work.case, view]);
  const columns = useMemo(() => (showsAll ? all : columnsInUse(all, rows, shown)), [showsAll, all, rows, shown]);
  const drawnRows = useMemo(() => gridRows(table, view, rows, shown), [table, view, rows, shown]);
  const drawnColumns = useMemo(() => gridColumns(columns, drawnRows, units), [columns, drawnRows, units]);
  const { list } = table;
  const row = active && rows[active.row];

  useEffect(() => setGoal(wanted), [wanted]);
  useEffect(() => {
    if (!goal) return;
    setGoal(undefined);
    for (const [rowIdx, { cells }] of rows.entries()) {
      const idx = columns.findIndex(({ key }) => {
        const cell = cells[key];
        return (
          cell &&
          !cell.isReadOnly &&
          placeOf(cell.path) === goal.place &&
          (cell.period ?? goal.period) === (goal.period ?? cell.period)
        );
      });
      if (idx < 0) continue;
      grid.current?.setActivePosition({ idx, rowIdx }, { shouldFocus: true });
      // The grid moves the focus only if the position is a new one.
      return grid.current?.element?.querySelector<HTMLElement>('[role=gridcell][aria-selected="true"]')?.focus();
    }
  }, [goal, rows, columns]);

  function fill(label: string, block: Block): void {
    const { work: filled, skipped } = withBlock(currentWork(), table, view, units, block);
    changePlant(label, () => filled);
    if (skipped > 0) announce(`${label}. ${counted(skipped, "value")} had no cell to go into.`);
  }

  function onText({ row: at, column }: GridPosition, text: string): void {
    const title = columns.find(({ key }) => key === column)!.title.toLowerCase();
    const own = rows[at]?.title;
    if (own === undefined && text.trim() === "") return;
    const label =
      own === undefined
        ? `Add a ${list!.noun}`
        : column === "name"
          ? `Rename ${own}`
          : column === "value"
            ? `Change ${own.toLowerCase()}`
            : `Change the ${title} of ${own}`;
    fill(label.replace(/^Add a e/, "Add an e"), { row: at, columns: [column], texts: [[text]] });
  }

  useImperativeHandle(ref, () => ({
    paste(cells) {
      if (!active && !list) return announce("Click the first cell to fill, and paste again.");
      const headings = cells.length > 1 ? ownHeadings(cells[0], all) : undefined;
      const into =
        headings?.map(({ column }) => column) ??
        columns.slice(
          Math.max(
            0,
            columns.findIndex(({ key }) => key === active?.column),
          ),
        );
      const texts = withoutThousands(
        cells.slice(headings ? 1 : 0),
        (at) => into[at] !== undefined && into[at].type === undefined,
      ).map((line) =>
        line.map((text, at) => (/\d\s*$/.test(text) && headings?.[at]?.unit ? `${text} ${headings[at].unit}` : text)),
      );
      const label = `Paste ${counted(texts.flat().length, "cell")}`;
      fill(label, {
        row: active?.row ?? (list?.noun === "period" ? 0 : rows.length),
        columns: into.map(({ key }) => key),
        texts,
      });
    },
  }));

  function add(label: string, update: Parameters<typeof changePlant>[1], placeIn: (draft: object) => string): void {
    changePlant(label, update);
    setGoal({ place: placeIn(currentWork().case) });
  }
  const lastOf = (draft: object, ...path: (string | number)[]): string =>
    placeOf([...path, namesAt(draft, ...path).length - 1]);
  const stream = row?.path?.[0] === "streams" ? (row.path[1] as number) : undefined;
  const isSide = ["streams", "utilities", "heatPumps", "loops"].includes(table.roots[0]);
  const note = active && drawnRows[active.row]?.cell(active.column).note;
  const hint = columns.find(({ key }) => key === active?.column)?.hint;

  return (
    <>
      <div ref={tools} tabIndex={-1} className="plant-tools">
        <Toolbar label={`Tools for ${table.title}`}>
          {list && (
            <Button
              small
              onClick={() =>
                add(
                  `Add ${list.noun}`,
                  (own) => withNewEntries(own, table, view),
                  (draft) => `${lastOf(draft, ...list.path)}.name`,
                )
              }
            >
              Add {list.noun}
            </Button>
          )}
          {table.roots[0] === "streams" && (
            <Button
              small
              disabled={stream === undefined}
              title="For a stream whose curve bends, such as a vapour that cools and then condenses"
              onClick={() =>
                add(
                  `Add a segment to ${namesAt(work.case, "streams")[stream!]}`,
                  (own) => withNewSegment(own, stream!),
                  (draft) => `${lastOf(draft, "streams", stream!, "segments")}.target`,
                )
              }
            >
              Add segment
            </Button>
          )}
          {table.roots[0] === "existing" && (
            <Button
              small
              onClick={() =>
                add(
                  "Add a heater or cooler",
                  withNewBalanceUnit,
                  (draft) => `${lastOf(draft, "existing", "balanceUnits")}.area`,
                )
              }
            >
              Add heater or cooler
            </Button>
          )}
          {list && (
            <Button small disabled={!row?.path} title="Shift+Delete" onClick={() => deleteRow(row!, isSide)}>
              Delete{" "}
              {row?.path?.[2] === "segments" ? "segment" : row?.path?.[1] === "balanceUnits" ? "unit" : list.noun}
            </Button>
          )}
          <span className="spacer" />
          {children}
          {all.some(({ isExtra }) => isExtra) && (
            <Checkbox label="All columns" checked={showsAll} onChange={setShowsAll} />
          )}
        </Toolbar>
      </div>
      <Grid
        ref={grid}
        label={table.title}
        columns={drawnColumns}
        rows={drawnRows}
        onText={onText}
        onActive={setActive}
        onDeleteRow={(at) => rows[at] && deleteRow(rows[at], isSide)}
        onLeave={() => (tools.current!.querySelector<HTMLElement>("button:enabled, input") ?? tools.current!).focus()}
      />
      {below}
      <p className="plant-hint muted">
        {note ?? hint ?? "Type into a cell, or paste a block of cells from a spreadsheet. Escape leaves the table."}
      </p>
    </>
  );
}
