// The data grid. It knows text, and nothing of plants.
import { useMemo, type ReactNode, type RefObject } from "react";
import {
  Cell,
  DataGrid,
  type CellKeyboardEvent,
  type CellKeyDownArgs,
  type Column,
  type DataGridHandle,
  type RenderEditCellProps,
  type Renderers,
} from "react-data-grid";
import "react-data-grid/lib/styles.css";

export interface GridCell {
  text: string;
  /** What its editor starts with. Absent if it cannot be edited. */
  edited?: string;
  choices?: readonly string[];
  className: string;
  /** Its fault, or what else is to be said of its value. */
  note?: string;
  isInvalid?: boolean;
}

export interface GridRow {
  key: string;
  title: string;
  className?: string;
  cell(column: string): GridCell;
  /** While a cell is edited. */
  typed?: string;
}

export interface GridColumn {
  key: string;
  title: string;
  unit: string;
  width: number;
  /** It takes the width that the others leave. */
  fills?: boolean;
  isText: boolean;
}

export interface GridPosition {
  row: number;
  column: string;
}

export interface GridProps {
  label: string;
  ref: RefObject<DataGridHandle | null>;
  columns: readonly GridColumn[];
  rows: readonly GridRow[];
  onText(position: GridPosition, text: string): void;
  onActive(position: GridPosition | undefined): void;
  onDeleteRow(row: number): void;
  /** On Escape, since Tab goes from cell to cell. */
  onLeave(): void;
}

function Editor({ row, column, onRowChange, onClose }: RenderEditCellProps<GridRow>): ReactNode {
  const { edited, choices } = row.cell(column.key);
  const shared = {
    className: "plant-editor",
    "aria-label": `${row.title}, ${column.name as string}`,
    value: row.typed ?? edited,
    onChange: ({ target }: { target: { value: string } }) => onRowChange({ ...row, typed: target.value }),
    onBlur: () => onClose(true, false),
  };
  if (!choices) return <input {...shared} ref={focusAndSelect} autoComplete="off" spellCheck={false} />;
  return (
    <select {...shared} ref={focusAndSelect}>
      {[...new Set([edited, ...choices])].map((choice) => (
        <option key={choice} value={choice}>
          {choice}
        </option>
      ))}
    </select>
  );
}

function focusAndSelect(control: HTMLInputElement | HTMLSelectElement | null): void {
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
}

const RENDERERS: Renderers<GridRow, unknown> = {
  renderCell(key, props) {
    const { note, isInvalid } = props.row.cell(props.column.key);
    return (
      <Cell
        key={key}
        {...props}
        title={note}
        aria-description={note}
        aria-invalid={isInvalid}
        data-column={props.column.key}
      />
    );
  },
};

function gridColumnOf({ key, title, unit, width, fills, isText }: GridColumn, at: number): Column<GridRow> {
  return {
    key,
    name: title,
    width: fills ? `minmax(${width}px, 1fr)` : width,
    frozen: at === 0,
    resizable: true,
    headerCellClass: isText ? undefined : "num",
    cellClass: (row) => row.cell(key).className,
    editable: (row) => row.cell(key).edited !== undefined,
    // The check's answer to the last edit may come while the next is typed.
    editorOptions: { closeOnExternalRowChange: false },
    renderHeaderCell: () => (
      <>
        {title} <span className="unit">{unit}</span>
      </>
    ),
    renderCell: ({ row }) => row.cell(key).text,
    renderEditCell: (props) => <Editor {...props} />,
  };
}

export function Grid({ label, ref, columns, rows, onText, onActive, onDeleteRow, onLeave }: GridProps): ReactNode {
  const gridColumns = useMemo(() => columns.map(gridColumnOf), [columns]);

  function onKey(args: CellKeyDownArgs<GridRow>, event: CellKeyboardEvent): void {
    const { key, shiftKey } = event;
    const { row, column, rowIdx } = args;
    if (!row || !column) return;
    if (args.mode === "EDIT") {
      const isInList = event.target instanceof HTMLSelectElement;
      const step = key === "Enter" ? (shiftKey ? -1 : 1) : isInList ? 0 : { ArrowDown: 1, ArrowUp: -1 }[key];
      if (!step) return;
      event.preventGridDefault();
      event.preventDefault();
      // As in a spreadsheet, the next row's cell follows.
      args.onClose(true);
      return ref.current?.setActivePosition(
        { idx: column.idx, rowIdx: Math.max(0, rowIdx + step) },
        { shouldFocus: true },
      );
    }
    const clears = key === "Delete" || key === "Backspace";
    if (clears || key === "Escape") event.preventGridDefault();
    // The key that opens a list must not open its popup too, nor submit anything.
    if (key === "Enter" || (key === "Delete" && shiftKey)) event.preventDefault();
    if (key === "Escape") onLeave();
    else if (key === "Delete" && shiftKey) onDeleteRow(rowIdx);
    else if (clears && row.cell(column.key).edited) onText({ row: rowIdx, column: column.key }, "");
  }

  return (
    <DataGrid
      ref={ref}
      aria-label={label}
      aria-description="Type to edit a cell. Escape leaves the table, and Shift+Delete deletes the row."
      className="rdg-light plant-grid"
      columns={gridColumns}
      rows={rows}
      rowHeight={28}
      headerRowHeight={54}
      rowKeyGetter={(row) => row.key}
      rowClass={(row) => row.className}
      renderers={RENDERERS}
      onRowsChange={(changed, { indexes: [row], column }) => onText({ row, column: column.key }, changed[row].typed!)}
      onActivePositionChange={({ row, rowIdx, column }) =>
        onActive(row && column && { row: rowIdx, column: column.key })
      }
      onCellKeyDown={onKey}
      // The view takes what is pasted. This only keeps Ctrl+V from opening an editor.
      onCellPaste={({ row }) => row}
      onCellCopy={({ row, column }, event) => {
        const { edited, text } = row.cell(column.key);
        if (event.target instanceof HTMLInputElement) return;
        event.clipboardData.setData("text/plain", edited ?? text);
        event.preventDefault();
      }}
    />
  );
}
