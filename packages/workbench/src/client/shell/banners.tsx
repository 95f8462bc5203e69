// What the user must know about the server and the disk, whatever the view.
import { useState, type ReactNode } from "react";
import { call, useConnection } from "../api/index.js";
import { resolveConflict, synchronize, useSync } from "../store/autosave.js";
import { showError, showNotes, useShell } from "../store/shell-state.js";
import { change } from "../store/work.js";
import { Button, Dialog, Notice } from "../ui/index.js";

async function loadFromDisk(id: string, name: string): Promise<void> {
  const { parts, notes } = await call("work/reread", { id, name });
  change(`Load ${name} from disk`, (work) => ({ ...work, ...parts }));
  showNotes(notes);
  await synchronize();
}

function ChangedFiles(): ReactNode {
  const status = useSync((state) => state.status);
  const [ignored, setIgnored] = useState<string[]>([]);
  return status?.changedFiles
    .filter(({ hash }) => !ignored.includes(hash))
    .map(({ name, hash }) => {
      const actions = (
        <>
          <Button small onClick={() => void loadFromDisk(status.id, name).catch(showError)}>
            Load it
          </Button>
          <Button small onClick={() => setIgnored([...ignored, hash])}>
            Keep my version
          </Button>
        </>
      );
      return (
        <Notice key={name} tone="warning" actions={actions}>
          {name} has changed on disk. Loading it can be undone.
        </Notice>
      );
    });
}

export function Banners(): ReactNode {
  const isOnline = useConnection((state) => state.isOnline);
  const fault = useSync(({ status, refusal }) => refusal ?? status?.fault);
  const isBackedUp = useSync((state) => state.isBackedUp);
  const alert = useShell((state) => state.alert);
  const kept = isBackedUp ? "Your work is kept in this browser." : "Your work is in this tab only, so keep it open.";
  return (
    <section className="banners" aria-label="Messages">
      {!isOnline && (
        <Notice tone="error">
          <strong>The server is gone.</strong> {kept} Run <code>henkit open</code> again as before, and this page
          carries on.
        </Notice>
      )}
      {isOnline && fault && (
        <Notice tone="error">
          <strong>The work cannot be autosaved:</strong> {fault.replace(/\.$/, "")}. {kept}
        </Notice>
      )}
      <ChangedFiles />
      {alert && (
        <Notice
          tone={alert.tone}
          actions={
            <Button small onClick={() => showNotes([])}>
              Dismiss
            </Button>
          }
        >
          <div className="alert-lines" tabIndex={alert.lines.length > 3 ? 0 : undefined}>
            {alert.lines.join("\n")}
          </div>
        </Notice>
      )}
    </section>
  );
}

export function ConflictDialog(): ReactNode {
  if (!useSync(({ conflict }) => conflict !== undefined)) return null;
  const actions = (
    <>
      <Button onClick={() => void resolveConflict("theirs").catch(showError)}>Use the other version</Button>
      <Button variant="primary" onClick={() => void resolveConflict("mine").catch(showError)}>
        Use this version
      </Button>
    </>
  );
  return (
    <Dialog title="This work was also changed elsewhere" actions={actions}>
      <p>
        Another tab or another workbench has changed it at the same time as this one. Which version do you go on with?
      </p>
      <p className="muted">Neither is lost: the one that you leave is listed as earlier work under Open.</p>
    </Dialog>
  );
}
