import type { Case } from "../files/case-schema.js";

/** A limit that the case does not state is 0 or Infinity. */
export interface Limits {
  readonly minApproach: number;
  readonly minLoad: number;
  readonly stages: number;
  readonly maxExchangers: number;
  readonly maxBranches: number;
  readonly maxModifications: number;
  readonly maxNewExchangers: number;
  readonly minArea: number;
  readonly minAreaChange: number;
  readonly maxRecycle: number;
  /** Of a new exchanger with no type. */
  readonly maxShellArea: number;
}

export function limitsOf({ limits = {} }: Case, maxShellArea: number): Limits {
  return {
    minApproach: limits.minApproach ?? 0,
    minLoad: limits.minLoad ?? 0,
    stages: limits.stages ?? Infinity,
    maxExchangers: limits.maxExchangers ?? Infinity,
    maxBranches: limits.maxBranches ?? Infinity,
    maxModifications: limits.maxModifications ?? Infinity,
    maxNewExchangers: limits.maxNewExchangers ?? Infinity,
    minArea: limits.minArea ?? 0,
    minAreaChange: limits.minAreaChange ?? 0,
    maxRecycle: limits.maxRecycle ?? Infinity,
    maxShellArea,
  };
}
