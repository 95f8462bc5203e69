import type { Problem } from "../errors.js";
import { suggest } from "./suggest.js";
import { isRecord, placeOf, type Path } from "./validate.js";

export type Entry = Record<string, unknown>;

/** The objects in a list, with their paths. Anything else is the schema's to report. */
export function entriesAt(data: unknown, ...path: string[]): [Entry, Path][] {
  const list = path.reduce((value, key) => (isRecord(value) ? value[key] : undefined), data);
  if (!Array.isArray(list)) return [];
  return list.flatMap((entry: unknown, at): [Entry, Path][] => (isRecord(entry) ? [[entry, [...path, at]]] : []));
}

/**
 * Checks between the parts of a file. They read unparsed data and pass over what is malformed,
 * so that the user gets their faults and the schema's at once.
 */
export class CrossCheck {
  readonly problems: Problem[] = [];
  private readonly sides = new Map<string, { kind: unknown; isUtility: boolean }>();
  /** The heat pumps and loops on offer, each with its noun. They are hot and cold at once. */
  private readonly circuits = new Map<unknown, string>();
  readonly periodCount: number;

  constructor(plantCase: unknown) {
    this.periodCount = isRecord(plantCase) && Array.isArray(plantCase.periods) ? plantCase.periods.length : 0;
    for (const list of ["streams", "utilities"]) {
      for (const [{ name, kind }] of entriesAt(plantCase, list)) {
        if (typeof name === "string" && !this.sides.has(name))
          this.sides.set(name, { kind, isUtility: list === "utilities" });
      }
    }
    for (const [{ name }] of entriesAt(plantCase, "heatPumps")) this.circuits.set(name, "heat pump");
    for (const [{ name }] of entriesAt(plantCase, "loops")) this.circuits.set(name, "loop");
  }

  report(path: Path, message: string): void {
    this.problems.push({ place: placeOf(path), message });
  }

  unique(entries: [Entry, Path][], key: string): void {
    const seen = new Map<unknown, Path>();
    for (const [entry, path] of entries) {
      const first = seen.get(entry[key]);
      if (first) this.report([...path, key], `"${String(entry[key])}" is used twice; see ${placeOf(first)}`);
      else if (typeof entry[key] === "string") seen.set(entry[key], path);
    }
  }

  onePerPeriod(entry: Entry, path: Path, keys: readonly string[]): void {
    for (const key of keys) {
      const value = entry[key];
      if (Array.isArray(value) && this.periodCount > 0 && value.length !== this.periodCount)
        this.report([...path, key], `has ${value.length} values, but the case has ${this.periodCount} period(s)`);
    }
  }

  /** The name must be that of a stream or utility of the given kind. */
  private reference(name: unknown, path: Path, kind: unknown, isUtility?: boolean): void {
    if (typeof name !== "string") return;
    const fits = (side: { kind: unknown; isUtility: boolean }): boolean =>
      (side.kind === kind || !isKind(kind) || !isKind(side.kind)) && side.isUtility === (isUtility ?? side.isUtility);
    const found = this.sides.get(name);
    if (found && fits(found)) return;
    const circuit = found ? undefined : this.circuits.get(name);
    if (circuit && isUtility === undefined) return;
    if (circuit && isUtility)
      return this.report(path, `"${name}" is a ${circuit}, which a balance unit never uses; join them by an exchanger`);
    const anySide = this.circuits.size > 0 ? "stream or utility, nor a heat pump or loop" : "stream or utility";
    const noun = isUtility === undefined ? anySide : isUtility ? "utility" : "process stream";
    const known = [...this.sides].filter(([, side]) => fits(side)).map(([other]) => other);
    if (isUtility === undefined) known.push(...[...this.circuits.keys()].map(String));
    this.report(path, `"${name}" is not a ${isKind(kind) ? `${kind} ` : ""}${noun}; ${suggest(name, known)}`);
  }

  /** "heat pump" or "loop", if the name is that of one. */
  circuitNoun(name: unknown): string | undefined {
    return this.circuits.get(name);
  }

  isProcessStream(name: unknown): boolean {
    return this.sides.get(name as string)?.isUtility === false;
  }

  processStream(name: unknown, path: Path): void {
    this.reference(name, path, undefined, false);
  }

  match(entry: Entry, path: Path): void {
    this.reference(entry.hot, [...path, "hot"], "hot");
    this.reference(entry.cold, [...path, "cold"], "cold");
    if (entry.hot === entry.cold && typeof entry.hot === "string" && this.circuits.has(entry.hot))
      this.report(path, `joins the ${this.circuits.get(entry.hot)} "${entry.hot}" to itself`);
  }

  exchangers(entries: [Entry, Path][]): void {
    this.unique(entries, "name");
    for (const [entry, path] of entries) {
      this.match(entry, path);
      this.onePerPeriod(entry, path, ["loads", "hotFractions", "coldFractions"]);
      if ([entry.hot, entry.cold].every((name) => this.sides.get(name as string)?.isUtility))
        this.report(path, "joins two utilities; one side must be a process stream");
      if (Array.isArray(entry.mixers) && new Set(entry.mixers).size < entry.mixers.length)
        this.report([...path, "mixers"], "lists a mixer twice");
    }
  }

  balanceUnits(entries: [Entry, Path][]): void {
    this.unique(entries, "stream");
    for (const [entry, path] of entries) {
      this.processStream(entry.stream, [...path, "stream"]);
      const kind = this.sides.get(entry.stream as string)?.kind;
      const opposite = isKind(kind) ? (kind === "hot" ? "cold" : "hot") : undefined;
      this.reference(entry.utility, [...path, "utility"], opposite, true);
    }
  }
}

function isKind(kind: unknown): kind is "hot" | "cold" {
  return kind === "hot" || kind === "cold";
}
