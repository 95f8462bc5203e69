import type { Row } from "../tables/row.js";
import type { Kind, StreamState } from "./stream-state.js";

export const KINDS = new Map<string, { kind: Kind; isUtility: boolean }>([
  ...["hot", "H", "hot stream"].map((word) => [word, { kind: "hot", isUtility: false }] as const),
  ...["cold", "C", "cold stream"].map((word) => [word, { kind: "cold", isUtility: false }] as const),
  ...["hot utility", "HU"].map((word) => [word, { kind: "hot", isUtility: true }] as const),
  ...["cold utility", "CU"].map((word) => [word, { kind: "cold", isUtility: true }] as const),
]);

/** The kind that a stream's rows state, or else the one that their temperatures show. */
export function kindOf(states: readonly StreamState[]): Kind | undefined {
  const stated = states.flatMap(({ row }) => (row.has("kind") ? [{ row, kind: row.choice("kind", KINDS)?.kind }] : []));
  const known = stated.filter(({ kind }) => kind);
  const odd = known.find(({ kind }) => kind !== known[0].kind);
  odd?.row.fail("kind", `is ${odd.kind}, but ${odd.row.refer(known[0].row)} has the same stream as ${known[0].kind}`);
  if (stated.length > 0) return known[0]?.kind;
  const change = states.map(({ supply = NaN, target = NaN }) => target - supply).find(Boolean);
  return change ? (change < 0 ? "hot" : "cold") : undefined;
}

/**
 * Some tables give the duties of hot streams a minus, and some those of cold ones. Where all rows keep to one of these
 * habits, the signs are dropped, and tell the kind of a stream whose temperature stays.
 */
export function settleKinds(streams: { kind: Kind | undefined; stated: StreamState[] }[]): void {
  const signed = streams.flatMap(({ kind, stated }) =>
    stated.flatMap((state) => (state.duty ? [{ kind, state }] : [])),
  );
  const negative = signed.filter(({ state }) => state.duty! < 0);
  const habits = new Set(signed.flatMap(({ kind, state }) => (kind ? [(kind === "hot") === state.duty! < 0] : [])));
  const isSigned = negative.length > 0 && habits.size === 1;
  for (const stream of streams.filter(({ kind }) => !kind)) {
    const rows: Row[] = stream.stated.map(({ row }) => row);
    if (rows.some((row) => row.has("kind"))) continue;
    const signs = new Set(stream.stated.flatMap(({ duty }) => (duty ? [duty < 0] : [])));
    if (isSigned && signs.size === 1) stream.kind = [...signs][0] === [...habits][0] ? "hot" : "cold";
    // A temperature at fault has been reported, and is why the kind does not show.
    else if (stream.stated.some(({ supply, target }) => [supply, target].some(Number.isNaN))) stream.kind = "hot";
    else rows[0].fail("kind", "is missing, and the temperatures do not show it; write hot or cold");
  }
  for (const { state } of negative) {
    if (!isSigned)
      state.row.fail(
        "duty",
        `is ${state.duty}, but the table's signs do not tell hot from cold; write duties with none`,
      );
    state.duty = -state.duty!;
  }
}
