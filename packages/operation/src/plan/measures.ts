import { includes, unionOf, type PartialPlant, type PartialPlants, type Selection } from "./partial-plants.js";
import { measureName } from "./measure-names.js";
import type { Measure, PlanProgress } from "./types.js";
import { grownUntilPassing, pruned, smallestPassing } from "./working-groups.js";

export interface SelectedMeasure extends Measure {
  selection: Selection;
  /** It, and all that it needs. */
  withNeeds: Selection;
}

/** A saving below this share of the operating cost is rounding. */
const NO_SAVING = 1e-6;
/** Units times periods, summed over all the plants that would have to be rated. */
const MOST_WORK_FOR_TRYING_ALL = 30_000;

const runs = (plant: PartialPlant): boolean => plant.runs;

export function canTryAll({ retrofit: { plant, design } }: PartialPlants, parts: number): boolean {
  return parts <= 4 || 2 ** parts * design.exchangers.length * plant.periodCount <= MOST_WORK_FOR_TRYING_ALL;
}

/** What every plant that was found to run has, if it has this group. */
function neededWith(plants: PartialPlants, group: Selection): Selection {
  const having = plants.rated.filter((plant) => plant.runs && includes(plant.selection, group));
  return having.reduce((common, { selection }) => common & selection, plants.all);
}

/** Rates enough plants to prove each of a group's needs. */
async function proveNeeds(plants: PartialPlants, group: Selection, groups: Selection[]): Promise<void> {
  await smallestPassing(plants, group, groups, runs);
  for (const other of groups) {
    if (other === group || !includes(neededWith(plants, group), other)) continue;
    const rest = groups.filter((each) => each !== other);
    await smallestPassing(plants, group, rest, runs);
  }
}

/** Looks for a small plant that runs with the group. */
async function searchNeeds(plants: PartialPlants, group: Selection, groups: Selection[]): Promise<void> {
  const possible = neededWith(plants, group);
  const within = groups.filter((each) => includes(possible, each));
  const plant = await grownUntilPassing(plants, group, within, runs);
  if (plant.runs) await pruned(plants, plant, group, within, runs);
}

/** Takes out whole chains of groups that need each other, which leaving out one at a time cannot. */
async function shortenNeeds(plants: PartialPlants, group: Selection, groups: Selection[]): Promise<void> {
  const plant = await plants.rate(neededWith(plants, group));
  if (!plant.runs) return;
  const needs = groups.map((each) => neededWith(plants, each));
  const chains = groups.map((each) => unionOf(groups.filter((_, at) => includes(needs[at], each))));
  await pruned(plants, plant, group, [...new Set(chains)], runs);
}

/**
 * Groups that need each other are one measure. So is one that saves nothing by itself with the only one that needs
 * it, such as a larger cooler with the move that loads it, and one that neither costs nor saves with the one it needs.
 */
async function joinedIntoMeasures(plants: PartialPlants, groups: Selection[]): Promise<Selection[]> {
  const needs = groups.map((group) => neededWith(plants, group));
  let measures = [...new Set(needs)].map((own) => unionOf(groups.filter((_, at) => needs[at] === own)));
  const withNeeds = (measure: Selection): Selection => unionOf(needs.filter((_, at) => groups[at] & measure));
  const noise = NO_SAVING * Math.abs(plants.retrofit.baseline.metrics.operatingCost);
  for (const enabler of measures.toSorted((a, b) => (includes(withNeeds(a), withNeeds(b)) ? -1 : 1))) {
    const needing = measures.filter((each) => each !== enabler && includes(withNeeds(each), enabler));
    const first = needing.find((each) => needing.every((other) => includes(withNeeds(other), each)));
    if (first === undefined || !measures.includes(enabler)) continue;
    const [alone, without] = [await plants.rate(withNeeds(enabler)), await plants.rate(withNeeds(enabler) & ~enabler)];
    if (alone.runs && alone.saving > Math.max(without.saving, 0) + noise) continue;
    measures = measures.flatMap((each) => (each === enabler ? [] : each === first ? each | enabler : each));
  }
  for (const idle of measures.filter((each) => plants.investmentIn(each) === 0)) {
    const needed = withNeeds(idle) & ~idle;
    const last = measures.find((each) => each !== idle && withNeeds(each) === needed);
    if (last === undefined || !measures.includes(idle)) continue;
    if ((await plants.rate(withNeeds(idle))).saving > (await plants.rate(needed)).saving + noise) continue;
    measures = measures.flatMap((each) => (each === idle ? [] : each === last ? each | idle : each));
  }
  return measures;
}

/** The design's measures, those that pay back soonest first, but each after those that it needs. */
export async function measuresOf(
  plants: PartialPlants,
  onProgress?: (progress: PlanProgress) => void,
): Promise<SelectedMeasure[]> {
  const groups = plants.groups.map(({ selection }) => selection);
  const isRetrofit = plants.retrofit.plant.case.existing !== undefined;
  const leaveOut = async (_: PartialPlants, group: Selection): Promise<void> =>
    void (await plants.rate(plants.all & ~group));
  const passes = canTryAll(plants, groups.length) ? [proveNeeds] : [leaveOut, searchNeeds, shortenNeeds];
  let done = 0;
  if (isRetrofit) await plants.rate(0n);
  for (const pass of isRetrofit ? passes : [])
    for (const group of groups) {
      await pass(plants, group, groups);
      onProgress?.({ phase: "measures", done: ++done, total: passes.length * groups.length });
    }
  const selections = await joinedIntoMeasures(plants, groups);
  const whole = plants.of(plants.all);
  const withouts: PartialPlant[] = [];
  for (const selection of selections) withouts.push(await plants.rate(plants.all & ~selection));
  const closures = selections.map((selection) =>
    unionOf(selections.filter((other) => other & neededWith(plants, selection))),
  );
  const names = selections.map((each) => measureName(plants.retrofit, unitsOf(plants, each), plants.changesOf(each)));
  const measures: SelectedMeasure[] = [];
  for (const [at, selection] of selections.entries()) {
    const alone = await plants.rate(closures[at]);
    measures.push({
      name: names[at],
      units: unitsOf(plants, selection),
      changes: plants.changesOf(selection),
      investment: plants.investmentIn(selection),
      savingAlone: alone.runs ? alone.saving : null,
      savingLost: withouts[at].runs ? whole.saving - withouts[at].saving : null,
      needs: names.filter((_, other) => other !== at && includes(closures[at], selections[other])),
      selection,
      withNeeds: closures[at],
    });
  }
  const paybackOf = ({ savingAlone, withNeeds }: SelectedMeasure): number =>
    savingAlone !== null && savingAlone > 0 ? plants.investmentIn(withNeeds) / savingAlone : Number.MAX_VALUE;
  return needsFirst(measures.sort((a, b) => paybackOf(a) - paybackOf(b)));
}

function needsFirst(measures: SelectedMeasure[]): SelectedMeasure[] {
  const byNeeds = measures.toSorted((a, b) => a.needs.length - b.needs.length);
  const ordered = [
    ...new Set(measures.flatMap(({ withNeeds }) => byNeeds.filter(({ selection }) => selection & withNeeds))),
  ];
  const names = ordered.map(({ name }) => name);
  return ordered.map((measure) => ({ ...measure, needs: names.filter((name) => measure.needs.includes(name)) }));
}

function unitsOf({ groups }: PartialPlants, selection: Selection): string[] {
  return groups.flatMap((group) => (group.selection & selection ? group.units : []));
}
