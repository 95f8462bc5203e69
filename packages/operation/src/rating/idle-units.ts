import { figure, listed, type Evaluation, type Plant } from "#core";

/** A smaller share of the operating cost is not worth a warning. */
const NOTABLE = 0.005;

/**
 * An exchanger that is a little too large may have no load that keeps the least approach. It is then bypassed in full,
 * which is feasible and dear. `lenient` rates the same hardware with no such rule.
 */
export function idleWarnings(plant: Plant, strict: Evaluation, lenient: () => Evaluation): string[] {
  const { periods, currency } = plant.case;
  const isIdle = strict.details.exchangers.some((unit) =>
    unit.periods.some(({ load, hotInlet, coldInlet }, period) => {
      const flows = plant.sidesOf(unit).every((side) => plant.duty[side * plant.periodCount + period] > 0);
      return load === 0 && flows && hotInlet > coldInlet;
    }),
  );
  if (!isIdle) return [];
  const { metrics, details } = lenient();
  const loss = strict.metrics.operatingCost - metrics.operatingCost;
  const idle = strict.details.exchangers.flatMap(({ name, periods: own }, index) => {
    const when = periods.filter((_, at) => own[at].load === 0 && details.exchangers[index].periods[at].load > 0);
    const names = when.map((period) => `"${period.name}"`);
    return when.length > 0 ? `${name} in ${listed(names, ", ")}` : [];
  });
  if (idle.length === 0 || loss <= NOTABLE * Math.abs(strict.metrics.operatingCost)) return [];
  return [
    `The least approach or minLoad keeps these exchangers idle at their sizes: ${listed(idle)}. Without those rules the hardware would cost ${figure(loss)} ${currency} a year less to run, so try them a little smaller.`,
  ];
}
