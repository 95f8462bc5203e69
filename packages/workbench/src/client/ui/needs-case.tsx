import type { ReactNode } from "react";
import { showView, useCaseCheck } from "../store/index.js";
import { Button } from "./button.js";
import { EmptyState, Problems } from "./layout.js";

/** Shows its children once the case can be computed with, and until then what it lacks. */
export function NeedsCase({ allowGaps, children }: { allowGaps?: boolean; children: ReactNode }): ReactNode {
  const check = useCaseCheck();
  if (!check) return null;
  if (check.isWhole || (allowGaps && check.problems.length === 0)) return children;
  const actions = (
    <Button variant="primary" onClick={() => showView("plant")}>
      Go to Plant
    </Button>
  );
  if (!check.case.streams?.length)
    return (
      <EmptyState title="Begin with the streams" actions={actions}>
        Type them in the Plant view, or paste them there from a spreadsheet.
      </EmptyState>
    );
  if (check.problems.length > 0)
    return (
      <EmptyState title="The plant's data have faults" actions={actions}>
        <p>The Plant view marks each at its cell.</p>
        <Problems problems={check.problems} />
      </EmptyState>
    );
  return (
    <EmptyState title="Some figures are still to be filled in" actions={actions}>
      Nothing can be priced without {check.lacks.join("; ")}.
    </EmptyState>
  );
}
