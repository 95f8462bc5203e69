import { useEffect } from "react";
import { create } from "zustand";
import type { CaseDraft } from "../../shared/work.js";
import { useAnswer, type AnswerOf } from "../api/index.js";
import { useWork } from "./work.js";

export type CaseCheck = AnswerOf<"case/check"> & {
  /** The draft that was checked. For a moment after an edit it is the one before. */
  case: CaseDraft;
  /** Whether it has neither problems nor gaps, so that a design can be priced. */
  isWhole: boolean;
};

const useChecked = create<{ check?: CaseCheck }>(() => ({}));

/** What the server says of the work's case. Undefined until its first answer. */
export function useCaseCheck(): CaseCheck | undefined {
  return useChecked(({ check }) => check);
}

/** The shell asks once for all views. */
export function useCaseChecking(): void {
  const { answer, error, input } = useAnswer("case/check", { case: useWork((work) => work.case) });
  useEffect(() => {
    const refused = error && { problems: [{ place: "", message: error.message }], gaps: [], warnings: [], lacks: [] };
    const found = answer ?? refused;
    const isWhole = found?.problems.length === 0 && found.gaps.length === 0;
    useChecked.setState({ check: found && input && { ...found, case: input.case, isWhole } });
  }, [answer, error, input]);
  useEffect(() => () => useChecked.setState({ check: undefined }), []);
}
