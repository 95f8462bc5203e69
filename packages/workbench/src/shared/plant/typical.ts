// Figures that are only typical. Each is remembered with its value, and counts until the user types over it.
import type { CaseDraft, Work } from "../work.js";
import { isEntry, valueAt, withValue, type Path } from "./paths.js";
import type { Renaming } from "./references.js";

const NOTE = "Typical values, not the plant's own, stand in for";
const OLD_NOTE = new RegExp(`\\s*${NOTE} [^.]*\\.$`);

/** A path with names in place of positions, which outlasts the deleting of another row. */
function idOf(draft: CaseDraft, path: Path): string {
  const name = typeof path[1] === "number" ? valueAt(draft, [path[0], path[1], "name"]) : undefined;
  return JSON.stringify(name === undefined ? path : path.with(1, String(name)));
}

function pathOfId(draft: CaseDraft, id: string): Path {
  const path = JSON.parse(id) as Path;
  const list = valueAt(draft, [path[0]]);
  return Array.isArray(list)
    ? path.with(
        1,
        list.findIndex((entry) => valueAt(entry, ["name"]) === path[1]),
      )
    : path;
}

export function isTypical({ case: draft, typical }: Pick<Work, "case" | "typical">, path: Path): boolean {
  const stated = typical[idOf(draft, path)];
  return stated !== undefined && stated === JSON.stringify(valueAt(draft, path));
}

/** Puts a figure, or an object of them, at a path, and marks each as typical. */
export function withTypical(work: Work, path: Path, value: unknown): Work {
  if (isEntry(value))
    return Object.entries(value).reduce((own, [key, part]) => withTypical(own, [...path, key], part), work);
  const typical = { ...work.typical, [idOf(work.case, path)]: JSON.stringify(value) };
  return { ...work, case: withValue(work.case, path, value), typical };
}

export function withoutTypical(work: Work, path: Path): Work {
  const { [idOf(work.case, path)]: own, ...typical } = work.typical;
  return own === undefined ? work : { ...work, typical };
}

export function withTypicalRenamed(work: Work, lists: readonly string[], names: Renaming): Work {
  if (names.size === 0) return work;
  const entries = Object.entries(work.typical).map(([id, value]) => {
    const path = JSON.parse(id) as string[];
    return [lists.includes(path[0]) ? JSON.stringify(path.with(1, names.get(path[1]) ?? path[1])) : id, value];
  });
  return { ...work, typical: Object.fromEntries(entries) as Work["typical"] };
}

export function typicalPaths(work: Pick<Work, "case" | "typical">): Path[] {
  return Object.keys(work.typical)
    .map((id) => pathOfId(work.case, id))
    .filter((path) => isTypical(work, path));
}

function kindOf(path: Path): string {
  const [root, key] = [path[0], path.at(-1)];
  if (key === "filmCoefficient") return "film coefficients";
  if (key === "price") return "energy prices";
  if (key === "emissionFactor") return "emission factors";
  if (root === "utilities") return "the utilities' temperatures";
  if (root === "periods") return "the hours of the year";
  if (root === "currency") return "the currency";
  return key === "interestRate" || key === "lifetime" ? "interest and lifetime" : "the prices of equipment";
}

/** In words, what is still only typical. Empty if nothing is. */
function typicalInWords(work: Pick<Work, "case" | "typical">): string {
  return new Intl.ListFormat("en-GB").format([...new Set(typicalPaths(work).map(kindOf))].sort());
}

/** The case's `source` says what is only typical, so that its file and its reports do too. */
export function withTypicalNoted(work: Work): Work {
  if (Object.keys(work.typical).length === 0 && !OLD_NOTE.test(String(work.case.source))) return work;
  const words = typicalInWords(work);
  const own = String(work.case.source ?? "").replace(OLD_NOTE, "");
  return withValue(
    work,
    ["case", "source"],
    [own, words && `${NOTE} ${words}.`].filter(Boolean).join(" ") || undefined,
  );
}
