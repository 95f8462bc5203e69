import { figure, listed, type GivenDesign, type Plant } from "#core";
import { Adviser, type Outcome, type Rating, type Trial } from "./advice.js";

/** A smaller share of the operating cost is not worth a warning. */
const NOTABLE = 0.005;

function hasIdleUnit(plant: Plant, { details }: Outcome): boolean {
  return details.exchangers.some((unit) =>
    unit.periods.some(({ load, hotInlet, coldInlet }, period) => {
      const flows = plant.sidesOf(unit).every((side) => plant.duty[side * plant.periodCount + period] > 0);
      return load === 0 && flows && hotInlet > coldInlet;
    }),
  );
}

/**
 * An exchanger that is a little too large may have no load that keeps the least approach. It is then bypassed in full,
 * which is feasible and dear. `lenient` rates with no such rule.
 */
export function idleWarnings(rating: Rating, lenient: Rating, design: GivenDesign, strict: Outcome): string[] {
  if (!hasIdleUnit(rating.plant, strict)) return [];
  const { periods, currency } = rating.plant.case;
  const money = (amount: number): string => `${figure(amount)} ${currency} a year`;
  const free = lenient.rate(design);
  const loss = strict.metrics.operatingCost - free.metrics.operatingCost;
  const least = NOTABLE * Math.abs(strict.metrics.operatingCost);
  const idle = strict.design.exchangers.flatMap(({ name, loads }, index) => {
    const when = periods.filter((_, at) => loads[at] === 0 && free.design.exchangers[index].loads[at] > 0);
    return when.length > 0 ? { name, when: when.map((period) => `"${period.name}"`) } : [];
  });
  if (idle.length === 0 || loss <= least) return [];

  const adviser = new Adviser(rating);
  const steps: Trial[] = [{ description: "", design, outcome: strict }];
  for (const { name } of idle) {
    const now = steps.at(-1)!;
    const enough = now.outcome.metrics.operatingCost - Math.max(least, 0.1 * loss);
    const next = adviser.reductionOf(name, now, ({ metrics }) => metrics.operatingCost < enough);
    if (next) steps.push(next);
  }
  const units = listed(idle.map(({ name, when }) => `${name} in ${listed(when, ", ")}`));
  const saving = strict.metrics.operatingCost - steps.at(-1)!.outcome.metrics.operatingCost;
  const changes = steps.slice(1).map(({ description }) => description);
  const remedy = changes.length > 0 ? ` To save ${money(saving)}, ${changes.join(", and ")}.` : "";
  return [
    `The least approach or minLoad keeps these exchangers idle at their sizes: ${units}. That costs ${money(loss)}.${remedy}`,
  ];
}
