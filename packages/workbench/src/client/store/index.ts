export { useCaseCheck, type CaseCheck } from "./case-check.js";
export { announce, setViewState, showError, showView, useViewState, type ViewName } from "./shell-state.js";
export { change, currentWork, redo, undo, useWork } from "./work.js";
