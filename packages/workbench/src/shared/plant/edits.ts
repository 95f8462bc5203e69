// The edits of the Plant view, as functions from one work to the next.
import type { Work } from "../work.js";
import { editedText, withText, type Cell, type Units } from "./cells.js";
import {
  entriesAt,
  namesAt,
  placeOf,
  valueAt,
  withEntries,
  without,
  withValue,
  type Entry,
  type Path,
} from "./paths.js";
import { withPeriods, withPeriodsRenamed, withSchedule } from "./periods.js";
import {
  withExchangersRenamed,
  withoutExchanger,
  withoutReferences,
  withSidesRenamed,
  type Renaming,
} from "./references.js";
import { OF_SEGMENTS } from "./side-tables.js";
import { periodsShown, type Table, type TableView } from "./table.js";
import { withoutTypical, withTypical, withTypicalRenamed } from "./typical.js";

const SIDE_LISTS = ["streams", "utilities", "heatPumps", "loops"];
/** As many as a case may have streams. */
const MOST_ADDED = 500;
const TYPICAL_ELECTRICITY = { price: 140, emissionFactor: 0.25 };

/** Cells to fill, from a row downwards. Each line of `texts` goes into `columns`. */
export interface Block {
  row: number;
  columns: readonly string[];
  texts: readonly (readonly string[])[];
}

const sidesOf = (work: Work): string[] => SIDE_LISTS.flatMap((list) => namesAt(work.case, list));

/** The names that those of a list must differ from. */
function rivalNames(work: Work, [root]: Path): string[] {
  if (root === "existing") return [...namesAt(work.case, root, "exchangers"), ...namesAt(work.design, "exchangers")];
  return root === "periods" ? namesAt(work.case, root) : sidesOf(work);
}

/** Adds entries to a table. A new period starts with the values of the last. */
export function withNewEntries(before: Work, { list }: Table, view: TableView, count = 1): Work {
  const { path, noun, entry, typical } = list!;
  const stem = noun === "exchanger" ? "E" : `${noun[0].toUpperCase()}${noun.slice(1)} `;
  const taken = new Set(rivalNames(before, path));
  let work = before;
  for (let serial = entriesAt(work.case, ...path).length + 1, added = 0; added < count; serial++) {
    if (taken.has(stem + serial)) continue;
    const entries = [...entriesAt(work.case, ...path), { name: stem + serial, ...entry(work.case, view) }];
    const last = entries.length - 1;
    if (noun === "period")
      work = withPeriods(
        work,
        entries,
        entries.map((_, at) => Math.max(0, Math.min(at, last - 1))),
      );
    else work = withValue(work, ["case", ...path], entries);
    if (typical) work = withTypical(work, [...path, last], typical);
    added++;
  }
  const lacksPower = path[0] === "heatPumps" && work.case.electricity === undefined;
  return lacksPower ? withTypical(work, ["electricity"], TYPICAL_ELECTRICITY) : work;
}

/** Gives entries new names, all at once, so that two can be swapped. One that is taken gets a number, since the networks go by names. */
function withNames(before: Work, path: Path, typed: ReadonlyMap<number, string>): Work {
  const old = namesAt(before.case, ...path);
  const rivals = rivalNames(before, path);
  const freed = [...typed.keys()].map((at) => old[at]);
  // An opened file may have one name twice. What refers to it then stays with the other.
  const isShared = (name: string): boolean =>
    (path[0] === "existing" ? old : rivals).filter((each) => each === name).length > 1;
  const taken = new Set(rivals.filter((name) => !freed.includes(name) || isShared(name)));
  const names = new Map<string, string>();
  let work = before;
  for (const [at, wanted] of typed) {
    let name = wanted;
    for (let serial = 2; taken.has(name); serial++) name = `${wanted} (${serial})`;
    taken.add(name);
    if (!isShared(old[at])) names.set(old[at], name);
    work = withValue(work, ["case", ...path, at, "name"], name);
  }
  return withReferencesRenamed(work, String(path[0]), names, rivals);
}

function withReferencesRenamed(before: Work, root: string, names: Renaming, oldNames: string[]): Work {
  if (root === "existing") return withExchangersRenamed(before, names);
  const work = withTypicalRenamed(before, [root], names);
  return root === "periods"
    ? { ...work, case: withPeriodsRenamed(work.case, names) }
    : withSidesRenamed(work, names, oldNames);
}

/** A checked case states a target and a flow beside its segments. They would no longer agree. */
function withoutSummary(work: Work, [root, at]: Path): Work {
  const stream = valueAt(work.case, [root, at]) as Entry | undefined;
  const hasSummary = root === "streams" && stream?.segments && OF_SEGMENTS.some((key) => key in stream);
  return hasSummary ? withValue(work, ["case", root, at], without(stream, OF_SEGMENTS)) : work;
}

/** As in a stream table, the temperatures decide where the kind is empty. */
function withKind(work: Work, [root, at]: Path): Work {
  const { kind, supply, target } = (valueAt(work.case, [root, at]) ?? {}) as Entry;
  const [from, to] = [supply, target].map((value) => [value].flat()[0]);
  const isOpen = (root === "streams" || root === "utilities") && kind === undefined;
  if (!isOpen || typeof from !== "number" || typeof to !== "number" || from === to) return work;
  return withValue(work, ["case", root, at, "kind"], from > to ? "hot" : "cold");
}

/** Fills cells, and adds the rows that a block needs. `skipped` counts the texts that have no cell to go into. */
export function withBlock(
  before: Work,
  table: Table,
  view: TableView,
  units: Units,
  block: Block,
): { work: Work; skipped: number } {
  const rowsPerEntry = table.list?.noun === "period" ? 1 : periodsShown(view).length;
  const lacking = table.list ? block.row + block.texts.length - table.rows(before.case, view).length : 0;
  let work =
    lacking > 0 ? withNewEntries(before, table, view, Math.min(MOST_ADDED, Math.ceil(lacking / rowsPerEntry))) : before;
  const rows = table.rows(work.case, view);
  const names = new Map<number, string>();
  const filled = new Set<string>();
  let skipped = 0;

  function fill(cell: Cell, text: string): void {
    const { path, replaces = [] } = cell;
    const [parent, key] = [path.slice(0, -1), path.at(-1)];
    if (key === "name" && parent.length > 0) return void (text === "" || names.set(parent.at(-1) as number, text));
    if (key === "schedule") return void (work = { ...work, case: withSchedule(work.case, path[1] as number, text) });
    work = withoutSummary(work, path);
    if (text !== "") filled.add(placeOf(path));
    // Where a pasted row states both, the check asks for one.
    for (const other of text === "" ? [] : replaces)
      if (!filled.has(placeOf([...parent, other]))) work = withValue(work, ["case", ...parent, other], undefined);
    work = { ...work, case: withText(work.case, cell, text, units, view.periods.length) };
  }

  block.texts.forEach((line, down) =>
    line.forEach((typed, across) => {
      const [cell, text] = [rows[block.row + down]?.cells[block.columns[across]], typed.trim()];
      const isSame = text === (cell ? editedText(work.case, cell, units) : "");
      if (!cell || cell.isReadOnly) return void (text === "" || isSame || skipped++);
      // Typing a typical figure makes it the user's own.
      work = withoutTypical(work, cell.path);
      if (!isSame) fill(cell, text);
    }),
  );
  for (const { path } of rows.slice(block.row, block.row + block.texts.length)) if (path) work = withKind(work, path);
  return { work: names.size > 0 ? withNames(work, table.list!.path, names) : work, skipped };
}

/** Splits off a further segment, which starts where the stream ends and is still to be filled in. */
export function withNewSegment(work: Work, stream: number): Work {
  const entry = entriesAt(work.case, "streams")[stream];
  const first = Object.fromEntries(Object.entries(entry).filter(([key]) => OF_SEGMENTS.includes(key)));
  const segments = [...(entry.segments ? entriesAt(entry, "segments") : [first]), {}];
  return withValue(work, ["case", "streams", stream], { ...without(entry, OF_SEGMENTS), segments });
}

function withoutSegment(work: Work, [, stream, , at]: Path): Work {
  const entry = without(entriesAt(work.case, "streams")[stream as number], OF_SEGMENTS);
  const segments = entriesAt(entry, "segments").toSpliced(at as number, 1);
  const changed = segments.length > 1 ? { ...entry, segments } : { ...without(entry, ["segments"]), ...segments[0] };
  return withValue(work, ["case", "streams", stream], changed);
}

/** A heater or cooler on the first stream that has none. */
export function withNewBalanceUnit(work: Work): Work {
  const units = entriesAt(work.case, "existing", "balanceUnits");
  const free = entriesAt(work.case, "streams").find(
    ({ name, soft }) => soft !== true && !units.some(({ stream }) => stream === name),
  );
  return free ? withValue(work, ["case", "existing", "balanceUnits"], [...units, { stream: free.name }]) : work;
}

/** Deletes an entry, with all that refers to it. */
export function withoutEntry(before: Work, path: Path): Work {
  const [list, at] = [path.slice(0, -1), path.at(-1) as number];
  const entries = entriesAt(before.case, ...list);
  const name = String(entries[at].name);
  if (list.at(-1) === "segments") return withoutSegment(before, path);
  if (list.at(-1) === "exchangers") return withoutExchanger(before, entries[at].name);
  if (list[0] === "periods") return withPeriods(before, entries.toSpliced(at, 1), [...entries.keys()].toSpliced(at, 1));
  const work = withEntries(before, ["case", ...list], (all) => all.toSpliced(at, 1));
  const isLastOfItsName = list.length === 1 && !sidesOf(work).includes(name);
  return isLastOfItsName ? withoutReferences(work, name, sidesOf(before)) : work;
}
