const numberFormats = new Map<number, Intl.NumberFormat>();

export function fixed(value: number, digits = 0): string {
  if (!numberFormats.has(digits)) {
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" } as const;
    numberFormats.set(digits, new Intl.NumberFormat("en-US", options));
  }
  return numberFormats.get(digits)!.format(value);
}

/** The decimals that show three digits of a figure, or all of its whole part. */
export function decimalsFor(value: number): number {
  const size = Math.abs(value);
  return size < 1e-6 ? 0 : Math.max(0, 2 - Math.floor(Math.log10(size)));
}

export function figure(value: number): string {
  return fixed(value, Math.min(4, decimalsFor(value)));
}

/** A part of a sum, to as many decimals as the sum is shown with. */
export function partOf(sum: number, part: number): string {
  return fixed(part, Math.min(4, decimalsFor(sum)));
}

/** To `digits` decimals, or more for a figure that would vanish in them. */
export function precise(value: number, digits: number): string {
  return fixed(value, value < 0.1 && value > 1e-4 ? Math.min(4, decimalsFor(value) - 1) : digits);
}

export function percent(share: number): string {
  return `${fixed(share * 100, share > 0 && share < 0.01 ? 1 : 0)}%`;
}

export function counted(count: number, noun: string): string {
  return `${fixed(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

const STATED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6, signDisplay: "negative" });

/** An input as it was typed, but for the noise that a change of unit leaves. */
export function stated(value: number): string {
  return Math.abs(value) >= 1e6 ? fixed(value) : STATED.format(value);
}

/** "10% to 35%", or one figure where the least and the most show alike. */
export function rangeOf(values: readonly number[], text: (value: number) => string): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => text(value)))].join(" to ");
}

/** "A, B and C", or "A, B and 7 more". */
export function inWords(items: readonly string[], most = Infinity): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${fixed(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function cutShort(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most).join("")}…` : text;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
