import { canTryAll, type SelectedMeasure } from "./measures.js";
import { includes, unionOf, type PartialPlant, type PartialPlants, type Selection } from "./partial-plants.js";
import { grownUntilPassing, pruned, smallestPassing } from "./working-groups.js";

/** The plant before the first stage. It may break the model's rules on paper, so it is not rated. */
export const AS_IT_STANDS = { selection: 0n, investment: 0, saving: 0 };
export type Built = typeof AS_IT_STANDS;

/** Whether a selection holds all that its measures need. */
export function isComplete(selection: Selection, measures: readonly SelectedMeasure[]): boolean {
  return measures.every((measure) => !(measure.selection & selection) || includes(selection, measure.withNeeds));
}

/** Higher is better: the saving for each unit of money, and among steps that cost nothing, the saving. */
export function returnOn(step: Built, before: Built): number {
  const [saving, investment] = [step.saving - before.saving, step.investment - before.investment];
  return saving / Math.max(investment, 1e-9);
}

/** The feasible plant that adds a measure, and as little else as will do, to what is built. */
export async function nextWith(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  built: Selection,
  measure: SelectedMeasure,
): Promise<PartialPlant> {
  const base = built | measure.withNeeds;
  const open = measures.filter(({ selection }) => !includes(base, selection));
  const passes = ({ isFeasible, selection }: PartialPlant): boolean => isFeasible && isComplete(selection, measures);
  if (canTryAll(plants, measures.length)) {
    const parts = open.map(({ selection }) => selection);
    return (await smallestPassing(plants, base, parts, passes))!;
  }
  const grown = await grownUntilPassing(
    plants,
    base,
    open.map(({ withNeeds }) => withNeeds),
    passes,
  );
  const withDependants = open.map(({ selection }) =>
    unionOf(open.flatMap((other) => (includes(other.withNeeds, selection) ? other.selection : []))),
  );
  return pruned(plants, grown, base, withDependants, passes);
}

/** A group is not a smallest one if a part of it would be a stage that pays its own capital charges. */
async function hasPartThatPays(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  built: Built,
  { selection }: Built,
): Promise<boolean> {
  const savedAnyway = built.selection === 0n ? Math.max(0, plants.of(0n).saving) : built.saving;
  const added = measures.filter((measure) => includes(selection & ~built.selection, measure.selection));
  for (const measure of added.filter(({ withNeeds }) => (built.selection | withNeeds) !== selection)) {
    const part = await nextWith(plants, measures, built.selection, measure);
    const pays = part.saving - savedAnyway > plants.prices.annuity * (part.investment - built.investment);
    if (pays && part.selection !== selection && includes(selection, part.selection)) return true;
  }
  return false;
}

/**
 * The plant after each stage, when each adds the measure or smallest working group that pays back soonest. On a large
 * design, a measure is rated again only while its last known return is the best.
 */
export async function inOrderOfPayback(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  onBuilt: (measures: number) => void,
): Promise<PartialPlant[]> {
  const stages: PartialPlant[] = [];
  const ratesAll = canTryAll(plants, measures.length);
  const lastReturns = new Map(
    measures.map((measure) => {
      const alone = {
        ...AS_IT_STANDS,
        saving: measure.savingAlone ?? 0,
        investment: plants.investmentIn(measure.withNeeds),
      };
      return [measure, returnOn(alone, AS_IT_STANDS)];
    }),
  );
  for (let built: Built = AS_IT_STANDS; built.selection !== plants.all; built = stages.at(-1)!) {
    const open = measures.filter(({ selection }) => !includes(built.selection, selection));
    // A measure that needed much may now be cheap.
    const hoped = (measure: SelectedMeasure): number =>
      Math.max(
        lastReturns.get(measure)!,
        (measure.savingLost ?? 0) / Math.max(plants.investmentIn(measure.withNeeds & ~built.selection), 1e-9),
      );
    let best: PartialPlant | undefined;
    for (const measure of open.sort((a, b) => hoped(b) - hoped(a))) {
      if (best && !ratesAll && returnOn(best, built) >= hoped(measure)) break;
      const next = await nextWith(plants, measures, built.selection, measure);
      lastReturns.set(measure, returnOn(next, built));
      if (best && returnOn(next, built) <= returnOn(best, built)) continue;
      if (!(await hasPartThatPays(plants, measures, built, next))) best = next;
    }
    stages.push(best!);
    onBuilt(measures.filter(({ selection }) => includes(best!.selection, selection)).length);
  }
  return stages;
}
