import { useState, type ReactNode } from "react";
import { create } from "zustand";
import { call, type AnswerOf, type ApiError } from "../api/index.js";
import { storedStatus, synchronize } from "../store/autosave.js";
import { useSession } from "../store/session.js";
import { announce, showError, showNotes } from "../store/shell-state.js";
import { currentWork } from "../store/work.js";
import { Button, Dialog, Notice, TextField } from "../ui/index.js";

type Names = AnswerOf<"work/names">;
type Obstacles = AnswerOf<"work/save">["obstacles"];

const useSaving = create<{ asked?: { names: Names; obstacles: Obstacles } }>(() => ({}));

/** Returns the files that are in the way. If there are any, nothing was written. */
async function write(names: Names, replace: string[] = []): Promise<Obstacles> {
  const { id, revision } = await storedStatus();
  const { written, obstacles, notes } = await call("work/save", { id, revision, names, replace });
  if (obstacles.length > 0) return obstacles;
  await synchronize();
  announce(`Saved ${written.join(" and ")}`);
  showNotes(notes);
  return [];
}

/** Saves to the work's own files. It asks the first time, and if one of them has changed on disk. */
export async function save({ asksNames = false } = {}): Promise<void> {
  // A field commits what was typed in it when it loses the focus.
  const focused = document.activeElement;
  if (focused instanceof HTMLInputElement) {
    focused.blur();
    focused.focus();
  }
  try {
    const { id, files } = await storedStatus();
    const names = await call("work/names", { id });
    const mustAsk = asksNames || files.case === undefined;
    const obstacles = mustAsk ? [] : await write(names);
    if (mustAsk || obstacles.length > 0) useSaving.setState({ asked: { names, obstacles } });
  } catch (error) {
    showError(error);
  }
}

function NamesForm(first: { names: Names; obstacles: Obstacles }): ReactNode {
  const folder = useSession(({ about }) => about?.folder);
  const [names, setNames] = useState(first.names);
  const [obstacles, setObstacles] = useState(first.obstacles);
  const [error, setError] = useState<ApiError>();
  const close = (): void => useSaving.setState({ asked: undefined });
  function rename(changed: Partial<Names>): void {
    setNames({ ...names, ...changed });
    setObstacles([]);
    setError(undefined);
  }
  function submit(replace: string[]): void {
    const withEnding = (name: string): string => (/\.\w+$/.test(name.trim()) ? name.trim() : `${name.trim()}.json`);
    write({ case: withEnding(names.case), design: withEnding(names.design) }, replace).then(
      (found) => (found.length > 0 ? setObstacles(found) : close()),
      setError,
    );
  }
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      {obstacles.length > 0 && (
        <Button variant="danger" onClick={() => submit(obstacles.map(({ hash }) => hash))}>
          Replace
        </Button>
      )}
      <Button type="submit" variant="primary" disabled={obstacles.length > 0}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save to files" onClose={close} onSubmit={() => submit([])} actions={actions}>
      <p className="muted">In {folder}. Every henkit command reads these files.</p>
      <TextField label="Case" required value={names.case} onChange={(name) => rename({ case: name })} />
      {currentWork().design && (
        <TextField label="Design" required value={names.design} onChange={(name) => rename({ design: name })} />
      )}
      {obstacles.map(({ name, isChanged }) => (
        <Notice key={name} tone="warning">
          {name} {isChanged ? "has changed on disk since it was opened or saved here" : "is there already"}. Choose
          another name, or replace it.
        </Notice>
      ))}
      {error && <Notice tone="error">{error.message}</Notice>}
    </Dialog>
  );
}

export function SaveDialog(): ReactNode {
  const { asked } = useSaving();
  return asked && <NamesForm {...asked} />;
}
