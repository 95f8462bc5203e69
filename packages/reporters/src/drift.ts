import { figure, inWords, percent } from "#documents";
import { driftOf, tanksIn, type DriftLimit } from "#operation";
import type { EvaluatedDesign, Result, ResultDesign } from "#core";
import { clientWording } from "./client-text.js";
import { pricingOf } from "./pricing.js";
import { inPercent, rangesText, reachText, shareText } from "./view/drift-text.js";
import { mixerName } from "./view/trade-words.js";

/** What the reports say of a design away from its periods. The tables have their headings in the first row. */
export interface DriftView {
  /** For the summary. */
  brief: string;
  /** Why the check was not made; then there is nothing else. */
  leftOut?: string;
  verdict?: string;
  margin?: string;
  limits?: string[][];
  travel?: string[][];
  caution?: string;
}

/** Of the run's time; and the most seconds, during which Ctrl-C is not heard. A design that was given had no run. */
const EFFORT_SHARE = 0.025;
const MOST_EFFORT = { finished: 2, interrupted: 0.25 };
const EFFORT_IF_GIVEN = 1;
/** The fewest points that say anything take seconds from this many exchangers on, or from this many times the periods. */
const TOO_LARGE = { exchangers: 150, exchangerPeriods: 4000 };

const views = new WeakMap<Result, DriftView>();

function marginOf({ nominal, case: { currency } }: Result, { metrics }: EvaluatedDesign): string | undefined {
  if (!nominal) return undefined;
  const extra = metrics.totalAnnualCost - nominal.totalAnnualCost;
  const optimum = `the best design found with no allowance for drift (${figure(nominal.totalAnnualCost)} ${currency}/y)`;
  if (extra < -1e-6 * Math.abs(nominal.totalAnnualCost))
    return `What the margin costs is not known: this design beats ${optimum}, so that search was too short. A run without "uncertainty" will tell.`;
  if (extra <= 1e-9 * Math.abs(nominal.totalAnnualCost)) return `The margin costs nothing against ${optimum}.`;
  const share = nominal.totalAnnualCost > 0 ? `, or ${inPercent(extra / nominal.totalAnnualCost)},` : "";
  return `The margin costs ${figure(extra)} ${currency}/y${share} more than ${optimum}.`;
}

function whyLeftOut(
  { case: { periods } }: Result,
  { exchangers: { length }, details }: EvaluatedDesign,
): string | undefined {
  const tanks = tanksIn(details);
  if (tanks.length > 0)
    return `The check of drift was left out: it tests each operating point by itself, whereas the ${tanks.length > 1 ? `tanks of ${inWords(tanks)} carry` : `tank of ${tanks[0]} carries`} heat from one to the next.`;
  if (length > TOO_LARGE.exchangers || length * periods.length > TOO_LARGE.exchangerPeriods)
    return "The check of drift was left out, since it is slow on so large a network. `henkit flexibility` makes it.";
  return undefined;
}

function viewOf(result: Result, design: EvaluatedDesign & Pick<ResultDesign, "flexibility">): DriftView {
  const leftOut = whyLeftOut(result, design);
  if (leftOut) return { brief: leftOut, leftOut };
  const { uncertainty, periods } = result.case;
  const most = MOST_EFFORT[result.stoppedBy === "interrupted" ? "interrupted" : "finished"];
  const effort = result.isGiven ? EFFORT_IF_GIVEN : Math.min(most, EFFORT_SHARE * result.seconds);
  const { ranges, together, alone, travel, isCutShort } = driftOf(pricingOf(result).case, design, effort);
  const worded = clientWording(result.case);
  const worstText = ({ worst }: Pick<DriftLimit, "worst">): string | undefined =>
    worst && `${worded(worst.miss.message)}${periods.length > 1 ? ` (${worst.period})` : ""}`;
  /** `range` is the size of the whole range. A short search for the limit may overlook a miss that lies within it. */
  const row = (what: string, limit: DriftLimit, range: number, shown: (size: number) => string): string[] => {
    const { size, failure, worst } = limit;
    const first = failure?.miss && `${failure.miss.stream} fails first, at ${failure.miss.unit}`;
    const otherwise = !first ? "None was found" : size < range ? first : `None. Beyond the range, ${first}`;
    const reach = size === 0 ? "no change at all" : `${failure ? "" : "at least "}${shown(size)}`;
    return [what, worst && size >= range ? "less than the range" : reach, worstText(limit) ?? otherwise];
  };
  const { flexibility } = design;
  const index = Math.min(together.size, flexibility?.index ?? Infinity);
  const worst = together.worst ?? Object.values(alone).find((limit) => limit.worst)?.worst;
  const fails = index < 1 || worst !== undefined;
  const named = `${uncertainty ? "the stated ranges" : "mild ranges that were assumed"} (${rangesText(ranges)})`;
  const draws = flexibility ? ` It held at ${shareText(flexibility.shareHeld)} of random points within them.` : "";
  const finding = fails
    ? `It misses a target at some points within ${named}.`
    : `No failing point was found within ${named}.`;
  const detail = worst
    ? ` At the worst point, ${worstText({ worst })}.`
    : !fails && !flexibility && isCutShort
      ? " Only a few points were tried."
      : "";
  const extent = (quantity: "flow" | "supply"): number =>
    Math.max(...[ranges, ...Object.values(ranges.streams ?? {})].flatMap((own) => own[quantity] ?? 0).map(Math.abs));
  const valves = travel.map(({ unit, kind, least, most }) => [unit, mixerName(kind), percent(least), percent(most)]);
  return {
    brief: finding + detail,
    verdict: finding + draws,
    margin: flexibility && marginOf(result, design),
    limits: [
      ["What drifts", "Targets hold up to", "Miss at the worst point of the range"],
      row(
        "All together",
        { ...together, size: index, worst },
        1,
        (size) => `${Math.floor(100 * size + 1e-9)}% of the ranges`,
      ),
      row("Flows alone", alone.flow, extent("flow"), (size) => reachText(ranges, "flow", size)),
      row("Supply temperatures alone", alone.supply, extent("supply"), (size) => reachText(ranges, "supply", size)),
      row(
        "Fouling alone",
        alone.coefficientLoss,
        ranges.coefficientLoss ?? 0,
        (size) => `${inPercent(size)} lower coefficients`,
      ),
    ],
    travel: [["Unit", "Valve", "Least", "Most"], ...valves],
    caution: [
      isCutShort ? "Only a few points were tried, so it may fail sooner." : "This is a quick search, not a proof.",
      "`henkit flexibility` looks further.",
      fails && !uncertainty && 'With ranges stated in the case, under "uncertainty", a run returns designs that hold.',
    ]
      .filter(Boolean)
      .join(" "),
  };
}

/** Of the recommended design. It is worked out once for all reports of a result. */
export function driftViewOf(result: Result, design: EvaluatedDesign): DriftView {
  if (!views.has(result)) views.set(result, viewOf(result, design));
  return views.get(result)!;
}
