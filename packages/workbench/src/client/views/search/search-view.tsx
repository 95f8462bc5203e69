import "./search.css";
import { useMemo, type ReactNode } from "react";
import { fixed } from "#documents";
import type { FoundDesign } from "../../../server/search/run-search.js";
import { change, showView, useViewState, useWork } from "../../store/index.js";
import { Button, EmptyState, NeedsCase, Notice, Panel, Problems } from "../../ui/index.js";
import { DesignList, titleOf } from "./design-list.js";
import { FoundDiagram } from "./found-diagram.js";
import { ProgressChart } from "./progress-chart.js";
import { SearchForm } from "./search-form.js";
import { isUnderWay, useSearch, type Search } from "./search-state.js";

function take(search: Search, { design }: FoundDesign, title: string): void {
  // The marks of another design would fall on whatever units have their names now.
  change(`Take ${title.toLowerCase()} from the search`, (work) => ({ ...work, design, kept: search.kept }));
  showView("network");
}

function progressText({ state, seconds, plannedSeconds, evaluations }: Search): string {
  const tried = `${fixed(evaluations)} networks tried`;
  if (state === "running")
    return `Searching: ${fixed(Math.min(seconds, plannedSeconds))} of ${plannedSeconds} s, ${tried}`;
  if (state === "stopping") return "Stopping…";
  return `${state === "ended" ? "Ended" : "Stopped"} after ${fixed(seconds, 1)} s, ${tried}`;
}

function Remarks({ search }: { search: Search }): ReactNode {
  const draft = useWork((work) => work.case);
  const isStale = useMemo(() => JSON.stringify(draft) !== JSON.stringify(search.case), [draft, search.case]);
  const { state, closest, designs, warnings, error } = search;
  const isEnded = state === "ended" || state === "stopped";
  return (
    <>
      {isStale && (
        <Notice tone="warning">
          <strong>These results are out of date.</strong> The plant's data have changed since this search began, and the
          figures here are those of the earlier data.
        </Notice>
      )}
      {state === "cut" && <Notice tone="warning">The search was cut off by a reload or by the server's end.</Notice>}
      <Problems error={error} />
      {isEnded && designs.length === 0 && (
        <Notice tone="warning">
          <strong>No feasible design was found.</strong> Give it more time, loosen a limit, or keep fewer units.
          {closest &&
            `\nThe closest design fails: ${closest.faults.slice(0, 3).join("; ").replaceAll("The design: ", "it ")}`}
        </Notice>
      )}
      {isEnded &&
        designs[0]?.metrics.modifications === 0 &&
        designs[0].metrics.capitalCost === 0 &&
        Math.abs(designs[0].saving ?? 1) < 0.5 && (
          <Notice>The search found nothing better than the plant as it stands.</Notice>
        )}
      {warnings.length > 0 && (
        <details className="search-warnings">
          <summary>{warnings.length === 1 ? "1 point to check" : `${warnings.length} points to check`}</summary>
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

function Results({ search }: { search: Search }): ReactNode {
  const { begun, closest } = search;
  const designs = closest ? [closest] : search.designs;
  // By the design itself, so that a new list begins at its best.
  const [chosen, choose] = useViewState<FoundDesign | undefined>("search design", undefined);
  const selected = Math.max(0, designs.indexOf(chosen as never));
  const [shown, title] = [designs.at(selected), titleOf(search, selected)];
  return (
    <div className="search-results" data-search-state={search.state}>
      <div className="search-overview">
        <Remarks search={search} />
        {search.state !== "failed" && (
          <>
            <Panel
              title="Designs"
              className="designs"
              actions={<span className="muted search-progress">{progressText(search)}</span>}
            >
              <div className="scroll">
                {begun && (
                  <DesignList
                    search={{ ...search, begun }}
                    designs={designs}
                    selected={selected}
                    onSelect={(index) => choose(designs[index])}
                  />
                )}
              </div>
              {isUnderWay(search) && (
                <progress aria-label="Time spent" max={search.plannedSeconds} value={search.seconds} />
              )}
            </Panel>
            <Panel title="Best design over time">
              <ProgressChart search={search} />
            </Panel>
          </>
        )}
      </div>
      {shown && (
        <FoundDiagram
          title={title}
          draft={search.case}
          design={shown.design}
          kept={search.kept}
          action={
            <Button variant="primary" onClick={() => take(search, shown, title)}>
              Take into the editor
            </Button>
          }
        />
      )}
    </div>
  );
}

export function SearchView(): ReactNode {
  const search = useSearch((state) => state.search);
  return (
    <NeedsCase>
      <div className="search-view">
        <SearchForm />
        {search ? (
          <Results search={search} />
        ) : (
          <EmptyState title="Let the search find a design">
            Start it, and watch the best design improve. To build on a design of your own, mark the units that must stay
            in the Network view, and search around them.
          </EmptyState>
        )}
      </div>
    </NeedsCase>
  );
}
