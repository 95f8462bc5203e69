import type { Discounting } from "./cash-flow.js";
import { canTryAll, type SelectedMeasure } from "./measures.js";
import { includes, type PartialPlant, type PartialPlants } from "./partial-plants.js";
import { inOrderOfPayback, isComplete, nextWith, type Built } from "./payback-order.js";
import { unionsBySize } from "./working-groups.js";

/** The plants that are rated in each round of the search on a large design, for each year. */
const TRIALS = 12;
const MOST_ROUNDS = 4;

export const fits = (investment: number, money: number): boolean => investment <= money * (1 + 1e-12);

/** The plants that have been rated and may be a stage. */
function possibleStages(plants: PartialPlants, measures: readonly SelectedMeasure[]): PartialPlant[] {
  const isOfWholeMeasures = (selection: bigint): boolean =>
    measures.every((measure) => !(measure.selection & selection) || includes(selection, measure.selection));
  return plants.rated.filter(
    ({ selection, isFeasible }) =>
      selection !== 0n && isFeasible && isOfWholeMeasures(selection) && isComplete(selection, measures),
  );
}

/** A first stage that costs something: one that the money buys, or else the cheapest. */
export async function cheapestFirstStage(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  money: number,
): Promise<PartialPlant> {
  const cheapest = (): PartialPlant =>
    possibleStages(plants, measures).reduce(
      (a, b) => (b.investment > 0 && b.investment < a.investment ? b : a),
      plants.of(plants.all),
    );
  const isCheaper = (selection: bigint): boolean =>
    !fits(cheapest().investment, money) && plants.investmentIn(selection) < cheapest().investment;
  if (canTryAll(plants, measures.length)) {
    for (const selection of completeSelections(measures)) if (isCheaper(selection)) await plants.rate(selection);
  } else
    for (const measure of measures) if (isCheaper(measure.withNeeds)) await nextWith(plants, measures, 0n, measure);
  return cheapest();
}

function completeSelections(measures: readonly SelectedMeasure[]): bigint[] {
  return [...unionsBySize(measures.map(({ selection }) => selection))]
    .flat()
    .filter((each) => isComplete(each, measures));
}

/**
 * The net present value is a constant plus, for each year with a budget, the discounted value of the plant in that
 * year: its saving less the interest on what has been spent. So the best chain follows by dynamic programming.
 */
function bestChain(stages: readonly PartialPlant[], money: readonly number[], rate: number): PartialPlant[] {
  let chains = [{ plants: [] as PartialPlant[], value: 0 }];
  money.forEach((most, year) => {
    const before = chains.sort((a, b) => b.value - a.value);
    chains = stages.flatMap((plant) => {
      const chain =
        fits(plant.investment, most) &&
        before.find(({ plants }) => includes(plant.selection, plants.at(-1)?.selection ?? 0n));
      return chain
        ? { plants: [...chain.plants, plant], value: chain.value + valueOf(plant, rate) / (1 + rate) ** year }
        : [];
    });
  });
  return chains.sort((a, b) => b.value - a.value)[0].plants;
}

const valueOf = ({ saving, investment }: Built, rate: number): number => saving - rate * investment;

/** Rates the plants near a year's that promise most: with a measure more, or one in the place of another. */
async function tryNeighbours(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  { selection }: Built,
  money: number,
  rate: number,
): Promise<void> {
  const worth = measures.map(({ savingAlone, savingLost, needs, investment }) => {
    const saving = needs.length === 0 ? (savingAlone ?? savingLost) : (savingLost ?? savingAlone);
    return (saving ?? 0) - rate * investment;
  });
  const promiseOf = (near: bigint): number =>
    measures.reduce((sum, each, at) => sum + (each.selection & near ? worth[at] : 0), 0);
  const without = (out: SelectedMeasure): bigint =>
    measures.reduce(
      (rest, each) => (includes(each.withNeeds, out.selection) ? rest & ~each.selection : rest),
      selection,
    );
  const bases = [selection, ...measures.filter((each) => each.selection & selection).map(without)];
  const known = new Set(plants.rated.map((plant) => plant.selection));
  const near = [...new Set(bases.flatMap((base) => [base, ...measures.map(({ withNeeds }) => base | withNeeds)]))]
    .filter((each) => each !== 0n && !known.has(each) && fits(plants.investmentIn(each), money))
    .sort((a, b) => promiseOf(b) - promiseOf(a));
  for (const each of near.slice(0, TRIALS)) await plants.rate(each);
}

/**
 * The plant in each year that has a budget, for the highest net present value. `money` is all that may be spent by
 * each year. Some plant that has been rated must fit the first.
 */
export async function inOrderOfValue(
  plants: PartialPlants,
  measures: readonly SelectedMeasure[],
  money: readonly number[],
  { rate }: Discounting,
  onProgress: (done: number, total: number) => void,
): Promise<PartialPlant[]> {
  const best = (): PartialPlant[] => bestChain(possibleStages(plants, measures), money, rate);
  if (canTryAll(plants, measures.length)) {
    const affordable = completeSelections(measures).filter((each) => fits(plants.investmentIn(each), money.at(-1)!));
    for (const [at, selection] of affordable.entries()) {
      await plants.rate(selection);
      onProgress(at + 1, affordable.length);
    }
    return best();
  }
  const total = measures.length * (1 + MOST_ROUNDS);
  await inOrderOfPayback(plants, measures, (built) => onProgress(built, total));
  let chain = best();
  for (let round = 1, last = ""; round <= MOST_ROUNDS; round++) {
    const key = String(chain.map(({ selection }) => selection));
    if (key === last) break;
    last = key;
    for (const [year, most] of money.entries())
      if (most !== money[year - 1]) await tryNeighbours(plants, measures, chain[year], most, rate);
    chain = best();
    onProgress(measures.length * (1 + round), total);
  }
  onProgress(total, total);
  return chain;
}
