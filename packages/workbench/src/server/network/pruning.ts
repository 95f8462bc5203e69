import type { Case } from "#core";
import type { DesignDraft } from "../../shared/work.js";

/** A design without what its case no longer has. A list by period is cut, or filled with its last value. */
export function pruned(design: DesignDraft, plantCase: Case): DesignDraft {
  const { streams, utilities, periods, existing, exchangerTypes } = plantCase;
  const has = (list: readonly { name: string }[] | undefined, name?: string): boolean =>
    list?.some((each) => each.name === name) ?? false;
  const resized = <Entry extends object>(entry: Entry, ...keys: (keyof Entry)[]): Entry => {
    const lists = keys.filter((key) => Array.isArray(entry[key])).map((key) => [key, entry[key] as number[]] as const);
    return {
      ...entry,
      ...Object.fromEntries(lists.map(([key, list]) => [key, periods.map((_, at) => list[at] ?? list.at(-1))])),
    };
  };
  const heatPumps = design.heatPumps?.filter(({ name }) => has(plantCase.heatPumps, name));
  const loops = design.loops?.filter(({ name }) => has(plantCase.loops, name));
  const hasSide = (name: string, kind: string): boolean =>
    has(
      [...streams, ...utilities].filter((side) => side.kind === kind),
      name,
    ) ||
    has(heatPumps, name) ||
    has(loops, name);
  return {
    ...design,
    heatPumps: heatPumps?.map((pump) => resized(pump, "evaporating", "condensing")),
    loops,
    exchangers: design.exchangers
      .filter(({ hot, cold }) => hasSide(hot, "hot") && hasSide(cold, "cold"))
      .filter(({ name, area, loads }) => area !== undefined || loads || has(existing?.exchangers, name))
      .map((unit) => ({
        ...resized(unit, "loads", "hotFractions", "coldFractions"),
        type: has(exchangerTypes, unit.type) ? unit.type : undefined,
      })),
    balanceUnits: design.balanceUnits?.filter(({ stream, utility }) => has(streams, stream) && has(utilities, utility)),
  };
}
