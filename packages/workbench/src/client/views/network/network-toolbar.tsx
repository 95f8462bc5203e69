import { useState, type ReactNode } from "react";
import { announce } from "../../store/index.js";
import { Button, Dialog, Segmented, SelectField, TextField, Toolbar } from "../../ui/index.js";
import { CircuitDialog } from "./circuit-dialogs.js";
import { SHORTCUTS } from "./diagram-keys.js";
import { selectableIn, useEditing } from "./editing.js";
import type { Mode } from "./use-network.js";

export const MODE_TITLES: Record<Mode, string> = { existing: "Plant as it stands", design: "Proposed design" };
export const FIND_ID = "network-find";
export type ZoomStep = "in" | "out" | "all";

export function ModeSwitch({ mode, setMode }: { mode: Mode; setMode(mode: Mode): void }): ReactNode {
  const options = (["existing", "design"] as const).map((value) => ({ value, label: MODE_TITLES[value] }));
  return <Segmented label="Network to edit" value={mode} options={options} onChange={setMode} />;
}

function Finder(): ReactNode {
  const { view, select } = useEditing();
  const [text, setText] = useState("");
  const all = selectableIn(view);
  function find(typed: string): void {
    const wanted = typed.trim().toLowerCase();
    const found =
      all.find(({ name }) => name.toLowerCase() === wanted) ??
      all.find(({ name }) => name.toLowerCase().includes(wanted));
    if (!found) return announce(`Nothing here is called ${typed}.`);
    setText("");
    select(found, true);
  }
  return (
    <>
      <TextField
        label="Find"
        hideLabel
        placeholder="Find (F)"
        name={FIND_ID}
        list={FIND_ID}
        value={text}
        onChange={setText}
        // A choice from the list comes as input that no key has made.
        onInput={({ nativeEvent, currentTarget: { value } }) => {
          if (["insertReplacementText", undefined].includes((nativeEvent as InputEvent).inputType))
            queueMicrotask(() => find(value));
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || text === "") return;
          event.preventDefault();
          find(text);
        }}
      />
      <datalist id={FIND_ID}>
        {all.map(({ kind, name }) => (
          <option key={`${kind} ${name}`} value={name} />
        ))}
      </datalist>
    </>
  );
}

interface ToolbarProps {
  mode: Mode;
  setMode(mode: Mode): void;
  setPeriod(period: number): void;
  onZoom(step: ZoomStep): void;
  /** Whether the diagram shows only the streams around a selection. */
  isFocused: boolean;
  toggleFocus(): void;
}

export function NetworkToolbar({ mode, setMode, setPeriod, onZoom, isFocused, toggleFocus }: ToolbarProps): ReactNode {
  const { view, period } = useEditing();
  const [dialog, setDialog] = useState<"heat pump" | "loop" | "keys">();
  const close = (): void => setDialog(undefined);
  const { periods } = view.plant;
  const hasFault = (at: number): boolean => view.findings.some(({ cases }) => cases.some((each) => each.period === at));
  return (
    <>
      <Toolbar label="Network">
        <ModeSwitch {...{ mode, setMode }} />
        {periods.length > 1 && (
          <SelectField
            label="Period"
            value={period}
            options={periods.map(({ name }, at) => ({ value: at, label: hasFault(at) ? `${name} (!)` : name }))}
            onChange={setPeriod}
          />
        )}
        <Button onClick={() => setDialog("heat pump")}>Add heat pump…</Button>
        <Button onClick={() => setDialog("loop")}>Add loop…</Button>
        <span className="spacer" />
        <Finder />
        <Button
          aria-pressed={isFocused}
          title="Show only the streams around what is selected (O)"
          onClick={toggleFocus}
        >
          Focus
        </Button>
        <span className="row">
          <Button aria-label="Zoom out" title="Zoom out (−)" onClick={() => onZoom("out")}>
            −
          </Button>
          <Button aria-label="Zoom in" title="Zoom in (+)" onClick={() => onZoom("in")}>
            +
          </Button>
          <Button title="Show all, or go back to full size (0)" onClick={() => onZoom("all")}>
            Fit
          </Button>
        </span>
        <Button variant="quiet" onClick={() => setDialog("keys")}>
          Keys
        </Button>
      </Toolbar>
      {dialog === "keys" ? (
        <Dialog title="Keys in the diagram" onClose={close}>
          <table className="table">
            <tbody>
              {SHORTCUTS.map(([keys, effect]) => (
                <tr key={keys}>
                  <th scope="row">
                    <kbd>{keys}</kbd>
                  </th>
                  <td>{effect}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Dialog>
      ) : (
        dialog && <CircuitDialog kind={dialog} onClose={close} />
      )}
    </>
  );
}
