// A table of streams that is still to be pasted, or that could not be read. Nothing that was pasted is lost here.
import { useState, type ReactNode } from "react";
import type { Problem } from "#core";
import { cellsOfText, textOfCells } from "../../../shared/plant/clipboard.js";
import { parseTypedNumber } from "../../../shared/typed-number.js";
import type { Failure } from "../../../shared/protocol.js";
import { Button, Dialog, Problems, TextField } from "../../ui/index.js";
import { importTable, type TableSource } from "./import-table.js";

export interface TableAttempt {
  source: TableSource;
  failure?: Partial<Failure>;
}

const MOST_SHOWN = { rows: 12, columns: 30 };
const NO_CYCLE = /no cycle|only with a cycle/;

/** The row and the column, from 0, of a place such as `row 3, column C (Supply)`. */
function positionOf({ place }: Problem): { row: number; column?: number } | undefined {
  const [, row, letters] = /^row (\d+)(?:, column ([A-Z]+))?/.exec(place) ?? [];
  const column = letters && [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return row === undefined ? undefined : { row: Number(row) - 1, column: column === "" ? undefined : column };
}

/** The top of a pasted table and its rows with faults, each cell of which can be mended. */
function FaultyRows({
  text,
  problems,
  onChange,
}: {
  text: string;
  problems: readonly Problem[];
  onChange(text: string): void;
}): ReactNode {
  const cells = cellsOfText(text);
  const located = problems.flatMap((problem) =>
    positionOf(problem) ? [{ ...positionOf(problem)!, message: problem.message }] : [],
  );
  const header = Math.max(
    0,
    cells.findIndex((row) => row.filter((cell) => cell.trim()).length >= 3),
  );
  const rows = [...new Set([header, header + 1, ...located.map(({ row }) => row)])]
    .filter((row) => cells[row])
    .sort((a, b) => a - b)
    .slice(0, MOST_SHOWN.rows);
  const width = Math.min(MOST_SHOWN.columns, Math.max(...rows.map((row) => cells[row].length)));
  const set = (row: number, column: number, typed: string): void =>
    onChange(
      textOfCells(
        cells.with(
          row,
          Array.from({ length: Math.max(cells[row].length, column + 1) }, (_, at) =>
            at === column ? typed : (cells[row][at] ?? ""),
          ),
        ),
      ),
    );
  const cellOf = (row: number, column: number): ReactNode => (
    <td key={column}>
      <TextField
        label={`Row ${row + 1}, column ${column + 1}`}
        hideLabel
        value={cells[row][column] ?? ""}
        error={located.find((each) => each.row === row && each.column === column)?.message}
        data-autofocus={located.some((each) => each.row === row && each.column === column) || undefined}
        onChange={(typed) => set(row, column, typed)}
      />
    </td>
  );
  return (
    <div className="scroll">
      <table className="table plant-pasted">
        <tbody>
          {rows.map((row) => (
            <tr key={row}>
              <th scope="row">Row {row + 1}</th>
              {Array.from({ length: width }, (_, column) => cellOf(row, column))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TableDialog({ attempt, onClose }: { attempt: TableAttempt; onClose(): void }): ReactNode {
  const [{ source, failure }, setAttempt] = useState(attempt);
  const [cycle, setCycle] = useState("");
  const [isBusy, setIsBusy] = useState(false);
  const all = failure?.problems ?? [];
  const asksCycle = cycle !== "" || all.some(({ message }) => NO_CYCLE.test(message));
  const problems = all.filter(({ message }) => !NO_CYCLE.test(message));
  const hours = cycle.trim() === "" ? undefined : parseTypedNumber(cycle);
  const text = "text" in source ? source.text : undefined;
  const showsCells = failure !== undefined && text?.includes("\t") && (problems.length > 0 || !asksCycle);
  const unplaced = problems.filter((problem) => !showsCells || positionOf(problem)?.column === undefined);
  const setText = (typed: string): void => setAttempt({ source: { text: typed }, failure });

  async function read(): Promise<void> {
    if (isBusy || typeof hours === "string") return;
    setIsBusy(true);
    try {
      if ((await importTable(source, { cycle: hours, isSure: true })) === "streams") return onClose();
      setAttempt({ source, failure: { message: "That is a whole case. Open it from the start page." } });
    } catch (error) {
      setAttempt({ source, failure: error as Failure });
    }
    setIsBusy(false);
  }

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" aria-disabled={isBusy}>
        Read the table
      </Button>
    </>
  );
  return (
    <Dialog
      wide={!asksCycle || problems.length > 0}
      title={"file" in source ? source.file.name : "Paste a table of streams"}
      onClose={onClose}
      onSubmit={() => void read()}
      actions={actions}
    >
      {asksCycle && (
        <TextField
          label="The streams have times. How long is one cycle?"
          unit="h"
          hint="Such as 24 for a daily routine, or the time from one batch to the next."
          data-autofocus
          value={cycle}
          error={typeof hours === "string" ? hours : undefined}
          onChange={setCycle}
        />
      )}
      {(unplaced.length > 0 || all.length === 0) && <Problems error={failure} problems={unplaced} />}
      {showsCells && (
        <p className="muted">
          Mend the marked cells or the headings, and read the table again. The rows that are not shown are kept.
        </p>
      )}
      {showsCells && <FaultyRows text={text!} problems={problems} onChange={setText} />}
      {text !== undefined && !showsCells && !(asksCycle && problems.length === 0) && (
        <label className="stack">
          <span className="muted">
            Copy the table with its headings, such as Name, Supply [°C], Target [°C] and CP [kW/K], and paste it here.
          </span>
          <textarea
            rows={12}
            wrap="off"
            spellCheck={false}
            data-autofocus
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
      )}
    </Dialog>
  );
}
