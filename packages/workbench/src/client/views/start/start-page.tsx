import "./start.css";
import { useEffect, useState, type ReactNode } from "react";
import { counted } from "#documents";
import { call, useConnection, type AnswerOf } from "../../api/index.js";
import { showError } from "../../store/index.js";
import { openDropped, openWork, useSession } from "../../store/session.js";
import { Button, confirmDialog, DropZone, Panel } from "../../ui/index.js";

type Choices = AnswerOf<"work/choices">;

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Choice({ name, detail, onClick }: { name: string; detail?: string; onClick(): void }): ReactNode {
  return (
    <button type="button" className="choice" onClick={onClick}>
      <strong>{name}</strong> {detail && <span className="muted">{detail}</span>}
    </button>
  );
}

function EarlierWork({ earlier, onDiscarded }: Pick<Choices, "earlier"> & { onDiscarded(): void }): ReactNode {
  async function discard(id: string, name: string): Promise<void> {
    const message = "Its scenarios, and all that is not saved to a file, will be lost. Saved files stay.";
    if (await confirmDialog({ title: `Discard the work on ${name}?`, message, confirm: "Discard", danger: true }))
      await call("work/discard", { id }).then(onDiscarded, showError);
  }
  return (
    <Panel title="Go on with earlier work">
      <ul className="choices">
        {earlier.map(({ id, name, file, isSaved, changedAt }) => (
          <li key={id}>
            <Choice
              name={name || "Unnamed plant"}
              detail={[when.format(changedAt), file, !isSaved && "not saved to a file"].filter(Boolean).join(" · ")}
              onClick={() => void openWork({ id })}
            />
            <Button variant="quiet" small aria-label={`Discard ${name}`} onClick={() => void discard(id, name)}>
              Discard
            </Button>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Examples({ examples }: Pick<Choices, "examples">): ReactNode {
  // Retrofits are what henkit is for, so they come first.
  const sorted = examples.toSorted((a, b) => Math.sign(b.exchangers) - Math.sign(a.exchangers));
  return (
    <Panel title="Try an example">
      <ul className="choices two-columns">
        {sorted.map(({ key, name, streams, periods, exchangers }) => (
          <li key={key}>
            <Choice
              name={name}
              detail={[
                counted(streams, "stream"),
                periods > 1 && counted(periods, "period"),
                exchangers > 0 ? counted(exchangers, "exchanger") : "new plant",
              ]
                .filter(Boolean)
                .join(" · ")}
              onClick={() => void openWork({ example: key })}
            />
          </li>
        ))}
      </ul>
    </Panel>
  );
}

export function StartPage(): ReactNode {
  const folder = useSession(({ about }) => about?.folder);
  const isOnline = useConnection((state) => state.isOnline);
  const [choices, setChoices] = useState<Choices>();
  const refresh = (): void => void call("work/choices", {}).then(setChoices, showError);
  useEffect(() => void (isOnline && refresh()), [isOnline]);
  return (
    <div className="start-page">
      <div className="start-lead">
        <h1>Find the best retrofit of your heat exchanger network</h1>
        <p className="muted">
          Enter the streams, draw the network as it stands, and let the search improve it. Your work is kept in{" "}
          <span className="path">{folder}</span>, and nothing leaves this machine.
        </p>
      </div>
      <div className="stack">
        <Panel title="Begin with your own plant">
          <div className="stack">
            <div className="row">
              <Button variant="primary" onClick={() => void openWork({ blank: true })}>
                Blank plant
              </Button>
              <span className="muted">Type the streams, or paste them from a spreadsheet.</span>
            </div>
            <DropZone label="Choose a file…" onFile={(file) => void openDropped(file)}>
              Drop a table, workbook, case or result here.
            </DropZone>
          </div>
        </Panel>
        {choices && choices.earlier.length > 0 && <EarlierWork earlier={choices.earlier} onDiscarded={refresh} />}
        {choices && choices.files.length > 0 && (
          <Panel title="Open a file of this folder">
            <ul className="choices">
              {choices.files.map((file) => (
                <li key={file}>
                  <Choice name={file} onClick={() => void openWork({ file })} />
                </li>
              ))}
            </ul>
          </Panel>
        )}
      </div>
      {choices && <Examples examples={choices.examples} />}
    </div>
  );
}
