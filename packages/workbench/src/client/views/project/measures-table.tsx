import type { ReactNode } from "react";
import type { Choice, Project } from "../../../server/project/project.js";
import { Button, Checkbox, Panel, SelectField } from "../../ui/index.js";
import { changeProject, inRuns, money, yearName } from "./parts.js";

const LEAST_YEARS = 6;
const MOST_YEARS = 30;

export function MeasuresTable({
  project: { measures, currency, years },
  choice,
}: {
  project: Project;
  choice: Choice;
}): ReactNode {
  const options = Array.from(
    { length: Math.min(MOST_YEARS + 1, Math.max(LEAST_YEARS, years.length + 2)) },
    (_, value) => ({ value, label: yearName(value) }),
  );
  const names = measures.map(({ name }) => name);
  const isAllOn = names.every((name) => !choice.off.includes(name));
  const switchAll = (
    <Button
      small
      onClick={() =>
        changeProject(`Switch all measures ${isAllOn ? "off" : "on"}`, () => ({ off: isAllOn ? names : [] }))
      }
    >
      {isAllOn ? "Switch all off" : "Switch all on"}
    </Button>
  );
  return (
    <Panel title="Measures" className="measures" actions={switchAll}>
      <div className="scroll">
        <table className="table">
          <thead>
            <tr>
              <th scope="col">Measure</th>
              <th scope="col" className="num">
                Investment <span className="unit">{currency}</span>
              </th>
              <th scope="col" className="num">
                Saves alone <span className="unit">{currency}/y</span>
              </th>
              <th scope="col" className="num">
                Lost if left out <span className="unit">{currency}/y</span>
              </th>
              <th scope="col">Built</th>
            </tr>
          </thead>
          <tbody>
            {measures.map(({ name, work, needs, investment, savingAlone, savingLost }, at) => {
              // From the work, so that a control follows at once, before the server's answer.
              const isOn = !choice.off.includes(name);
              const year = Object.hasOwn(choice.years, name) ? choice.years[name] : 0;
              const setOn = (on: boolean): void =>
                changeProject(`Switch ${on ? "on" : "off"} "${name}"`, ({ off }) => ({
                  off: on ? off.filter((each) => each !== name) : [...off, name],
                }));
              const setYear = (next: number): void =>
                changeProject(
                  `Build "${name}" ${next === 0 ? "now" : `in year ${next}`}`,
                  (project) => ({ years: { ...project.years, [name]: next } }),
                  `year ${name}`,
                );
              return (
                <tr key={name} className={isOn ? undefined : "off"}>
                  <th scope="row">
                    <Checkbox label={`${at + 1}. ${name}`} checked={isOn} onChange={setOn} />
                    <details>
                      <summary>
                        {work.length === 1 ? "1 change" : `${work.length} changes`}
                        {needs.length > 0 &&
                          `; needs ${inRuns(needs.map((each) => names.indexOf(each) + 1).sort((a, b) => a - b))}`}
                      </summary>
                      <ul>
                        {work.map((line, index) => (
                          <li key={index}>{line}</li>
                        ))}
                      </ul>
                    </details>
                  </th>
                  {[investment, savingAlone, savingLost].map((amount, column) => (
                    <td key={column} className="num">
                      {money(amount)}
                    </td>
                  ))}
                  <td>
                    <SelectField
                      label={`Year of ${name}`}
                      hideLabel
                      value={year}
                      options={options}
                      disabled={!isOn}
                      onChange={setYear}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p className="muted remark">
        Measures compete for the same heat, so their savings do not add up. "Alone" includes what a measure needs. A
        dash: the plant would not work that way.
      </p>
    </Panel>
  );
}
