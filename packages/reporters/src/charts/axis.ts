import { textWidth } from "#diagram";
import { fixed } from "#documents";

/** px. On paper, two charts abreast are scaled to 0.78, which makes this 7 pt. */
export const FONT_SIZE = 12;

export interface Tick {
  value: number;
  text: string;
}

export interface Axis {
  title: string;
  from: number;
  to: number;
  ticks: Tick[];
}

export interface AxisOptions {
  /** Whether it ends at its outermost values, and not at round ones. */
  isExact?: boolean;
  /** The share of the values' range that stays free beyond them, for marks and labels. It never takes the axis across 0. */
  room?: number;
  /** About how many steps it has. */
  steps?: number;
  isWhole?: boolean;
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9))!;
}

function tickText(value: number, step: number, largest: number): string {
  const [unit, letter] = largest >= 1e9 ? [1e9, "G"] : largest >= 1e6 ? [1e6, "M"] : [1, ""];
  if (value === 0) return "0";
  const digits = Math.min(12, Math.max(0, -Math.floor(Math.log10(step / unit) + 1e-9)));
  return `${fixed(value / unit, digits)}${letter}`.replace("-", "−");
}

/** A linear axis that holds the values. */
export function axisFor(title: string, values: readonly number[], options: AxisOptions = {}): Axis {
  const { isExact = false, room = 0, steps = 6, isWhole = false } = options;
  const known = values.filter(Number.isFinite);
  const [least, most] = [Math.min, Math.max].map((pick) => known.reduce((a, b) => pick(a, b), known[0] ?? 0));
  const size = Math.max(Math.abs(least), Math.abs(most));
  const margin = most - least > 1e-6 * size ? room * (most - least) : 0.05 * size || 1;
  let from = least >= 0 ? Math.max(0, least - margin) : least - margin;
  let to = most + margin;
  const step = Math.max(isWhole ? 1 : 0, roundStep((to - from) / steps));
  if (!isExact) [from, to] = [step * Math.floor(from / step + 1e-9), step * Math.ceil(to / step - 1e-9)];
  const ticks = [];
  for (let count = Math.ceil(from / step - 1e-9); count * step <= to + 1e-9 * step; count++)
    ticks.push({ value: count * step, text: tickText(count * step, step, size) });
  return { title, from, to, ticks };
}

/** The ticks whose texts fit side by side on an axis of this many px. */
export function spacedTicks({ from, to, ticks }: Axis, length: number): Tick[] {
  const needed = ticks.reduce((most, { text }) => Math.max(most, textWidth(text, FONT_SIZE) + 6), 0);
  const gap =
    ticks.length > 1 ? (length * (ticks.at(-1)!.value - ticks[0].value)) / (to - from) / (ticks.length - 1) : needed;
  return ticks.filter((_, at) => at % Math.ceil(needed / gap) === 0);
}
