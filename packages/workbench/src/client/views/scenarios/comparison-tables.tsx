import { Fragment, type CSSProperties, type ReactNode } from "react";
import { figure, fixed } from "#documents";
import type { Compared, Comparison } from "../../../server/scenarios/comparison.js";
import type { DifferenceRow } from "../../../server/scenarios/equipment-differences.js";
import { Panel } from "../../ui/index.js";

interface FigureRow {
  key: keyof Compared["figures"];
  title: string;
  /** `¤` stands for the currency. */
  unit: string;
}

const FIGURES: readonly FigureRow[] = [
  { key: "totalAnnualCost", title: "Total annual cost", unit: "¤/y" },
  { key: "capitalCost", title: "Investment", unit: "¤" },
  { key: "operatingCost", title: "Operating cost", unit: "¤/y" },
  { key: "saving", title: "Saving in operating cost", unit: "¤/y" },
  { key: "payback", title: "Payback", unit: "years" },
  { key: "hotUtility", title: "Heating", unit: "MWh/y" },
  { key: "coldUtility", title: "Cooling", unit: "MWh/y" },
  { key: "electricity", title: "Electricity", unit: "MWh/y" },
  { key: "emissions", title: "Emissions", unit: "t CO₂e/y" },
  { key: "modifications", title: "Modifications", unit: "" },
];
const LISTED_FAULTS = 2;

function Verdict({ variant }: { variant: Comparison["variants"][number] }): ReactNode {
  const faults = "failure" in variant ? [variant.failure] : variant.faults;
  if (faults.length === 0) return <span className="badge good">Feasible</span>;
  return (
    <>
      <span className="badge error">{"failure" in variant ? "Has faults" : "Not feasible"}</span>
      {faults.slice(0, LISTED_FAULTS).map((fault, at) => (
        <p key={at} className="fault">
          {fault}
        </p>
      ))}
      {faults.length > LISTED_FAULTS && <p className="fault">and {faults.length - LISTED_FAULTS} more</p>}
    </>
  );
}

function FigureCells({
  row: { key, unit },
  variants,
}: {
  row: FigureRow;
  variants: (Compared | undefined)[];
}): ReactNode {
  const first = variants.find((variant) => variant !== undefined);
  const textOf = (value: number): string =>
    (key === "modifications" ? fixed(value) : key === "payback" ? fixed(value, 1) : figure(value)).replace("-", "−");
  return variants.map((variant, at) => {
    const [value, before] = [variant?.figures[key], first?.figures[key]];
    const isOtherMoney = unit.includes("¤") && variant?.currency !== first?.currency;
    const differs = value !== undefined && before !== undefined && !isOtherMoney && textOf(value) !== textOf(before);
    const change = differs ? value - before : 0;
    // A design that does not work is better in nothing.
    const tone = variant?.faults.length ? "" : change > 0 === (key === "saving") ? "better" : "worse";
    return (
      <Fragment key={at}>
        <td className="num">
          {value === undefined ? "–" : textOf(value)}
          {value !== undefined && isOtherMoney && ` ${variant!.currency}`}
        </td>
        <td className={`change ${tone}`}>{differs && `${change > 0 ? "+" : ""}${textOf(change)}`}</td>
      </Fragment>
    );
  });
}

type OnSeek = (units: (string | undefined)[]) => void;

interface DifferencesProps {
  title: string;
  names: string[];
  rows: DifferenceRow[];
  onSeek?: OnSeek;
  children?: ReactNode;
}

function Differences({ title, names, rows, onSeek, children }: DifferencesProps): ReactNode {
  return (
    <Panel title={title}>
      <table className="table differences">
        <thead>
          <tr>
            <td />
            {names.map((name, at) => (
              <th key={at} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ title: heading, cells }, row) => (
            <tr key={row}>
              <th scope="row">
                {onSeek ? (
                  <button
                    type="button"
                    className="seek"
                    title="Show it in the diagrams"
                    onClick={() => onSeek(cells.map(({ name }) => name))}
                  >
                    {heading}
                  </button>
                ) : (
                  heading
                )}
              </th>
              {cells.map(({ text, differs }, at) => (
                <td key={at}>{differs ? <mark>{text}</mark> : text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {children}
    </Panel>
  );
}

interface TablesProps {
  names: string[];
  comparison: Comparison;
}

export function FigureTable({ names, comparison }: TablesProps): ReactNode {
  const variants = comparison.variants.map((variant) => ("failure" in variant ? undefined : variant));
  const currency = variants.find((variant) => variant !== undefined)?.currency ?? "";
  return (
    <Panel title="Figures">
      <table className="table compared-figures" style={{ "--count": names.length } as CSSProperties}>
        <thead>
          <tr>
            <td />
            {names.map((name, at) => (
              <Fragment key={at}>
                <th scope="col" className="num">
                  {name}
                </th>
                <td className="change" />
              </Fragment>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">Targets and limits</th>
            {comparison.variants.map((variant, at) => (
              <Fragment key={at}>
                <td className="verdict">
                  <Verdict variant={variant} />
                </td>
                <td />
              </Fragment>
            ))}
          </tr>
          {FIGURES.filter(({ key }) => variants.some((variant) => variant?.figures[key])).map((row) => (
            <tr key={row.key}>
              <th scope="row">
                {row.title} <span className="unit">{row.unit.split("¤").join(currency)}</span>
              </th>
              <FigureCells {...{ row, variants }} />
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}

export function DataTable({ names, comparison: { data, moreData } }: TablesProps): ReactNode {
  return (
    data.length > 0 && (
      <Differences title="Data that differ" names={names} rows={data}>
        {moreData > 0 && <p className="muted">and {fixed(moreData)} more</p>}
      </Differences>
    )
  );
}

export function EquipmentTable({
  names,
  comparison: { equipment },
  onSeek,
}: TablesProps & { onSeek: OnSeek }): ReactNode {
  return (
    equipment.length > 0 && (
      <Differences title="Equipment that differs" names={names} rows={equipment} onSeek={onSeek} />
    )
  );
}
