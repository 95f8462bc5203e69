import type { ReactNode } from "react";
import { LIMITS } from "../../../shared/limits.js";
import type { SearchSettings, Work } from "../../../shared/work.js";
import { useAnswer, useConnection } from "../../api/index.js";
import { change, useViewState, useWork } from "../../store/index.js";
import { Button, NumberField, Segmented, SelectField } from "../../ui/index.js";
import { labelOf } from "./objectives.js";
import { isUnderWay, startSearch, stopSearch, useSearch } from "./search-state.js";

function set(label: string, changes: Partial<SearchSettings>): void {
  change(`Set the search's ${label}`, (work) => ({ ...work, search: { ...work.search, ...changes } }));
}

/** The marks that name something in the editor's design. */
function keptOf({ case: draft, design, kept }: Work): { units: string[]; circuits: string[] } {
  const { exchangers = [], heatPumps = [], loops = [] } = design ?? draft.existing ?? {};
  const among = (all: { name?: string }[]): string[] => kept.filter((name) => all.some((each) => each.name === name));
  return { units: among(exchangers), circuits: among([...heatPumps, ...loops]) };
}

function keptText({ units, circuits }: ReturnType<typeof keptOf>): string {
  const sentences = [
    units.length > 0 &&
      `${units.join(", ")} ${units.length > 1 ? "keep their places and sizes" : "keeps its place and size"}.`,
    circuits.length > 0 && `The exchangers of ${circuits.join(", ")} stay; temperatures and capacity follow.`,
  ].filter(Boolean);
  return sentences.length > 0
    ? `${sentences.join(" ")} The rest may change.`
    : "It improves the design in the editor. Nothing is kept yet: mark units to keep in the Network view.";
}

function Objective(): ReactNode {
  const objective = useWork((work) => work.search.objective);
  const { own = [], others = [] } = useAnswer("search/objectives", {}).answer ?? {};
  // Work that was begun with another pipeline may name an objective that this one lacks.
  const names = [...new Set([...others.filter((name) => own.join() !== name), objective ?? ""])].filter(Boolean);
  const options = [
    { value: "", label: own.map(labelOf).join(" and ") },
    ...names.map((value) => ({ value, label: labelOf(value) })),
  ];
  return (
    <SelectField
      label="Minimise"
      value={objective ?? ""}
      options={options}
      onChange={(name) => set("objective", { objective: name || undefined })}
    />
  );
}

function Limits(): ReactNode {
  const { search, case: draft } = useWork((work) => work);
  const limits = [
    ["maxInvestment", "Investment", draft.currency],
    ["maxPayback", "Payback", "years"],
    ["maxModifications", "Modifications", undefined],
    ["maxEmissions", "Emissions", "t CO₂e/y"],
  ] as const;
  return (
    <div className="toolbar search-limits" role="group" aria-label="Limits of the search">
      <strong>At most</strong>
      {limits.map(([key, label, unit]) => (
        <NumberField
          key={key}
          label={label}
          unit={unit}
          value={search[key]}
          placeholder={String(draft.limits?.[key] ?? "no limit")}
          min={key === "maxEmissions" ? undefined : 0}
          whole={key === "maxModifications"}
          onCommit={(value) => set(`limit on ${label.toLowerCase()}`, { [key]: value })}
        />
      ))}
    </div>
  );
}

export function SearchForm(): ReactNode {
  const work = useWork((all) => all);
  const isOnline = useConnection((state) => state.isOnline);
  const isRunning = useSearch(({ search }) => isUnderWay(search));
  const marks = keptOf(work);
  const kept = [...marks.units, ...marks.circuits];
  // A choice holds until the marks change: who has just marked a unit wants it kept.
  const [chosen, choose] = useViewState<"scratch" | "editor" | undefined>(`search from ${kept.join()}`, undefined);
  const start = chosen ?? (kept.length > 0 ? "editor" : "scratch");
  const hint =
    start === "scratch"
      ? `The design in the editor${kept.length > 0 ? ", with what is kept of it," : ""} plays no part.`
      : keptText(marks);
  return (
    <form
      className="search-form"
      aria-label="Search settings"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isRunning && !event.currentTarget.querySelector("[aria-invalid]")) startSearch(start);
        event.currentTarget.querySelector<HTMLElement>("[aria-invalid]")?.focus();
      }}
    >
      <div className="toolbar">
        <Segmented<"scratch" | "editor">
          label="Where the search begins"
          value={start}
          options={[
            { value: "scratch", label: "From scratch" },
            { value: "editor", label: "Around what is kept" },
          ]}
          onChange={choose}
        />
        <Objective />
        <NumberField
          label="Time"
          unit="s"
          required
          min={0.1}
          max={LIMITS.searchSeconds}
          value={work.search.seconds}
          onCommit={(seconds) => set("time", { seconds })}
        />
        <Button type="submit" variant="primary" disabled={!isOnline} aria-disabled={isRunning}>
          Start the search
        </Button>
        <Button aria-disabled={!isRunning} onClick={() => isRunning && stopSearch()}>
          Stop
        </Button>
      </div>
      <Limits />
      <p className="muted search-hint">{hint}</p>
    </form>
  );
}
