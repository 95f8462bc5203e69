import { suggest } from "#core";
import type { Reading } from "../reading.js";
import { ATTRIBUTE_KEY, attributeHeading, attributeNameIn } from "./attributes.js";
import { meaningsOf } from "./fields.js";
import { findHeader, findUnitRow, isNumeric, type Columns } from "./header.js";
import { Row, type Field, type Layout } from "./row.js";
import { columnLetters, isErrorValue, isPlaceholder, keyword, listed, mergedFrom, placeIn, quoted } from "./sheet.js";
import type { Cell, Sheet } from "./sheet.js";
import { conversion, UNITS, type Quantity } from "./units.js";

const REMARKS = /^(notes?|comments?|remarks?)$/;
/** Quantities that have no unit to get wrong. */
const SELF_EVIDENT: readonly Quantity[] = ["number", "fraction", "money", "hours", "time", "years"];

export interface TableOptions {
  /** The row of the header, where the caller has found it. */
  header?: number;
  /** The first row that no longer belongs to the table. */
  end?: number;
  /** The format fixes its units, so a header without them leaves nothing to guess. */
  hasFixedUnits?: boolean;
  /** Leaves out rows that were hidden by hand, as people do to drop a stream. */
  skipsHiddenRows?: boolean;
  /** Reads columns such as "attribute: material" too. */
  hasAttributes?: boolean;
  implied?: Layout["implied"];
}

/** The rows under a header, with columns found by name and numbers converted by the header's units. */
export class Table implements Layout {
  readonly fields = new Map<string, Field>();
  /** Empty if the header is at fault. */
  readonly rows: Row[] = [];
  readonly header: number;
  readonly implied: Layout["implied"];
  /** Whether the header has all that is needed to read the rows. */
  readonly isSound: boolean;

  constructor(
    readonly reading: Reading,
    readonly sheet: Sheet,
    readonly columns: Columns,
    options: TableOptions = {},
  ) {
    this.implied = options.implied;
    const required = Object.keys(columns).filter((key) => columns[key].required);
    const faultsBefore = reading.problems.length;
    this.header = options.header ?? findHeader(sheet, columns, 1) ?? -1;
    if (this.header < 0) {
      const names = required.map((key) => quoted(columns[key].headings[0]));
      this.isSound = sheet.rows.every((row) => row.every((cell) => cell === null));
      if (!this.isSound) reading.fail(placeIn(sheet), `has no header row; it needs the columns ${listed(names)}`);
      return;
    }
    const firstRow = this.readHeader(options);
    if (options.hasAttributes) this.readAttributeHeadings();
    for (const key of required.filter((each) => !this.fields.has(each)))
      reading.fail(placeIn(sheet, this.header), `has no column ${quoted(columns[key].headings[0])}`);
    this.isSound = reading.problems.length === faultsBefore;
    const hidden = { read: [] as string[], skipped: [] as string[] };
    for (let index = firstRow; index < (options.end ?? sheet.rows.length); index++) {
      if (!this.holdsData(index)) continue;
      const how = sheet.appearance?.hiddenRows.get(index);
      const isSkipped = how === "by hand" && options.skipsHiddenRows;
      if (how) hidden[isSkipped ? "skipped" : "read"].push(String(index + 1));
      if (!isSkipped) this.rows.push(new Row(this, index));
    }
    this.warnOfHidden(hidden.read, hidden.skipped);
    this.warnOfUnreadColumns();
    for (const [key, { unit }] of this.fields)
      if (unit && this.rows.some((row) => row.has(key))) reading.noteUnit(columns[key].quantity!, unit);
    if (!this.isSound) this.rows.length = 0;
  }

  /** Fills `fields`, and returns the first row after the header and its units. */
  private readHeader({ hasFixedUnits }: TableOptions): number {
    const { sheet, columns, reading, header } = this;
    const unitRow = findUnitRow(sheet, header, columns);
    const assumed: string[] = [];
    meaningsOf(sheet, columns, header, unitRow).forEach(({ at, key: name, unit: own, below, isKnownByUnit }) => {
      const title = String(sheet.rows[header][at] ?? "");
      const stated = own ?? below;
      const { quantity, unit: usual, headings } = columns[name];
      const place = `${placeIn(sheet, own || !below ? header : unitRow, at)} (${title})`;
      if (columns[name].isDispensable && !conversion(stated ?? "?", quantity!)) return;
      if (isKnownByUnit) reading.warn(place, `is read as ${quoted(headings[0])}, because of its unit`);
      const twin = this.fields.get(name);
      if (twin) return reading.fail(place, `means the same as column ${columnLetters(twin.at)}; keep one of them`);

      const field: Field = { at, title, convert: (value) => value };
      this.fields.set(name, field);
      if (quantity === undefined || quantity === "number") return;
      const unit = stated ?? usual ?? UNITS[quantity];
      const convert = conversion(unit, quantity);
      if (!convert)
        return reading.fail(place, `${quoted(unit)} is not a unit for this column; use one like ${UNITS[quantity]}`);
      if (below && below !== unit && !isPlaceholder(below) && conversion(below, quantity)?.(1) !== convert(1))
        reading.fail(place, `states ${quoted(unit)}, but the row under it ${quoted(below)}`);
      Object.assign(field, { unit, convert, isUnitStated: stated !== undefined });
      if (!stated && !SELF_EVIDENT.includes(quantity)) assumed.push(`${quoted(title)} as ${unit}`);
    });
    if (assumed.length > 0 && !hasFixedUnits)
      reading.warn(placeIn(sheet, header), `states no unit, so henkit reads ${assumed.join(", ")}`);
    return (unitRow ?? header) + 1;
  }

  private readAttributeHeadings(): void {
    const { sheet, header, reading, fields } = this;
    sheet.rows[header].forEach((title, at) => {
      const name = attributeNameIn(title);
      if (name === undefined) return;
      const place = `${placeIn(sheet, header, at)} (${String(title)})`;
      const key = ATTRIBUTE_KEY + reading.unquote(name);
      const twin = fields.get(key);
      if (name === "") reading.fail(place, `needs a name, as in ${quoted(attributeHeading("material"))}`);
      else if (twin) reading.fail(place, `means the same as column ${columnLetters(twin.at)}; keep one of them`);
      else fields.set(key, { at, title: String(title), convert: (value) => value });
    });
  }

  private holdsData(index: number): boolean {
    const { rows, separator } = this.sheet;
    const filled = rows[index].filter((cell, at) => cell !== null && !mergedFrom(this.sheet, index, at));
    if (filled.every(isPlaceholder)) return false;
    const isMarked = (cell: Cell): boolean => String(cell).startsWith("#") && !isErrorValue(cell);
    // In a CSV file a comment falls apart at its commas.
    const isComment = isMarked(filled[0]) && (separator ? !filled.some(isNumeric) : filled.length === 1);
    const repeatsHeader = rows[this.header].every((cell, at) => cell === (rows[index][at] ?? null));
    return !isComment && !repeatsHeader;
  }

  private warnOfHidden(readRows: string[], skippedRows: string[]): void {
    const { isHidden, hiddenColumns = [] } = this.sheet.appearance ?? {};
    const warn = (message: string): void => this.reading.warn(placeIn(this.sheet), message);
    const columns = [...this.fields]
      .filter(([, { at }]) => hiddenColumns.some(([first, last]) => first <= at && at <= last))
      .filter(([key]) => this.rows.some((row) => row.has(key)))
      .map(([, { at, title }]) => `${columnLetters(at)} (${quoted(title)})`);
    if (isHidden && this.rows.length > 0) warn("is hidden, but is read all the same");
    if (skippedRows.length > 0) warn(`hidden rows are not read: ${listed(skippedRows)}; unhide those that count`);
    if (readRows.length > 0) warn(`hidden rows are read too: ${listed(readRows)}; delete those that do not count`);
    if (columns.length > 0) warn(`hidden columns are read too: ${listed(columns)}`);
  }

  private warnOfUnreadColumns(): void {
    const titles = this.sheet.rows[this.header];
    const used = new Set([...this.fields.values()].map(({ at }) => at));
    const unread = new Set<number>();
    for (const { cells } of this.rows)
      cells.forEach((cell, at) => void (cell !== null && !used.has(at) && unread.add(at)));
    const missing = Object.keys(this.columns).flatMap((key) =>
      this.fields.has(key) ? [] : this.columns[key].headings[0],
    );
    const names = [...unread]
      .filter((at) => !REMARKS.test(keyword(titles[at])))
      .sort((a, b) => a - b)
      .map((at) => {
        if ((titles[at] ?? null) === null) return columnLetters(at);
        const hint = suggest(String(titles[at]).replace(/\s*[[(].*/s, ""), missing);
        return `${columnLetters(at)} (${quoted(titles[at])}${hint.startsWith("did") ? `; ${hint}` : ""})`;
      });
    if (names.length > 0)
      this.reading.warn(placeIn(this.sheet, this.header), `unknown columns are not read: ${listed(names)}`);
  }
}
