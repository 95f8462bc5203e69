import { useMemo, useState, type ReactNode } from "react";
import { LIMITS } from "../../../shared/limits.js";
import { useJobAnswer } from "../../api/index.js";
import { showView, useCaseCheck, useViewState, useWork } from "../../store/index.js";
import { Button, EmptyState, NeedsCase, Problems } from "../../ui/index.js";
import { DataTable, EquipmentTable, FigureTable } from "./comparison-tables.js";
import { Diagrams } from "./diagrams.js";
import { EDITOR, ScenarioList, STANDING, type Entry } from "./scenario-list.js";
import { isSameVariant } from "./scenarios.js";
import "./scenarios.css";

/** All that can be compared. What is in the editor is listed only while nothing else is the same. */
function useEntries(): Entry[] {
  const [plant, design, scenarios] = [
    useWork((work) => work.case),
    useWork((work) => work.design),
    useWork((work) => work.scenarios),
  ];
  return useMemo(() => {
    const editor = { case: plant, design };
    const kept = scenarios.map((scenario): Entry => {
      return { ...scenario, scenario, isInEditor: isSameVariant(scenario, editor) };
    });
    const isKept = kept.some(({ isInEditor }) => isInEditor);
    const name = plant.existing ? "As it stands" : "Utilities only";
    return [
      { id: STANDING, name, case: plant, design: null, isInEditor: !design && !isKept },
      ...kept,
      ...(design && !isKept ? [{ id: EDITOR, name: "In the editor", ...editor, isInEditor: true }] : []),
    ];
  }, [plant, design, scenarios]);
}

function Comparison({ entries }: { entries: readonly Entry[] }): ReactNode {
  const variants = entries.map(({ case: plant, design }) => ({ case: plant, design }));
  const { answer, error, isPending } = useJobAnswer("scenarios/compare", { variants });
  const [sought, setSought] = useState<{ of: unknown; units: (string | undefined)[] }>();
  if (error && !isPending) return <Problems error={error} />;
  // An older answer would stand under the wrong names.
  if (!answer || isPending)
    return (
      <p className="muted waiting" role="status">
        Comparing…
      </p>
    );
  const names = entries.map(({ name }) => name);
  return (
    <>
      <FigureTable names={names} comparison={answer} />
      <DataTable names={names} comparison={answer} />
      <Diagrams names={names} variants={answer.variants} sought={sought?.of === answer ? sought.units : undefined} />
      <EquipmentTable names={names} comparison={answer} onSeek={(units) => setSought({ of: answer, units })} />
    </>
  );
}

function Scenarios(): ReactNode {
  const entries = useEntries();
  // By id. Until the user chooses, the newest are compared.
  const [choices, setChoices] = useViewState<Record<string, boolean>>("scenarios.chosen", {});
  const [firstId, setFirstId] = useViewState("scenarios.first", "");
  const newest = entries.slice(-3);
  const chosen = entries.filter((entry) => choices[entry.id] ?? newest.includes(entry)).slice(-LIMITS.compared);
  const compared = chosen.toSorted((a, b) => Number(b.id === firstId) - Number(a.id === firstId));
  function choose(id: string, isChosen: boolean): void {
    const others = entries
      .filter((entry) => entry.id !== EDITOR)
      .map((entry) => [entry.id, chosen.includes(entry)] as const);
    setChoices({ ...choices, ...Object.fromEntries(others), [id]: isChosen });
  }
  return (
    <div className="scenarios">
      <ScenarioList {...{ entries, chosen }} first={compared.at(0)} onChoose={choose} onFirst={setFirstId} />
      <div className="comparison scroll stack" tabIndex={0} role="region" aria-label="Comparison">
        {entries.length < 2 ? (
          <EmptyState
            title="Nothing to compare yet"
            actions={
              <>
                <Button onClick={() => showView("network")}>Draw a design</Button>
                <Button onClick={() => showView("search")}>Search for one</Button>
              </>
            }
          >
            A scenario is the plant's data and a design, under a name. Make a design and keep it here. Then change the
            design, a flow or a price, and see the two side by side.
          </EmptyState>
        ) : compared.length < 2 ? (
          <EmptyState title="Tick two or more to compare them">They are listed on the left.</EmptyState>
        ) : (
          <Comparison entries={compared} />
        )}
      </div>
    </div>
  );
}

export function ScenariosView(): ReactNode {
  // A kept scenario is the way back from data that have faults.
  const hasScenarios = useWork((work) => work.scenarios.length > 0);
  const check = useCaseCheck();
  return hasScenarios || check?.isWhole ? <Scenarios /> : <NeedsCase>{null}</NeedsCase>;
}
