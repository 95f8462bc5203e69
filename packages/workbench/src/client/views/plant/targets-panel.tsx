import type { ReactNode } from "react";
import { figure, fixed } from "#documents";
import type { Quantity } from "#importers";
import { inUserUnit, type Units } from "../../../shared/plant/cells.js";
import { withValue } from "../../../shared/plant/paths.js";
import type { AnswerOf } from "../../api/index.js";
import { useViewState, useWork } from "../../store/index.js";
import { EmptyState, Figure, Segmented, SelectField, Slider, Svg } from "../../ui/index.js";
import { changePlant } from "./changes.js";
import { unitOf } from "./units.js";

export type Targets = NonNullable<AnswerOf<"plant/targets">>;

interface Props {
  /** The last that there were. */
  targets?: Targets;
  /** The plant has faults, so they are those of an earlier state. */
  isStale: boolean;
  units: Units;
  onPeriod(period: number): void;
}

/** In the user's degrees. */
const MOST_APPROACH = 40;
const CHARTS = [
  { value: "composite", label: "Composite curves" },
  { value: "grandComposite", label: "Grand composite" },
] as const;

function ApproachSlider({ units }: { units: Units }): ReactNode {
  const stated = useWork((work) => work.case.limits?.minApproach);
  const { factor, unit } = units.temperatureDifference![0];
  const value = Number(((typeof stated === "number" ? stated : 0) * factor).toFixed(2));
  const set = (shown: number): void =>
    changePlant(
      `Set the least approach to ${shown} ${unit}`,
      (work) => withValue(work, ["case", "limits", "minApproach"], Number((shown / factor).toPrecision(12))),
      "approach",
    );
  const max = Math.max(MOST_APPROACH * Math.round(factor), Math.ceil(value / 10) * 10);
  return (
    <Slider
      label="Least approach"
      value={value}
      min={0}
      max={max}
      step={0.5}
      format={(shown) => `${shown} ${unit}`}
      onChange={set}
    />
  );
}

function Figures({ targets, units }: { targets: Targets; units: Units }): ReactNode {
  const { hotUtility, coldUtility, pinches, yearly, cycles } = targets;
  const of = (label: string, value: number, quantity: Quantity): ReactNode => (
    <Figure label={label} value={figure(inUserUnit(value, quantity, units))} unit={unitOf(quantity, units)} />
  );
  const degrees = (value: number): string => String(Number(inUserUnit(value, "temperature", units).toFixed(1)));
  const [pinch] = pinches;
  return (
    <>
      <div className="figures">
        {of("Least heating", hotUtility, "power")}
        {of("Least cooling", coldUtility, "power")}
        <Figure
          label={pinches.length > 1 ? "Hottest pinch" : "Pinch, hot / cold"}
          value={pinch ? `${degrees(pinch.hot)} / ${degrees(pinch.cold)}` : "none"}
          unit={pinch && unitOf("temperature", units)}
        />
      </div>
      {yearly && (
        <div className="figures">
          <Figure label="Heating a year" value={figure(yearly.hotUtility)} unit="MWh" />
          <Figure label="Cooling a year" value={figure(yearly.coldUtility)} unit="MWh" />
          {yearly.cost !== undefined && (
            <Figure label="Least cost a year" value={fixed(yearly.cost)} unit={unitOf("money", units)} />
          )}
        </div>
      )}
      {cycles.length === 1 && (
        <div className="figures">
          {of("Heating a cycle", cycles[0].timeSlice, "energy")}
          {of("With ideal storage", cycles[0].timeAverage, "energy")}
        </div>
      )}
    </>
  );
}

export function TargetsPanel({ targets, isStale, units, onPeriod }: Props): ReactNode {
  const [chart, setChart] = useViewState<(typeof CHARTS)[number]["value"]>("plant/chart", "composite");
  const offers = useWork((work) => Boolean(work.case.heatPumps?.length || work.case.loops?.length));
  const periods = targets?.periods.map((label, value) => ({ value, label })) ?? [];
  return (
    <aside className="plant-targets stack scroll" aria-label="Targets">
      <div className="row">
        <h2>Targets</h2>
        {targets && isStale && <span className="badge warning">not up to date</span>}
        <span className="spacer" />
        {periods.length > 1 && (
          <SelectField
            label="Period of the targets"
            hideLabel
            value={targets!.period}
            options={periods}
            onChange={onPeriod}
          />
        )}
      </div>
      <ApproachSlider units={units} />
      {targets ? (
        <>
          <Figures targets={targets} units={units} />
          {offers && <p className="muted plant-small">With exchangers alone. Heat pumps and loops may save more.</p>}
          <Segmented label="Chart" value={chart} options={CHARTS} onChange={setChart} />
          <Svg
            className={isStale ? "stale" : ""}
            markup={targets[chart]}
            label={CHARTS.find(({ value }) => value === chart)!.label}
          />
        </>
      ) : (
        <EmptyState title="No curves yet">
          The composite curves and the least heating and cooling appear here once the streams have no faults.
        </EmptyState>
      )}
    </aside>
  );
}
