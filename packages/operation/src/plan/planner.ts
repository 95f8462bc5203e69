import { baselineOf, evaluateDesign, InputError, listed, suggest, type Design, type Plant, type Prices } from "#core";
import { cheapestFirstStage, fits, inOrderOfValue } from "./budget-order.js";
import { cashFlowOf, discountingOf, type Discounting } from "./cash-flow.js";
import { measuresOf, type SelectedMeasure } from "./measures.js";
import {
  includes,
  OutOfEffort,
  PartialPlants,
  unionOf,
  type PartialPlant,
  type PartialPlantOptions,
} from "./partial-plants.js";
import { AS_IT_STANDS, inOrderOfPayback, type Built } from "./payback-order.js";
import { planWarnings } from "./plan-warnings.js";
import { Retrofit } from "./retrofit.js";
import type { CashFlow, ChosenStage, Measure, Plan, PlanProgress, Stage } from "./types.js";

export interface PlannerOptions extends PartialPlantOptions {
  onProgress?: (progress: PlanProgress) => void;
}

export const MOST_BUDGETS = 30;

/** Divides a feasible design into measures, and puts them into stages. It keeps every plant that it has rated. */
export class Planner {
  readonly measures: Measure[];

  private constructor(
    private readonly plants: PartialPlants,
    private readonly selected: SelectedMeasure[],
    private readonly terms: Discounting,
    private readonly options: PlannerOptions,
  ) {
    this.measures = selected.map(({ name, units, changes, investment, savingAlone, savingLost, needs }) => ({
      name,
      units,
      changes,
      investment,
      savingAlone,
      savingLost,
      needs,
    }));
  }

  static async of(plant: Plant, prices: Prices, design: Design, options: PlannerOptions = {}): Promise<Planner> {
    const { metrics, details, violations } = evaluateDesign(plant, prices, design);
    if (violations.length > 0)
      throw new InputError(
        "design",
        violations.map(({ message }) => ({ place: "", message: `only a feasible design can be planned. ${message}` })),
      );
    const retrofit = new Retrofit(plant, baselineOf(plant, prices).design, { ...design, metrics, details });
    const plants = new PartialPlants(retrofit, prices, options);
    const measures = await measuresOf(plants, options.onProgress);
    return new Planner(plants, measures, discountingOf(plant.case.costs, prices.annuity), options);
  }

  async plan(budgets: readonly number[] = []): Promise<Plan> {
    const { plants, selected } = this;
    const onProgress = (done: number, total = selected.length): void =>
      this.options.onProgress?.({ phase: "stages", done, total });
    const whole = plants.of(plants.all);
    if (budgets.length === 0 || selected.length === 0) {
      const order = selected.length > 0 ? await inOrderOfPayback(plants, selected, onProgress) : [whole];
      return this.planOf(order, [], cashFlowOf([whole], this.terms));
    }
    const money = budgets.map((_, year) => budgets.slice(0, year + 1).reduce((sum, budget) => sum + budget));
    const cheapest = await cheapestFirstStage(plants, selected, money[0]);
    if (!fits(cheapest.investment, money[0])) throw new InputError("budgets", this.tooLittle(budgets[0], cheapest));
    const chain = await inOrderOfValue(plants, selected, money, this.terms, onProgress);
    const order = [...chain, whole];
    order.length = order.indexOf(whole) + 1;
    const stages = order.map((plant, year) => this.stageOf(plant, order[year - 1]));
    return this.planOf(order, budgets, cashFlowOf(stages, this.terms));
  }

  /** The plant with only these measures. Where it does not work, the design is the nearest operation, if there is one. */
  plantWith(names: readonly string[]): Pick<ChosenStage, "works" | "violations"> & Partial<Pick<Stage, "design">> {
    const { runs, violations, design } = this.plants.explained(this.selectionOf(names));
    return { works: runs, violations, design };
  }

  /** The stages that a person has chosen, one a year. A measure that is in no year is not built. */
  schedule(years: readonly (readonly string[])[]): CashFlow & { stages: ChosenStage[]; warnings: string[] } {
    const { plants, selected } = this;
    const { baseline } = plants.retrofit;
    let before: Built = AS_IT_STANDS;
    const stages = years.map((names): ChosenStage => {
      const selection = before.selection | this.selectionOf(names);
      const plant =
        selection === 0n
          ? { ...AS_IT_STANDS, runs: true, violations: [], design: baseline }
          : plants.explained(selection);
      // A plant that does not work saves nothing that could be counted on.
      const stage = this.stageOf(
        { ...plant, saving: plant.runs ? plant.saving : 0, design: plant.design ?? baseline },
        before,
      );
      const needed = unionOf(selected.flatMap((measure) => (measure.selection & selection ? measure.withNeeds : [])));
      before = plant;
      return {
        ...stage,
        works: plant.runs,
        violations: plant.violations,
        lacks: plant.runs ? [] : this.namesIn(needed & ~selection),
      };
    });
    const built = stages.filter(({ works, design }) => works && design !== baseline);
    return { stages, ...cashFlowOf(stages, this.terms), warnings: planWarnings(plants, built) };
  }

  private selectionOf(names: readonly string[]): bigint {
    return unionOf(
      names.map((name) => {
        const measure = this.selected.find((each) => each.name === name);
        if (measure) return measure.selection;
        throw new InputError("measures", `"${name}" is not a measure; ${suggest(name, this.namesIn(this.plants.all))}`);
      }),
    );
  }

  private namesIn(selection: bigint): string[] {
    return this.selected.filter((measure) => includes(selection, measure.selection)).map(({ name }) => name);
  }

  private stageOf(
    { selection, saving, design }: Built & Pick<PartialPlant, "design">,
    before: Built = AS_IT_STANDS,
  ): Stage {
    const added = selection & ~before.selection;
    return { measures: this.namesIn(added), investment: this.plants.investmentIn(added), saving, design: design! };
  }

  private planOf(order: PartialPlant[], budgets: readonly number[], cashFlow: CashFlow): Plan {
    const { plant, baseline } = this.plants.retrofit;
    const stages = order.map((each, year) => ({
      ...this.stageOf(each, order[year - 1]),
      ...(year < budgets.length && { budget: budgets[year] }),
    }));
    const { currency } = plant.case;
    return {
      currency,
      baseline: baseline.metrics,
      measures: this.measures,
      stages,
      ...cashFlow,
      warnings: planWarnings(this.plants, order),
    };
  }

  private tooLittle(budget: number, cheapest: PartialPlant): string {
    const { plants } = this;
    const money = (amount: number): string =>
      `${Math.ceil(amount).toLocaleString("en-US")} ${plants.retrofit.plant.case.currency}`;
    const names = listed(
      this.namesIn(cheapest.selection).map((name) => `"${name}"`),
      " with ",
    );
    return `the first budget, ${money(budget)}, is below the cheapest measure that leaves a working plant (${names}). Raise it to ${money(cheapest.investment)}, or begin the plan in a later year with the money saved up`;
  }
}

/** Undefined if it would take more than `effort`. */
export async function planOf(
  plant: Plant,
  prices: Prices,
  design: Design,
  { budgets, ...options }: PlannerOptions & { budgets?: readonly number[] } = {},
): Promise<Plan | undefined> {
  try {
    return await (await Planner.of(plant, prices, design, options)).plan(budgets);
  } catch (error) {
    if (error instanceof OutOfEffort) return undefined;
    throw error;
  }
}
