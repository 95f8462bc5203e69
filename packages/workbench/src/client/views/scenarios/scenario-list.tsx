import { useRef, useState, type ReactNode } from "react";
import { LIMITS } from "../../../shared/limits.js";
import type { Scenario } from "../../../shared/work.js";
import { useWork } from "../../store/index.js";
import { Button, Checkbox, Dialog, SelectField, TextField } from "../../ui/index.js";
import {
  deleteScenario,
  freeName,
  keepScenario,
  loadScenario,
  nameFault,
  renameScenario,
  updateScenario,
} from "./scenarios.js";

export const [STANDING, EDITOR] = ["standing", "editor"];

export interface Entry extends Pick<Scenario, "id" | "name" | "case" | "design"> {
  isInEditor: boolean;
  /** Absent for the plant as it stands, and for what is only in the editor. */
  scenario?: Scenario;
}

function KeepForm(): ReactNode {
  const offered = freeName(useWork((work) => work.scenarios));
  const [{ text, fault }, setTyped] = useState<{ text: string; fault?: string }>({ text: "" });
  function keep(): void {
    const name = text.trim() || offered;
    const refusal = nameFault(name);
    if (!refusal) keepScenario(name);
    setTyped(refusal ? { text, fault: refusal } : { text: "" });
  }
  return (
    <form
      className="keep"
      onSubmit={(event) => {
        event.preventDefault();
        keep();
      }}
    >
      <TextField
        label="Keep what is in the editor as"
        value={text}
        placeholder={offered}
        error={fault}
        onChange={(typed) => setTyped({ text: typed })}
      />
      <Button type="submit" variant="primary">
        Keep
      </Button>
    </form>
  );
}

function RenameDialog({ scenario, onClose }: { scenario: Scenario; onClose(): void }): ReactNode {
  const [{ text, fault }, setTyped] = useState<{ text: string; fault?: string }>({ text: scenario.name });
  function rename(): void {
    const name = text.trim();
    const refusal = nameFault(name, scenario.id);
    if (refusal) return setTyped({ text, fault: refusal });
    if (name !== scenario.name) renameScenario(scenario, name);
    onClose();
  }
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary">
        Rename
      </Button>
    </>
  );
  return (
    <Dialog title="Rename the scenario" onSubmit={rename} {...{ actions, onClose }}>
      <TextField
        label="Name"
        value={text}
        error={fault}
        onFocus={({ target }) => target.select()}
        onChange={(typed) => setTyped({ text: typed })}
      />
    </Dialog>
  );
}

interface ListProps {
  entries: readonly Entry[];
  chosen: readonly Entry[];
  /** The one that the others are compared with. */
  first?: Entry;
  onChoose(id: string, isChosen: boolean): void;
  onFirst(id: string): void;
}

export function ScenarioList({ entries, chosen, first, onChoose, onFirst }: ListProps): ReactNode {
  const [renamed, setRenamed] = useState<Scenario>();
  const list = useRef<HTMLUListElement>(null);
  function remove(scenario: Scenario, at: number): void {
    // The focus would be lost with its button.
    list.current!.querySelectorAll("input")[at - 1].focus();
    deleteScenario(scenario);
  }
  const actionsOf = (scenario: Scenario, isInEditor: boolean, at: number): ReactNode => {
    const action = (verb: string, title: string, act: () => void, isIdle = false): ReactNode => (
      <Button
        small
        variant="quiet"
        title={title}
        aria-label={`${verb} ${scenario.name}`}
        aria-disabled={isIdle}
        onClick={isIdle ? undefined : act}
      >
        {verb}
      </Button>
    );
    return (
      <div className="actions">
        {action("Load", "Put its data and design into the editor", () => loadScenario(scenario), isInEditor)}
        {action("Replace", "Replace it with what is in the editor", () => updateScenario(scenario), isInEditor)}
        {action("Rename", "Give it another name", () => setRenamed(scenario))}
        {action("Delete", "Undo brings it back", () => remove(scenario, at))}
      </div>
    );
  };
  const isFull = chosen.length >= LIMITS.compared;
  return (
    <section className="scenario-list" aria-label="Scenarios">
      <KeepForm />
      <ul ref={list} className="scroll" aria-label="To compare">
        {entries.map((entry, at) => (
          <li key={entry.id}>
            <div className="heading">
              <Checkbox
                label={entry.name}
                checked={chosen.includes(entry)}
                disabled={isFull && !chosen.includes(entry)}
                onChange={(isChosen) => onChoose(entry.id, isChosen)}
              />
              {entry.isInEditor &&
                (entry.id === EDITOR ? (
                  <span className="badge warning">not kept</span>
                ) : (
                  <span className="badge info">in the editor</span>
                ))}
            </div>
            {entry.scenario && actionsOf(entry.scenario, entry.isInEditor, at)}
          </li>
        ))}
      </ul>
      {first && chosen.length > 1 && (
        <SelectField
          label="Mark differences from"
          hint={isFull ? `${LIMITS.compared} are the most at one time.` : undefined}
          value={first.id}
          options={chosen.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={onFirst}
        />
      )}
      {renamed && <RenameDialog scenario={renamed} onClose={() => setRenamed(undefined)} />}
    </section>
  );
}
