// This package also runs in a browser, so it takes only types from core.

export type { Gap, GridGeometry, NodeGeometry, RowGeometry, Spot } from "./geometry.js";
export { editableGrid, gridDiagram, type EditableGrid } from "./grid-diagram.js";
export type { Highlight } from "./highlights.js";
export { placeOf, precedes, splitsOn, type Placed } from "./places.js";
export {
  PHASE_WORDS,
  SIDES,
  type DrawnOperation,
  type GridPlant,
  type GridSubject,
  type PinchPassage,
  type Side,
  type StreamState,
} from "./plant.js";
export { gridSheets, type SheetSize } from "./sheets.js";
export { COLOURS } from "./symbols.js";
export { shortened, textWidth, wrapped } from "./text.js";
