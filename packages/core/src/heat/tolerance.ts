/** The model's tolerances. */
export const TOLERANCE = {
  /** K by which an end difference may miss `minApproach`. */
  temperature: 1e-6,
  /** Share of a stream's duty that counts as none. */
  duty: 1e-6,
  /** Relative difference of two areas that count as equal. */
  area: 1e-4,
  /** Share by which a load may miss `minLoad`. */
  load: 1e-6,
  /** By how much the fractions of a split may miss 1. */
  fractions: 1e-9,
  /** K that an end difference must keep when a mixer moves it, even with no `minApproach`. */
  mixedEnd: 1e-9,
  /** Share by which a design may pass one of the case's limits on areas, loads, money or emissions. */
  limit: 1e-6,
  /** Share of its heat by which a heat pump or a loop may be out of balance. */
  balance: 1e-6,
  /** Share of the heat that a loop takes in a cycle, below which a swing needs no tank. */
  swing: 2e-6,
  /** Relative difference of two capacities, or of two volumes, that count as equal. */
  size: 1e-4,
} as const;
