import { useEffect, useMemo, useRef, useState, type DragEvent, type ReactNode } from "react";
import type { Units } from "../../../shared/plant/cells.js";
import { withNewEntries } from "../../../shared/plant/edits.js";
import { marksOf, type Mark } from "../../../shared/plant/marks.js";
import { FILL_IN, isBatch, namesAt } from "../../../shared/plant/paths.js";
import type { PeriodChoice, Table, TableView } from "../../../shared/plant/table.js";
import { tablesOf } from "../../../shared/plant/tables.js";
import { typicalPaths } from "../../../shared/plant/typical.js";
import { useAnswer, type AnswerOf } from "../../api/index.js";
import { useCaseCheck, useViewState, useWork } from "../../store/index.js";
import { holdsFiles } from "../../ui/drop-zone.js";
import { Button, EmptyState, FileButton, Segmented, SelectField, Svg, Toolbar } from "../../ui/index.js";
import { changePlant, restate } from "./changes.js";
import { DataDialog } from "./data-dialog.js";
import { MarkList, NextStep } from "./notices.js";
import "./plant.css";
import { TableDialog } from "./table-dialog.js";
import { TableEditor, type TableHandle } from "./table-editor.js";
import { TargetsPanel, type Targets } from "./targets-panel.js";
import { inCurrency, UnitsDialog } from "./units.js";
import { useInputs } from "./use-inputs.js";
import { useLast } from "./use-last.js";

const TABLE_FILES = ".xlsx,.csv,.tsv,.txt";
const TIMINGS = [
  { value: "periods", label: "Periods of the year" },
  { value: "batch", label: "Times in a batch cycle" },
] as const;

function Tabs({
  tables,
  shown,
  marks,
  onChange,
}: {
  tables: Table[];
  shown: Table;
  marks: Mark[];
  onChange(title: string): void;
}): ReactNode {
  const [draft, typical] = [useWork((work) => work.case), useWork((work) => work.typical)];
  const typicalRoots = useMemo(
    () => typicalPaths({ case: draft, typical }).map(([root]) => String(root)),
    [draft, typical],
  );
  function stateOf({ title, roots }: Table): string | undefined {
    if (marks.some(({ table, tone }) => table === title && tone === "error")) return "has faults";
    const isOpen = roots.some((root) => JSON.stringify(draft[root as keyof typeof draft])?.includes(`"${FILL_IN}"`));
    return isOpen
      ? "has figures to fill in"
      : roots.some((root) => typicalRoots.includes(root))
        ? "has typical values"
        : undefined;
  }
  return (
    <div className="segmented plant-tabs" role="radiogroup" aria-label="Table">
      {tables.map((table) => {
        const state = stateOf(table);
        return (
          <label key={table.title} title={state && `${table.title} ${state}`}>
            <input
              type="radio"
              name="plant-table"
              aria-description={state}
              checked={table === shown}
              onChange={() => onChange(table.title)}
            />
            <span data-state={state}>{table.title}</span>
          </label>
        );
      })}
    </div>
  );
}

function Schedule(): ReactNode {
  const { answer } = useAnswer("plant/schedule", { case: useWork((work) => work.case) });
  return (
    <div className="plant-schedule scroll" role="group" aria-label="Schedule" tabIndex={0}>
      {answer?.map((markup, at) => (
        <Svg key={at} markup={markup} label="When each stream runs" />
      ))}
    </div>
  );
}

function Plant({ choices }: { choices: AnswerOf<"plant/units"> }): ReactNode {
  const [draft, typical] = [useWork((work) => work.case), useWork((work) => work.typical)];
  const estimated = useWork((work) => work.estimated);
  const work = useMemo(() => ({ case: draft, typical, estimated }), [draft, typical, estimated]);
  const units: Units = useMemo(() => inCurrency(choices.units, draft.currency), [choices, draft.currency]);
  const check = useCaseCheck();
  const [title, setTitle] = useViewState("plant/table", "Streams");
  const [choice, setChoice] = useViewState<PeriodChoice>("plant/periods", "all");
  const [period, setPeriod] = useViewState("period", 0);
  const [wanted, setWanted] = useState<Pick<Mark, "place" | "period">>();
  const editor = useRef<TableHandle>(null);
  const isBlank = !draft.streams?.length;

  const chosenUnits = useWork((work) => work.units);
  const asking = useAnswer("plant/targets", isBlank ? undefined : { case: draft, period, units: chosenUnits });
  const targets = useLast<Targets>("plant/targets", asking.answer);
  const names = JSON.stringify(isBatch(draft) ? (targets?.periods ?? []) : namesAt(draft, "periods"));
  const periods = useMemo(() => JSON.parse(names) as string[], [names]);
  const tables = tablesOf(draft);
  const table = tables.find((each) => each.title === title)!;
  const canChoose = periods.length > 1 && !isBatch(draft) && table.list !== undefined && table.list.noun !== "period";
  const shown = canChoose && (choice === "each" || Number(choice) < periods.length) ? choice : "all";
  const view: TableView = useMemo(() => ({ periods, shown }), [periods, shown]);
  const marks = useMemo(
    () => (check && !isBlank ? marksOf(check.case, check, tablesOf(check.case), periods) : []),
    [check, isBlank, periods],
  );

  const [pending, setPending] = useState<string[][]>();
  useEffect(() => {
    if (pending) editor.current?.paste(pending);
    setPending(undefined);
  }, [pending]);
  const show = (next: string, cell?: typeof wanted): void => (setTitle(next), setWanted(cell));
  const { asked, ask, takeFile } = useInputs({
    takesStreams: title === "Streams",
    editor,
    showStreams: (cells) => (show("Streams"), setPending(cells)),
  });

  function onDrag(event: DragEvent): void {
    if (!holdsFiles(event) || asked) return;
    event.preventDefault();
    if (event.type === "drop" && event.dataTransfer.files[0]) takeFile(event.dataTransfer.files[0]);
  }
  function choose(next: PeriodChoice): void {
    setChoice(next);
    if (typeof next === "number") setPeriod(next);
  }
  function goTo(mark: Mark): void {
    if (typeof shown === "number" && mark.period !== undefined) choose(mark.period);
    show(mark.table!, { ...mark });
  }
  function startTyping(): void {
    changePlant("Add a stream", (own) => withNewEntries(own, table, view));
    setWanted({ place: "streams[0].name" });
  }

  const periodChoices = [
    { value: "all" as const, label: "All periods in one row" },
    { value: "each" as const, label: "A row for each period" },
    ...periods.map((name, value) => ({ value, label: `Only ${name}` })),
  ];
  const pasteButton = (label: string, isFirst: boolean): ReactNode => (
    <Button
      small={!isFirst}
      variant={isFirst ? "primary" : "plain"}
      onClick={() => ask({ table: { source: { text: "" } } })}
    >
      {label}
    </Button>
  );
  return (
    <div className="plant-view" onDragOver={onDrag} onDrop={onDrag}>
      <div className="plant-tables">
        <Toolbar label="Plant">
          <Tabs tables={tables} shown={table} marks={marks} onChange={show} />
          <span className="spacer" />
          <Button onClick={() => ask("units")}>Units…</Button>
        </Toolbar>
        {!isBlank && <NextStep work={work} />}
        {isBlank && title === "Streams" && !pending ? (
          <EmptyState
            title="Begin with the streams"
            actions={
              <>
                {pasteButton("Paste a table…", true)}
                <FileButton accept={TABLE_FILES} onFile={takeFile}>
                  Open a table…
                </FileButton>
                <Button onClick={startTyping}>Type them</Button>
              </>
            }
          >
            <p>
              In your spreadsheet, copy the table of streams with its headings, and press <kbd>Ctrl</kbd> + <kbd>V</kbd>{" "}
              here. Any usual headings and units will do:
            </p>
            <table className="table">
              <thead>
                <tr>
                  <th>Name</th>
                  <th className="num">Supply [°C]</th>
                  <th className="num">Target [°C]</th>
                  <th className="num">CP [kW/K]</th>
                </tr>
              </thead>
              <tbody>
                <tr>
                  <td>Product</td>
                  <td className="num">140</td>
                  <td className="num">40</td>
                  <td className="num">12</td>
                </tr>
                <tr>
                  <td>Feed</td>
                  <td className="num">25</td>
                  <td className="num">150</td>
                  <td className="num">9</td>
                </tr>
              </tbody>
            </table>
          </EmptyState>
        ) : (
          <TableEditor
            key={`${title} ${table.roots[0]}`}
            ref={editor}
            {...{ table, view, wanted, work, units, marks }}
            derived={asking.answer ?? undefined}
            below={table.roots[0] === "cycle" && <Schedule />}
          >
            {title === "Streams" && (
              <FileButton
                small
                accept={TABLE_FILES}
                title="A stream with the same name is updated, and the others are added"
                onFile={takeFile}
              >
                Read a table…
              </FileButton>
            )}
            {canChoose && (
              <SelectField<PeriodChoice>
                label="Periods shown"
                hideLabel
                value={shown}
                options={periodChoices}
                onChange={choose}
              />
            )}
            {title === "Periods" && !isBlank && (
              <>
                <Segmented
                  label="How the plant runs"
                  value={isBatch(draft) ? "batch" : "periods"}
                  options={TIMINGS}
                  onChange={(as) => void restate(as)}
                />
                <FileButton small accept={TABLE_FILES} onFile={(file) => ask({ data: file })}>
                  From plant data…
                </FileButton>
              </>
            )}
          </TableEditor>
        )}
        <MarkList marks={marks} onGo={goTo} />
      </div>
      <TargetsPanel
        targets={isBlank ? undefined : targets}
        isStale={asking.answer === null}
        units={units}
        onPeriod={typeof shown === "number" ? choose : setPeriod}
      />
      {asked === "units" && <UnitsDialog choices={choices} onClose={() => ask(undefined)} />}
      {typeof asked === "object" && "table" in asked && (
        <TableDialog attempt={asked.table} onClose={() => ask(undefined)} />
      )}
      {typeof asked === "object" && "data" in asked && (
        <DataDialog file={asked.data} onClose={(isDone) => (ask(undefined), isDone && show("Periods"))} />
      )}
    </div>
  );
}

export function PlantView(): ReactNode {
  const { answer } = useAnswer("plant/units", { units: useWork((work) => work.units) });
  const choices = useLast("plant/units", answer);
  return choices && <Plant choices={choices} />;
}
