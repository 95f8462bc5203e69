import { dirname, resolve } from "node:path";
import { InputError, nameOfFile, parseCase, type Case, type Problem, type UserFile } from "#core";
import { withStandIns, type Gap } from "./gaps.js";
import { decimalMarkOf, type DecimalMark } from "./tables/numbers.js";
import type { Sheet } from "./tables/sheet.js";
import { userUnit, type Quantity, type UserUnits } from "./tables/units.js";

/** Where a part of the data came from: a place, or a way to find it from the key and the period within that part. */
type Origin = string | ((key: string, period: number) => string);

const MAX_WARNINGS = 100;

/** The reading of one input. It gathers faults, and remembers cells so that a fault found later can name its cell. */
export class Reading {
  /** The file's name. */
  readonly source: string;
  readonly problems: Problem[] = [];
  readonly gaps: Gap[] = [];
  /** What the file is, if its form has no place for all of a case: "a stream table". */
  form?: string;
  /** Undoes a format's own quoting of text. */
  unquote = (text: string): string => text;
  /** The hours of a batch cycle, where the caller states them. */
  cycleHours?: number;
  /** For each row of a batch table: the periods that it covers, and the hours of each of its runs. */
  readonly runs = new Map<object, { periods: number[]; durations: number[] }>();
  readonly units: UserUnits = {};
  private readonly quantitiesMet = new Set<Quantity>();
  private sheets: readonly Sheet[] = [];
  private mark?: { value: DecimalMark | undefined };
  private readonly origins = new Map<string, Origin>();
  private readonly topics = new Set<string>();
  private warningCount = 0;

  constructor(
    readonly file: UserFile,
    readonly onWarning: (message: string) => void = () => undefined,
  ) {
    this.source = nameOfFile(file);
  }

  /** The path of a file that this one names under `key`. An upload must not reach the files of the machine that reads it. */
  pathBeside(key: string, name: string): string {
    if (typeof this.file === "string") return resolve(dirname(this.file), name.replaceAll("\\", "/"));
    const message = `names the file "${name}", but a case that is given as bytes can name none; \`henkit convert\` joins them into one`;
    throw new InputError(this.source, [{ place: key, message }]);
  }

  useSheets(sheets: readonly Sheet[]): void {
    this.sheets = sheets;
  }

  get decimalMark(): DecimalMark | undefined {
    return (this.mark ??= { value: decimalMarkOf(this.sheets) }).value;
  }

  /** The first unit in which the file states a quantity is the user's. */
  noteUnit(quantity: Quantity, unit: string): void {
    const own = this.quantitiesMet.has(quantity) ? undefined : userUnit(unit, quantity);
    this.quantitiesMet.add(quantity);
    if (own && (own.factor !== 1 || own.offset !== 0)) this.units[quantity] = own;
  }

  fail(place: string, message: string): void {
    this.problems.push({ place, message });
  }

  warn(place: string, message: string): void {
    if (++this.warningCount <= MAX_WARNINGS) this.onWarning([this.source, place, message].filter(Boolean).join(": "));
    else if (this.warningCount === MAX_WARNINGS + 1) this.onWarning(`${this.source}: further warnings are left out`);
  }

  warnOnce(topic: string, place: string, message: string): void {
    if (!this.topics.has(topic)) this.warn(place, message);
    this.topics.add(topic);
  }

  /** Notes the origin of what lies at a JSON path. A row's columns must have the keys that the JSON has. */
  trace(path: string, origin: Origin | { place(key: string): string }): void {
    this.origins.set(path, typeof origin === "object" ? (key) => origin.place(key) : origin);
  }

  /** The cell behind a JSON path, or the path itself where the data came from JSON. */
  placeOf(path: string, period = 0): string {
    const cuts = [0, ...[...path.matchAll(/[.[]|$/g)].map(({ index }) => index)];
    for (const cut of cuts.reverse()) {
      const origin = this.origins.get(path.slice(0, cut));
      if (origin === undefined) continue;
      const [, key = "", index = period] = /^\.([\w.]+)(?:\[(\d+)\])?/.exec(path.slice(cut)) ?? [];
      return typeof origin === "string" ? origin : origin(key, Number(index));
    }
    return path;
  }

  /** Ends the reading if it has met faults. */
  stopAtFaults(): void {
    const distinct = new Map(this.problems.map((problem) => [`${problem.place}\n${problem.message}`, problem]));
    if (distinct.size > 0) throw new InputError(this.source, [...distinct.values()]);
  }

  /** Runs one of core's checks. Its faults and the reading's own are thrown together, each at its cell. */
  verify<T>(check: () => T): T {
    let value: T | undefined;
    try {
      value = check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reported = new Set(this.problems.map(({ place }) => place));
      for (const { place: path, message } of error.problems) {
        const place = this.placeOf(path, Number(/ in period (\d+)/.exec(message)?.[1] ?? 1) - 1);
        const hasNoStreams = path === "streams" && message === "must not be empty" && place !== path;
        const isEcho = reported.has(place) || (reported.size > 0 && (hasNoStreams || message.endsWith("got NaN")));
        if (hasNoStreams && !isEcho) this.fail(place, "has no process streams");
        else if (!isEcho)
          this.fail(
            place,
            message.replace(/(?<=; see )\S+$/, (other) => this.placeOf(other)),
          );
      }
      if (this.problems.length === 0) throw error;
    }
    this.stopAtFaults();
    return value as T;
  }

  toCase(data: unknown): Case {
    const warn = ({ place, message }: Problem): void => this.warn(this.placeOf(place), message);
    return this.verify(() => parseCase(withStandIns(withoutBlanks(data), this.gaps), this.source, warn));
  }
}

/** An empty cell leaves no key behind. */
export function withoutBlanks<T>(data: T): T {
  if (Array.isArray(data)) return data.map(withoutBlanks) as T;
  if (typeof data !== "object" || data === null) return data;
  const entries = Object.entries(data).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, withoutBlanks(value)])) as T;
}
