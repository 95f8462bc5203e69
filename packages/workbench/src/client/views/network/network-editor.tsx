import { useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { useJobAnswer } from "../../api/index.js";
import { announce, useViewState } from "../../store/index.js";
import { Button, Notice, Segmented } from "../../ui/index.js";
import { Canvas } from "./canvas.js";
import { DetailsPanel } from "./details-panel.js";
import { EditingContext, rowsOf, selectableIn, type Editing, type Selection } from "./editing.js";
import { FindingsList } from "./findings-list.js";
import { HintLine } from "./hint-line.js";
import { KeyFigures } from "./key-figures.js";
import { FIND_ID, NetworkToolbar } from "./network-toolbar.js";
import { useGrid } from "./use-grid.js";
import { tryEdit, type Edit, type Mode, type NetworkView, type Outcome, type Subject } from "./use-network.js";
import { isChanged, UNCHANGED, WhatIfPanel } from "./what-if-panel.js";

const PANELS = [
  { value: "details", label: "Details" },
  { value: "what if", label: "What if" },
] as const;

interface EditorProps {
  subject: Subject;
  /** While `isPending`, that of an earlier subject. */
  view: NetworkView;
  isPending: boolean;
  onMode(mode: Mode): void;
}

export function NetworkEditor({ subject, view, isPending, onMode }: EditorProps): ReactNode {
  const { mode } = subject;
  const periodCount = view.plant.periods.length;
  const [chosenPeriod, setPeriod] = useViewState("period", 0);
  const period = chosenPeriod < periodCount ? chosenPeriod : 0;
  const [chosen, setSelection] = useState<Selection>();
  const selection = selectableIn(view).some(({ kind, name }) => kind === chosen?.kind && name === chosen.name)
    ? chosen
    : undefined;
  const [focusRequest, setFocusRequest] = useState(0);
  const [refusal, setRefusal] = useState<{ message: string; subject: Subject }>();
  const [panel, setPanel] = useState<(typeof PANELS)[number]["value"]>("details");
  const [conditions, setConditions] = useViewState("network conditions", UNCHANGED);
  const [around, setAround] = useState<string[]>();
  const fields = useRef<HTMLDivElement>(null);

  const isTrying = panel === "what if" && isChanged(conditions);
  const trial = useJobAnswer("network/what-if", isTrying ? { ...subject, conditions, period } : undefined);
  const whatIf = trial.input?.mode === mode ? trial.answer : undefined;
  const isReadOnly = whatIf?.drawing !== undefined;
  const { frame, grid, zoom, onZoom } = useGrid(view, whatIf, trial.input?.period ?? 0, around);
  const selectedRows = selection ? rowsOf(view, selection) : [];
  const isShown = (name: string): boolean => grid.geometry.rows.some((row) => row.name === name);
  if (around && selection && !selectedRows.some(isShown) && String(around) !== String(selectedRows))
    setAround(selectedRows);

  function toggleFocus(): void {
    if (!around && !selection) return announce("Select a unit or a stream first.");
    setAround(around ? undefined : selectedRows);
    select(selection, true);
  }

  function setMode(next: Mode): void {
    setSelection(undefined);
    onMode(next);
  }
  function select(next: Selection | undefined, focus = false): void {
    setSelection(next);
    if (next) setPanel("details");
    if (next && focus) setFocusRequest((count) => count + 1);
  }
  /** The selection follows what an edit makes, renames or deletes. */
  async function apply(edits: Edit[], focus: boolean): Promise<Outcome> {
    const outcome = await tryEdit(mode, ...edits);
    const [first] = edits;
    if (outcome.refusal !== undefined || first.type === "add circuit") return outcome;
    const loads = outcome.view?.design.exchangers.find(({ name }) => name === outcome.subject)?.loads;
    if (first.type === "add" && loads?.[period] === 0 && loads.some(Boolean)) setPeriod(loads.findIndex(Boolean));
    if (outcome.subject !== undefined)
      select({ kind: "unit", name: outcome.subject }, focus || first.type === "rename");
    else if (first.type === "remove") {
      const side = selection?.side ?? "hot";
      const stream = view.design.exchangers.find(({ name }) => name === first.unit)?.[side];
      select(
        {
          kind: "stream",
          name: (view.plant.streams.find(({ name }) => name === stream) ?? view.plant.streams[0]).name,
          side,
        },
        focus,
      );
    } else if (focus && first.type === "move") select({ kind: "unit", name: first.unit, side: first.side }, true);
    return outcome;
  }
  const editing: Editing = {
    view,
    period,
    selection,
    select,
    tryEdit: (...edits) => apply(edits, false),
    edit: (...edits) =>
      void apply(edits, true).then(({ refusal: message }) => setRefusal(message ? { message, subject } : undefined)),
  };

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const target = event.target as HTMLElement;
    if (target.closest("dialog") || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") return target.closest(".sheet") ? setSelection(undefined) : select(selection, true);
    const actions: Record<string, (() => void) | undefined> = {
      "[": () => setPeriod((period + periodCount - 1) % periodCount),
      "]": () => setPeriod((period + 1) % periodCount),
      "+": () => onZoom("in"),
      "=": () => onZoom("in"),
      "-": () => onZoom("out"),
      "0": () => onZoom("all"),
      o: toggleFocus,
      f: () => event.currentTarget.querySelector<HTMLElement>(`[name=${FIND_ID}]`)!.focus(),
    };
    const action = actions[event.key.toLowerCase()];
    if (!action || target.matches("input[type=text], select")) return;
    event.preventDefault();
    action();
  }

  return (
    <EditingContext value={editing}>
      <div className={`network ${mode}`} aria-busy={isPending} onKeyDown={onKeyDown} tabIndex={-1}>
        <NetworkToolbar {...{ mode, setMode, setPeriod, onZoom, toggleFocus }} isFocused={around !== undefined} />
        <div className="network-body">
          <div className="network-main">
            <KeyFigures whatIf={whatIf} />
            <div
              ref={frame}
              className="frame scroll"
              {...(isReadOnly && { tabIndex: 0, role: "group", "aria-label": "Diagram" })}
            >
              <Canvas
                {...{ grid, zoom, isReadOnly, focusRequest }}
                drawnPeriod={isReadOnly ? 0 : period}
                onOpen={() => fields.current!.querySelector<HTMLElement>("input, select")?.focus()}
              />
            </div>
            <HintLine isReadOnly={isReadOnly} />
          </div>
          <aside className="network-side" aria-label="Panel">
            <Segmented label="Panel" value={panel} options={PANELS} onChange={(next) => setPanel(next)} />
            {refusal?.subject === subject && (
              <Notice
                tone="error"
                actions={
                  <Button small variant="quiet" onClick={() => setRefusal(undefined)}>
                    OK
                  </Button>
                }
              >
                {refusal.message}
              </Notice>
            )}
            <div ref={fields} className="fields stack scroll">
              {panel === "details" ? (
                <DetailsPanel showDesign={() => setMode("design")} />
              ) : (
                <WhatIfPanel
                  {...{ conditions, setPeriod }}
                  onChange={setConditions}
                  outcome={whatIf}
                  error={trial.error}
                  isPending={trial.isPending}
                />
              )}
            </div>
            {panel === "details" && !isPending && <FindingsList {...{ subject, setPeriod }} />}
          </aside>
        </div>
      </div>
    </EditingContext>
  );
}
