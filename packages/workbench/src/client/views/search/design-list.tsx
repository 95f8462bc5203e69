import { useId, type ReactNode } from "react";
import { figure, fixed } from "#documents";
import type { FoundDesign } from "../../../server/search/run-search.js";
import { labelOf, unitOf, valueIn } from "./objectives.js";
import { isUnderWay, type Search } from "./search-state.js";

type Row = Omit<FoundDesign, "design">;
type Column = [label: string, unit: string, text: (row: Row) => string];

export const titleOf = (search: Search, index: number): string =>
  isUnderWay(search) || search.state === "cut"
    ? "Best so far"
    : search.closest
      ? "Closest design"
      : `Design ${index + 1}`;

function columnsOf({ objectives, currency, isRetrofit }: NonNullable<Search["begun"]>): Column[] {
  const own = [...new Set([...objectives, "totalAnnualCost"])].filter((name) => name !== "modifications");
  const columns: (Column | false)[] = [
    ...own.map((name): Column => [
      labelOf(name),
      unitOf(name, currency),
      (row) => {
        const value = valueIn(row.metrics, name) ?? row.objectives[objectives.indexOf(name)];
        return value === undefined ? "–" : figure(value);
      },
    ]),
    ["Investment", currency, ({ metrics }) => fixed(metrics.capitalCost)],
    isRetrofit && ["Saving", `${currency}/y`, ({ saving }) => (saving === undefined ? "–" : fixed(saving))],
    isRetrofit && [
      "Payback",
      "years",
      ({ payback }) => (payback === undefined ? "–" : payback === null ? "never" : fixed(payback, 1)),
    ],
    ["Modifications", "", ({ metrics }) => fixed(metrics.modifications)],
  ];
  return columns.filter((column) => column !== false);
}

export interface DesignListProps {
  search: Search & Required<Pick<Search, "begun">>;
  designs: FoundDesign[];
  selected: number;
  onSelect(index: number): void;
}

export function DesignList({ search, designs, selected, onSelect }: DesignListProps): ReactNode {
  const group = useId();
  const { baseline, isRetrofit } = search.begun;
  const columns = columnsOf(search.begun);
  const cells = (row: Row): ReactNode =>
    columns.map(([label, , text]) => (
      <td key={label} className="num">
        {text(row)}
      </td>
    ));
  return (
    <table className="table design-list" aria-label="Designs found">
      <thead>
        <tr>
          <th scope="col">Design</th>
          {columns.map(([label, unit]) => (
            <th key={label} scope="col" className="num">
              {label} <div className="unit">{unit}</div>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr className="muted">
          <th scope="row">{isRetrofit ? "As it stands" : "Utilities only"}</th>
          {cells({ metrics: baseline, objectives: [] })}
        </tr>
        {designs.map((design, index) => (
          <tr key={index} className={index === selected ? "selected" : undefined} onClick={() => onSelect(index)}>
            <th scope="row">
              <label className="checkbox">
                <input type="radio" name={group} checked={index === selected} onChange={() => onSelect(index)} />
                {titleOf(search, index)}
              </label>
            </th>
            {cells(design)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
