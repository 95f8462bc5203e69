import type { MixerKind } from "#core";

const TRADE_WORDS: [pattern: string, words: string][] = [
  ["hot-bypass", "hot-side bypass"],
  ["cold-bypass", "cold-side bypass"],
  ["hot-admixer", "hot-side recycle"],
  ["cold-admixer", "cold-side recycle"],
  ["an admixer", "a recycle"],
  ["admixer", "recycle"],
  ["mixers", "bypasses and recycles"],
  ["mixer", "bypass or recycle"],
  ["balance units", "heaters and coolers"],
  ["balance unit", "heater or cooler"],
];
const FILE_WORDS = `\\b(?:${TRADE_WORDS.map(([pattern]) => pattern).join("|")})\\b`;
const WORDS = new Map(TRADE_WORDS);

export const mixerName = (kind: MixerKind): string => WORDS.get(kind)!;

export const escapedForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** A message in which the keys of files give way to the words of the trade. The user's `names` and quoted keys stay. */
export function inTradeWords(text: string, names: readonly string[]): string {
  const kept = names.filter((name) => /mixer|-bypass|balance unit/.test(name)).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${['"[\\w-]+"', ...kept.map(escapedForRegExp)].join("|")})|${FILE_WORDS}`, "g");
  return text.replace(pattern, (found, name?: string) => name ?? WORDS.get(found)!);
}
