import type { Change, EvaluatedDesign, MixerKind, Operation } from "#core";
import type { Highlight } from "./highlights.js";

export type Side = "hot" | "cold";
export const SIDES: readonly Side[] = ["hot", "cold"];

export const PHASE_WORDS = { hot: "condensing", cold: "boiling" } as const;

/** Where a side lies against the pinch, in the direction of its flow. */
export type PinchPassage = "before" | "across" | "after";

/** A unit in one period, with what the walk along its streams shows. A phase is one of `PHASE_WORDS`. */
export type DrawnOperation = Operation & Partial<Record<`${Side}Phase`, string> & Record<`${Side}Pinch`, PinchPassage>>;

/** A stream in one period. */
export interface StreamState {
  supply: number;
  target: number;
  /** kW; 0 when it is off. */
  duty: number;
  segmentCount: number;
  /** `start` and `end` are the kW that the stream has exchanged since its supply. */
  phaseChanges: { temperature: number; start: number; end: number }[];
  isSoft: boolean;
  hasTolerance: boolean;
  /** kPa. */
  maxPressureDrop?: number;
}

export interface StreamView {
  name: string;
  description?: string;
  kind: Side;
  periods: StreamState[];
}

/** What the diagram needs of a case, with one value for each period. */
export interface GridPlant {
  periods: { name: string; hours: number }[];
  streams: StreamView[];
  utilities: { name: string; description?: string; kind: Side }[];
  existing: { name: string; hot: string; cold: string; locked?: boolean; mixers?: MixerKind[] }[];
  /** By period, the hottest pinch, and whether each stream starts before it. */
  pinches?: ({ text: string; startsBefore: boolean[] } | null)[];
}

/** The network to draw. */
export interface GridSubject {
  title: string;
  /** Its units' periods are `DrawnOperation`s. */
  design: EvaluatedDesign;
  /** Of the proposed design, also when the existing network is drawn. */
  changes: Change[];
  isExisting: boolean;
  highlights?: Highlight[];
  /** Whether units are labelled with their areas. Default: only where types or pressure drops make them matter. */
  showsSizes?: boolean;
}
