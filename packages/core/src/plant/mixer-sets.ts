import { MIXER_KINDS, type MixerKind } from "../files/case-schema.js";

export const MIXER_SET_COUNT = 16;

export function mixerSetOf(kinds: readonly MixerKind[]): number {
  return kinds.reduce((set, kind) => set | (1 << MIXER_KINDS.indexOf(kind)), 0);
}

export function mixerKindsOf(set: number): MixerKind[] {
  return MIXER_KINDS.filter((_, bit) => set & (1 << bit));
}

/** In the words of the trade: "hot-side bypass", "cold-side recycle". */
export function mixerInWords(kind: MixerKind): string {
  return kind.replace("-", "-side ").replace("admixer", "recycle");
}
