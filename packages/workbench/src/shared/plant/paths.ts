// Reading and changing a draft by path. A change copies only what lies on its path, so no other key is ever lost.

export type Path = readonly (string | number)[];
export type Entry = Record<string, unknown>;

/** As in importers, which the page cannot load. */
export const FILL_IN = "FILL IN";

/** These mean something even with nothing in them. */
const KEPT_WHEN_EMPTY: readonly unknown[] = ["costs", "tank", "cycle"];

export function isEntry(value: unknown): value is Entry {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce(
    (part, key) => (typeof part === "object" && part !== null ? (part as Entry)[key] : undefined),
    data,
  );
}

export function entriesAt(data: unknown, ...path: Path): Entry[] {
  const list = valueAt(data, path);
  return Array.isArray(list) ? list.map((entry) => (isEntry(entry) ? entry : {})) : [];
}

/** With undefined, the key goes, and so does an object that it leaves empty. */
export function withValue<Data>(data: Data, [key, ...rest]: Path, value: unknown): Data {
  const before = valueAt(data, [key]);
  let after = rest.length > 0 ? withValue(before, rest, value) : value;
  if (after === before) return data;
  if (typeof key === "number") return (data as unknown[]).with(key, after) as Data;
  if (rest.length > 0 && isEntry(after) && Object.keys(after).length === 0 && !KEPT_WHEN_EMPTY.includes(key))
    after = undefined;
  const copy: Entry = { ...(isEntry(data) && data), [key]: after };
  if (after === undefined) delete copy[key];
  return copy as Data;
}

/** Changes a list of objects, if there is one. */
export function withEntries<Data>(data: Data, path: Path, update: (entries: Entry[]) => Entry[]): Data {
  return Array.isArray(valueAt(data, path)) ? withValue(data, path, update(entriesAt(data, ...path))) : data;
}

export function without(entry: Entry, keys: readonly string[]): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([key]) => !keys.includes(key)));
}

/** As messages write it: `streams[2].supply`. */
export function placeOf(path: Path): string {
  return path.map((key, at) => (typeof key === "number" ? `[${key}]` : `${at > 0 ? "." : ""}${key}`)).join("");
}

export function pathOf(place: string): Path {
  return [...place.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}

export const namesAt = (data: unknown, ...path: Path): string[] =>
  entriesAt(data, ...path).map(({ name }) => String(name ?? ""));

export const isBatch = (draft: object): boolean => valueAt(draft, ["cycle"]) !== undefined;
