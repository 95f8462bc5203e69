import type { ReactNode } from "react";
import icon from "../icon.svg";
import { showStartPage } from "../store/session.js";
import { showView, useShell, VIEWS, type ViewName } from "../store/shell-state.js";
import { redo, undo, useHistory, useWork } from "../store/work.js";
import { Button } from "../ui/index.js";
import { isUnderWay, useSearch } from "../views/search/search-state.js";
import { save } from "./save.js";

export const TITLES: Record<ViewName, string> = {
  plant: "Plant",
  network: "Network",
  search: "Search",
  scenarios: "Scenarios",
  project: "Project",
};

function Tabs(): ReactNode {
  const view = useShell((state) => state.view);
  const isSearching = useSearch(({ search }) => isUnderWay(search));
  return (
    <nav aria-label="Views">
      {VIEWS.map((each, at) => (
        <button
          key={each}
          type="button"
          title={`Alt+${at + 1}`}
          aria-current={each === view ? "page" : undefined}
          onClick={() => showView(each)}
        >
          {TITLES[each]}
          {each === "search" && isSearching && <span className="busy-dot" title="A search is running" aria-hidden />}
        </button>
      ))}
    </nav>
  );
}

/** It keeps the focus when the last step is gone, which a disabled button would lose. */
function HistoryButton({
  verb,
  keys,
  step,
  onClick,
}: {
  verb: string;
  keys: string;
  step?: string;
  onClick(): void;
}): ReactNode {
  const label = step ? `${verb}: ${step}` : verb;
  return (
    <Button variant="quiet" aria-label={label} title={`${label} (${keys})`} aria-disabled={!step} onClick={onClick}>
      {verb}
    </Button>
  );
}

function WorkControls(): ReactNode {
  const name = useWork((work) => String(work.case.name ?? ""));
  const last = useHistory(({ past }) => past.at(-1)?.label);
  const next = useHistory(({ future }) => future.at(-1)?.label);
  return (
    <>
      <Tabs />
      <span className="work-name" title={name}>
        {name}
      </span>
      <HistoryButton verb="Undo" keys="Ctrl+Z" step={last} onClick={undo} />
      <HistoryButton verb="Redo" keys="Ctrl+Y" step={next} onClick={redo} />
      <span className="divider" />
      <Button variant="quiet" title="Open other work. This work is kept." onClick={() => void showStartPage()}>
        Open…
      </Button>
      <Button variant="quiet" title="Ctrl+Shift+S" onClick={() => void save({ asksNames: true })}>
        Save as…
      </Button>
      <Button title="Write the case and the design to their files (Ctrl+S)" onClick={() => void save()}>
        Save
      </Button>
    </>
  );
}

export function Header({ hasWork }: { hasWork: boolean }): ReactNode {
  return (
    <header className="app-header">
      <span className="brand">
        <img src={icon} alt="" width={22} height={22} />
        henkit
      </span>
      {hasWork && <WorkControls />}
    </header>
  );
}
