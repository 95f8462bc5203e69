import { decimalsFor, fixed } from "#documents";
import type { Metrics } from "#core";
import type { Reference } from "./decision.js";

/** How far a design can be from the best, in a sentence. Each figure is rounded to the side on which it stays true. */
export function floorSentence({ totalAnnualCost }: Metrics, reference: Reference): string | undefined {
  const { floor, currency, isRetrofit, metrics } = reference;
  if (!floor) {
    const why = reference.offersCircuits
      ? "heat pumps or loops are on offer"
      : reference.hasPriceFunctions && "a plugin prices by a function";
    return why
      ? `No cost floor can be proved, since ${why}: how much a better design might save is not known.`
      : undefined;
  }
  const least = floor.totalAnnualCost;
  const digits = Math.min(4, decimalsFor(least));
  const money = fixed(Math.floor(least * 10 ** digits) / 10 ** digits, digits);
  const basis = floor.method === "utilities" ? ", even with free equipment" : "";
  const claim = `No design can cost less than ${money} ${currency} a year${basis}`;
  if (totalAnnualCost < least) return `${claim}.`;
  if (!isRetrofit) {
    // Its baseline buys no heaters or coolers, and is no design.
    if (totalAnnualCost === metrics.totalAnnualCost) return `${claim}.`;
    const share = Math.ceil(100 * (1 - least / totalAnnualCost));
    return least > 0 ? `${claim}; the best one is at most ${share}% cheaper than this.` : `${claim}.`;
  }
  const [saving, possible] = [totalAnnualCost, least].map((cost) => metrics.totalAnnualCost - cost);
  const share = saving > 0 ? Math.floor((100 * saving) / possible) : 0;
  return share > 0 ? `${claim}; this one takes at least ${share}% of the saving that is possible.` : `${claim}.`;
}
