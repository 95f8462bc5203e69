// The check's faults and warnings, each moved to the cell that can mend it and put into the words of the tables.
import type { Problem } from "#core";
import { parseTypedNumber } from "../typed-number.js";
import type { CaseDraft } from "../work.js";
import { isEntry, pathOf, placeOf, valueAt, type Path } from "./paths.js";
import type { Column, Row, Table, TableView } from "./table.js";

export interface Mark {
  tone: "error" | "warning";
  message: string;
  /** Such as "Feed, Supply". */
  where: string;
  /** The title of the table that holds it. */
  table?: string;
  /** Of its cell, without a period. */
  place: string;
  period?: number;
}

const WORDINGS: [RegExp, string][] = [
  [/^needs either "heatCapacityFlow" or "duty"$/, "needs either a heat capacity flow or a duty"],
  [/^expected number, got ""$/, "is missing"],
  [/^expected number, got (".*")$/, "$1 is no number"],
  [/^expected boolean, got (".*")$/, "$1 is neither yes nor no"],
  [/"duty", not a flow/, "duty, not a flow"],
  [/give the case "electricity".*/, "price electricity under Costs"],
];

function cellPathOf(draft: CaseDraft, { place, message }: Problem): { path: Path; period?: number } {
  const path = pathOf(place);
  const named = / in period (\d+)/.exec(message)?.[1];
  const period = named === undefined ? undefined : Number(named) - 1;
  const isItem = typeof path.at(-1) === "number";
  if (isItem && !isEntry(valueAt(draft, path))) return { path: path.slice(0, -1), period: path.at(-1) as number };
  if (isItem)
    return {
      path: [
        ...path,
        /heatCapacityFlow/.test(message) ? "heatCapacityFlow" : /"stage"/.test(message) ? "stage" : "name",
      ],
      period,
    };
  return { path: place === "costs" ? ["costs", "lifetime"] : place === "cycle" ? ["cycle", "hours"] : path, period };
}

function worded(draft: CaseDraft, { place, message }: Problem): string {
  const typed = valueAt(draft, pathOf(place));
  const why = typeof typed === "string" && message.startsWith("expected number") && parseTypedNumber(typed);
  if (typeof why === "string" && why.startsWith("That may be")) return why;
  return WORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
}

export function marksOf(
  draft: CaseDraft,
  found: Record<"problems" | "warnings", readonly Problem[]>,
  tables: readonly Table[],
  periods: TableView["periods"],
): Mark[] {
  const view: TableView = { periods, shown: "all" };
  const known = new Map<Table, Map<string, { row: Row; column: Column }>>();
  function cellsIn(table: Table): Map<string, { row: Row; column: Column }> {
    if (known.has(table)) return known.get(table)!;
    const columns = table.columns(draft, view);
    const cells = table.rows(draft, view).flatMap((row) =>
      columns.flatMap((column) => {
        const cell = row.cells[column.key];
        return cell && !cell.isReadOnly ? [[placeOf(cell.path), { row, column }] as const] : [];
      }),
    );
    return known.set(table, new Map(cells)).get(table)!;
  }
  const mark = (tone: Mark["tone"], problem: Problem): Mark => {
    const { path, period } = cellPathOf(draft, problem);
    const table = tables.find(({ roots }) => roots.includes(String(path[0])));
    const cell = table && cellsIn(table).get(placeOf(path));
    const parts = [
      cell?.row.title,
      cell?.column.key !== "value" && cell?.column.title,
      periods.length > 1 && periods[period ?? -1],
    ];
    const where = cell ? parts.filter(Boolean).join(", ") : problem.place;
    return { tone, message: worded(draft, problem), where, table: table?.title, place: placeOf(path), period };
  };
  const inOrder = (marks: Mark[]): Mark[] =>
    marks.sort((a, b) => a.place.localeCompare(b.place, "en", { numeric: true }));
  return [
    ...inOrder(found.problems.map((each) => mark("error", each))),
    ...found.warnings.map((each) => mark("warning", each)),
  ];
}
