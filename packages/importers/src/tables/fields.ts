import { attributeNameIn } from "./attributes.js";
import { fitsUnit, readHeading, unitIn, type Columns, type Heading } from "./header.js";
import { mergedFrom, type Cell, type Sheet } from "./sheet.js";

/** What one column of a sheet is taken for. */
export interface Meaning {
  at: number;
  key: string;
  /** As the heading states it, and as the row under it does. */
  unit?: string;
  below?: string;
  isKnownByUnit?: boolean;
}

interface Candidate extends Omit<Meaning, "key"> {
  keys: string[];
  isVague?: boolean;
}

/** The unit of a title that is merged across several headings, as "Temperature [K]" is over "In" and "Out". */
function unitAbove(sheet: Sheet, header: number, at: number): string | undefined {
  const spanning = [at, at + 1].flatMap((column) => {
    const origin = mergedFrom(sheet, header - 1, column);
    return origin && origin[1] <= at ? [origin] : [];
  });
  return spanning.length > 0 ? unitIn(sheet.rows[spanning[0][0]][spanning[0][1]]) : undefined;
}

function candidatesOf(sheet: Sheet, columns: Columns, header: number, unitRow: number | undefined): Candidate[] {
  return sheet.rows[header].map((cell: Cell, at) => {
    if (attributeNameIn(cell) !== undefined) return { at, keys: [] };
    const heading: Heading = readHeading(cell, columns) ?? { keys: [], unit: unitIn(cell) };
    const hasBelow = unitRow !== undefined && !mergedFrom(sheet, unitRow, at);
    const below = hasBelow ? sheet.rows[unitRow][at]?.toString() : undefined;
    const above = below === undefined ? unitAbove(sheet, header, at) : undefined;
    const unit =
      heading.unit ?? (above && heading.keys.some((key) => fitsUnit(above, columns[key])) ? above : undefined);
    const stated = unit ?? below;
    const fitting = heading.keys.filter((key) => stated && fitsUnit(stated, columns[key]));
    const keys = fitting.length > 0 ? fitting.slice(0, 1) : heading.keys.filter((key) => !columns[key].needsUnit);
    return { at, unit, below, keys, isVague: heading.isVague && keys.length > 0 };
  });
}

/** Decides what each heading means. Its unit tells first, and then the other columns do. */
export function meaningsOf(sheet: Sheet, columns: Columns, header: number, unitRow: number | undefined): Meaning[] {
  const all = candidatesOf(sheet, columns, header, unitRow);
  const known = all.filter(({ keys, isVague }) => keys.length > 0 && !isVague);
  const isPossible = (key: string): boolean => known.some(({ keys }) => keys.includes(key));
  const isCertain = (key: string): boolean => known.some(({ keys }) => keys.length === 1 && keys[0] === key);
  const fits = ({ unit, below }: Candidate, key: string): boolean => fitsUnit(unit ?? below ?? "?", columns[key]);

  for (const candidate of all.filter(({ isVague }) => isVague)) {
    const [key] = candidate.keys;
    const { quantity, rivals = [] } = columns[key];
    const isBare = (candidate.unit ?? candidate.below) === undefined;
    if (!isCertain(key) && (!quantity || (isBare ? !rivals.some(isPossible) : fits(candidate, key))))
      known.push(candidate);
  }
  for (const [key, { rivals, beside }] of Object.entries(columns)) {
    if (!rivals || isPossible(key)) continue;
    const isNeeded = beside ? isPossible(beside) && !rivals.some(isCertain) : !rivals.some(isPossible);
    const fitting = all.filter((candidate) => candidate.keys.length === 0 && fits(candidate, key));
    if (isNeeded && fitting.length === 1) known.push({ ...fitting[0], keys: [key], isKnownByUnit: true });
  }

  return known
    .sort((a, b) => a.at - b.at)
    .map(({ keys, ...meaning }) => {
      const free = keys.filter((key) => keys.length === 1 || !isCertain(key));
      const inCompany = free.find((key) => columns[key].beside && isPossible(columns[key].beside));
      return { ...meaning, key: inCompany ?? free.find((key) => !columns[key].beside) ?? free[0] ?? keys[0] };
    });
}
