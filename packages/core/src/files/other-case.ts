// A design that was made for another case has a fault in every line. One message says more than all of them.

import type { Problem } from "../errors.js";
import { listed } from "../wording.js";
import type { Case } from "./case-schema.js";
import type { Entry } from "./cross-check.js";
import type { Path } from "./validate.js";

const quoted = (names: readonly string[]): string =>
  listed(
    names.map((name) => `"${name}"`),
    ", ",
  );

/** If most of a design's streams are not the case's, and at least three. Fewer are more likely slips. */
export function streamsOfOtherCase(plantCase: Case, exchangers: [Entry, Path][]): string | undefined {
  const { name, streams, utilities, heatPumps = [], loops = [] } = plantCase;
  const known = new Set([...streams, ...utilities, ...heatPumps, ...loops].map((side) => side.name));
  const named = [...new Set(exchangers.flatMap(([{ hot, cold }]) => [hot, cold]))].filter(
    (side) => typeof side === "string",
  );
  const unknown = named.filter((side) => !known.has(side));
  if (unknown.length < 3 || unknown.length < named.length / 2) return undefined;
  return `is a design for another case: "${name}" has no ${quoted(unknown)}. Give the case that it was made for, or rename its streams to ${quoted(streams.map((stream) => stream.name))}`;
}

/** If several exchangers have loads, and all of them for the same wrong number of periods. */
export function periodsOfOtherCase({ periods }: Case, exchangers: [Entry, Path][]): Problem | undefined {
  const counts = exchangers.flatMap(([{ loads }]) => (Array.isArray(loads) ? loads.length : []));
  if (counts.length < 2 || counts[0] === periods.length || counts.some((count) => count !== counts[0]))
    return undefined;
  return {
    place: "",
    message: `is a design for another case: its loads are for ${counts[0]} period(s), but the case has ${periods.length}. Give the case that it was made for. To try its hardware on this one, state each exchanger's "area", and leave out the "loads" or give --rate`,
  };
}
