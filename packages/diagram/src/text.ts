// The drawing has no DOM to measure with, so it estimates the room that its texts need.

export const FONT_SIZE = 11;
export const LINE_HEIGHT = 13;
export const MARGIN = 12;
const MAX_NAME = 28;

export interface Line {
  text: string;
  colour?: string;
}

function emsOf(letter: string): number {
  if (/[ .,:;'|!iIjlft()/-]/.test(letter)) return 0.34;
  if (/[mwMW%@]/.test(letter) || letter > "\u024f") return 1;
  return /[A-Z&]/.test(letter) ? 0.76 : 0.61;
}
const ASCII_EMS = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** An upper estimate for Arial, bold or not. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) ems += ASCII_EMS[letter.charCodeAt(0)] ?? emsOf(letter);
  return Math.ceil(size * ems);
}

export const widest = (lines: readonly Line[], size?: number): number =>
  lines.reduce((most, { text }) => Math.max(most, textWidth(text, size)), 0);

/** Cuts the middle out of a long name, because names tend to differ at their ends. */
export function shortened(name: string): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return (letters.length <= MAX_NAME ? letters : [...letters.slice(0, 18), "…", ...letters.slice(-9)]).join("");
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean).map(shortened);

/** Fills lines of this width with phrases, none of which is broken. */
export function wrapped(phrases: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const longer = `${lines.at(-1)} ${phrase}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}

/** The lines of a label, without those that do not apply. */
export function linesOf(texts: readonly (string | false | undefined)[], colour?: string): Line[] {
  return texts.flatMap((text) => (text ? { text, colour } : []));
}
