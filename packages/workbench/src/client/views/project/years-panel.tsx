import type { ReactNode } from "react";
import type { Choice, Project, ProjectYear } from "../../../server/project/project.js";
import { startJob } from "../../api/index.js";
import { announce, currentWork } from "../../store/index.js";
import { Button, Notice, NumberField, Panel } from "../../ui/index.js";
import { changeProject, inRuns, money, Progress, useTask, yearName } from "./parts.js";

const MOST_BUDGETS = 30;

/** An earlier year with no budget gets 0, and emptying the last one takes the limit away. */
function setBudget(year: number, budget: number | undefined): void {
  changeProject(`${budget === undefined ? "Clear" : "Set"} the budget of year ${year}`, ({ budgets }) => ({
    budgets:
      budget === undefined && year >= budgets.length - 1
        ? budgets.slice(0, year)
        : Array.from(
            { length: Math.max(budgets.length, year + 1) },
            (_, at) => (at === year ? budget : budgets[at]) ?? 0,
          ),
  }));
}

function Failure({
  year,
  stage: { lacks, faults },
  numbersOf,
}: {
  year: number;
  stage: ProjectYear;
  numbersOf(names: string[]): string;
}): ReactNode {
  const what = `measure${lacks.length > 1 ? "s" : ""} ${numbersOf(lacks)}`;
  const mend = (): void =>
    changeProject(`Build ${what} ${year === 0 ? "now" : `in year ${year}`}`, ({ off, years }) => ({
      off: off.filter((name) => !lacks.includes(name)),
      years: { ...years, ...Object.fromEntries(lacks.map((name) => [name, year])) },
    }));
  return (
    <Notice
      tone="error"
      actions={
        lacks.length > 0 && (
          <Button small onClick={mend}>
            Build {lacks.length > 1 ? "them" : "it"} too
          </Button>
        )
      }
    >
      {year === 0
        ? "What is built now leaves a plant that does not work."
        : `Year ${year} leaves a plant that does not work.`}{" "}
      {lacks.length > 0 ? `It needs ${what}.` : faults[0]}
    </Notice>
  );
}

export function YearsPanel({
  project: { years, measures, currency },
  choice,
}: {
  project: Project;
  choice: Choice;
}): ReactNode {
  const { running, start, cancel } = useTask(true);
  const { budgets } = choice;
  const numbersOf = (names: string[]): string =>
    inRuns(measures.flatMap(({ name }, at) => (names.includes(name) ? at + 1 : [])));
  function order(): void {
    if (budgets.length === 0) return announce("Type the budget of at least one year first");
    const { project: before, design } = currentWork();
    start(
      "order",
      (onProgress) => startJob("project/order", choice, onProgress),
      (found) => {
        if (currentWork().project !== before || currentWork().design !== design)
          return announce("The project was changed meanwhile, so its order is left as it is");
        changeProject("Order the measures for the budgets", (project) => ({
          years: { ...project.years, ...found.years },
        }));
      },
    );
  }
  const actions = (
    <>
      {running && <Progress progress={running.progress} />}
      <Button
        small
        title="The order with the highest net present value. A last year takes whatever remains."
        aria-disabled={!running && budgets.length === 0}
        onClick={running ? cancel : order}
      >
        {running ? "Cancel" : "Best order for the budgets"}
      </Button>
    </>
  );
  const failing = years.findIndex(({ works }) => !works);
  const overspent = years.findIndex(({ left = 0 }) => left < 0);
  // One more row than there are budgets, in which to type the next.
  const count = Math.max(years.length, Math.min(MOST_BUDGETS, budgets.length + 1));
  return (
    <Panel title="Years" className="years" actions={actions}>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">Year</th>
            <th scope="col">Measures</th>
            {["Budget", "Investment", "Left"].map((title) => (
              <th key={title} scope="col" className="num">
                {title} <span className="unit">{currency}</span>
              </th>
            ))}
            <th scope="col" className="num">
              Saving then <span className="unit">{currency}/y</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: count }, (_, year) => {
            const stage = years.at(year);
            return (
              <tr key={year}>
                <th scope="row">{yearName(year)}</th>
                <td>{numbersOf(stage?.measures ?? []) || "–"}</td>
                <td>
                  <NumberField
                    label={`Budget of year ${year}`}
                    hideLabel
                    placeholder="no limit"
                    min={0}
                    disabled={year >= MOST_BUDGETS}
                    value={budgets[year]}
                    onCommit={(budget) => setBudget(year, budget)}
                  />
                </td>
                <td className="num">{stage && money(stage.investment)}</td>
                <td className={(stage?.left ?? 0) < 0 ? "num overspent" : "num"}>
                  {stage?.left !== undefined && money(stage.left)}
                </td>
                <td className="num">
                  {stage && (stage.works ? money(stage.saving) : <span className="badge error">fails</span>)}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {failing >= 0 && <Failure year={failing} stage={years[failing]} numbersOf={numbersOf} />}
      {overspent >= 0 && (
        <Notice tone="warning">
          {overspent === 0 ? "What is built now" : `Year ${overspent}`} is {money(-years[overspent].left!)} {currency}{" "}
          over budget. Move a measure to a later year, or ask for the best order.
        </Notice>
      )}
    </Panel>
  );
}
