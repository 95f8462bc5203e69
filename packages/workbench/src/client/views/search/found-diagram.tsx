import { useMemo, type ReactNode } from "react";
import type { Design } from "#core";
import { gridDiagram } from "#diagram";
import type { CaseDraft } from "../../../shared/work.js";
import { useAnswer } from "../../api/index.js";
import { useViewState } from "../../store/index.js";
import { Checkbox, Panel, Problems, SelectField, Svg } from "../../ui/index.js";

export interface FoundDiagramProps {
  title: string;
  /** The case that the search ran on. */
  draft: CaseDraft;
  design: Design;
  kept: string[];
  action: ReactNode;
}

export function FoundDiagram({ title, draft, design, kept, action }: FoundDiagramProps): ReactNode {
  const { answer: view, error } = useAnswer("network/view", { case: draft, design });
  const [chosen, setPeriod] = useViewState("period", 0);
  const [isFitted, setIsFitted] = useViewState("search fits diagram", true);
  const periods = view?.plant.periods ?? [];
  const period = chosen < periods.length ? chosen : 0;
  const markup = useMemo(() => {
    if (!view) return undefined;
    const exchangers = view.design.exchangers.map((unit) => ({ ...unit, keep: kept.includes(unit.name) }));
    const { changes } = view.design.details;
    const subject = { title, design: { ...view.design, exchangers }, changes, isExisting: false, showsSizes: true };
    return gridDiagram(view.plant, subject, period).text;
  }, [view, kept, title, period]);
  const actions = (
    <>
      {periods.length > 1 && (
        <SelectField
          label="Period"
          value={period}
          options={periods.map(({ name }, value) => ({ value, label: name }))}
          onChange={setPeriod}
        />
      )}
      <Checkbox label="Show all" checked={isFitted} onChange={setIsFitted} />
      {action}
    </>
  );
  return (
    <Panel title="Network" className="found-diagram" actions={actions}>
      <Problems error={error} />
      <div
        className="scroll"
        data-saves={(view && view.saving >= 1) || undefined}
        tabIndex={0}
        role="group"
        aria-label={`Diagram of ${title.toLowerCase()}`}
      >
        {markup && <Svg markup={markup} className={isFitted ? "fitted" : undefined} />}
      </div>
    </Panel>
  );
}
