// The search for a circuit's two temperatures. What they save has kinks and steps at the streams' temperatures, and ridges
// that run across both. So it is scanned on a grid that holds the former, and a line search within a line search follows the latter.

const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** K to which a line search narrows, to compare rows of the grid. */
const ROUGH = 0.3;
/** The shares of the best value above which a row gets a line search, and above which a peak is climbed. */
const WORTH_A_LOOK = 0.6;
const WORTH_CLIMBING = 0.85;
const MOST_PEAKS = 3;

export interface Pair {
  upper: number;
  lower: number;
  value: number;
}

export interface PairRange {
  /** °C, for both. */
  least: number;
  most: number;
  /** K between the two. */
  minGap: number;
  maxGap: number;
  /** Where the value may have a kink or a step. */
  upperCorners: readonly number[];
  lowerCorners: readonly number[];
  /** The most K between points of the grid, and the most points on an axis, which goes first. */
  spacing: number;
  mostPoints: number;
  /** K within which the temperatures are wanted. */
  precision: number;
}

function axisOf(from: number, to: number, corners: readonly number[], { spacing, mostPoints }: PairRange): number[] {
  const inside = [...new Set(corners.filter((corner) => corner > from && corner < to))].sort((a, b) => a - b);
  const stride = Math.ceil(inside.length / mostPoints);
  const kept = [from, ...inside.filter((_, at) => at % stride === 0), to];
  const widest = Math.max(spacing, (to - from) / mostPoints);
  return kept.flatMap((start, at) => {
    const gap = (kept[at + 1] ?? start) - start;
    const parts = Math.max(1, Math.ceil(gap / widest));
    return Array.from({ length: parts }, (_, part) => start + (gap * part) / parts);
  });
}

/** Golden-section search around the best point so far, which it never gives up, so that it may sit on a step. */
function climbed(
  start: Pair,
  key: "upper" | "lower",
  [left, right]: readonly [number, number],
  within: number,
  pairAt: (temperature: number) => Pair,
): Pair {
  let best = start;
  const narrowest = Math.max(1e-9, Math.min(within, (within * (right - left)) / 2));
  for (let step = 0; right - left > narrowest; step++) {
    const at = best[key];
    const wider = right - at > at - left ? right - at : left - at;
    // Most peaks lie on a corner, which a step to each side shows. For a line search that holds another, it is too rough.
    const isProbe = key === "lower" && best === start && step < 2 && Math.abs(wider) > narrowest;
    const next = pairAt(at + (isProbe ? 0.4 * narrowest * Math.sign(wider) : GOLDEN * wider));
    const dropped = next.value > best.value ? best : next;
    if (next.value > best.value) best = next;
    if (dropped[key] < best[key]) left = dropped[key];
    else if (dropped[key] > best[key]) right = dropped[key];
    else break;
  }
  return best;
}

const around = (axis: readonly number[], at: number): [number, number] => [
  axis[at - 1] ?? axis[at],
  axis[at + 1] ?? axis[at],
];

/** The highest peaks of a value that is 0 where a pair is of no use, best first. */
export function bestPairs(range: PairRange, valueAt: (upper: number, lower: number) => number): Pair[] {
  const { least, most, minGap, maxGap, upperCorners, lowerCorners, precision } = range;
  if (most - least < minGap - 1e-9) return [];
  const atWidest = lowerCorners.map((corner) => corner + maxGap);
  const uppers = axisOf(Math.min(most, least + minGap), most, [...upperCorners, ...atWidest], range);
  const lowers = axisOf(least, most, lowerCorners, range);

  /** The best point of a row of the grid, or the peak next to `near`, with the line search that improves on it. */
  function rowAt(upper: number, near?: number): { best: Pair; refined(within: number): Pair } {
    const from = Math.max(least, upper - maxGap);
    const to = Math.max(from, upper - minGap);
    const axis = [from, ...lowers.filter((lower) => lower > from && lower < to), to];
    const pairAt = (lower: number): Pair => ({ upper, lower, value: valueAt(upper, lower) });
    const pairs: Pair[] = [];
    const valueOf = (place: number): number =>
      place in axis ? (pairs[place] ??= pairAt(axis[place])).value : -Infinity;
    let at =
      near === undefined
        ? 0
        : Math.max(
            0,
            axis.findLastIndex((lower) => lower <= near),
          );
    if (near === undefined || valueOf(at) === 0)
      for (const place of axis.keys()) if (valueOf(place) > valueOf(at)) at = place;
    for (const step of [1, -1]) while (valueOf(at + step) > valueOf(at)) at += step;
    const best = pairs[at];
    const isRival = (place: number): boolean => {
      const { value } = pairs[place];
      return value >= WORTH_A_LOOK * best.value && value > valueOf(place - 1) && value >= valueOf(place + 1);
    };
    const refined = (within: number): Pair =>
      (best.value === 0 ? [] : near === undefined ? [...axis.keys()].filter(isRival) : [at])
        .map((place) => climbed(pairs[place], "lower", around(axis, place), within, pairAt))
        .reduce((top, pair) => (pair.value > top.value ? pair : top), best);
    return { best, refined };
  }

  const highest = (pairs: readonly Pair[]): number => pairs.reduce((top, { value }) => Math.max(top, value), 0);
  const rows = uppers.map((upper) => rowAt(upper));
  const onGrid = highest(rows.map(({ best }) => best));
  const profile = rows.map(({ best, refined }) => (best.value >= WORTH_A_LOOK * onGrid ? refined(ROUGH) : best));
  const enough = WORTH_CLIMBING * highest(profile);
  const isPeak = (at: number): boolean => {
    const { value } = profile[at];
    return (
      value > 0 && value >= enough && value > (profile[at - 1]?.value ?? 0) && value >= (profile[at + 1]?.value ?? 0)
    );
  };
  return [...profile.keys()]
    .filter(isPeak)
    .sort((a, b) => profile[b].value - profile[a].value)
    .slice(0, MOST_PEAKS)
    .map((at) => {
      const start = rows[at].refined(precision);
      const bestOfRow = (upper: number): Pair => rowAt(upper, start.lower).refined(precision);
      return climbed(start, "upper", around(uppers, at), precision, bestOfRow);
    })
    .sort((a, b) => b.value - a.value);
}
