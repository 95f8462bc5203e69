import type { ReactNode } from "react";
import { counted } from "#documents";
import type { Conditions, WhatIf } from "../../../server/network/what-if.js";
import type { ApiError } from "../../api/index.js";
import { useWork } from "../../store/index.js";
import { Button, Notice, Problems, SelectField, Slider } from "../../ui/index.js";
import { optionsOf } from "./controls.js";
import { useEditing } from "./editing.js";

export const UNCHANGED: Conditions = { flow: 0, fouling: 0, heating: 0, cooling: 0, electricity: 0 };

export const isChanged = (conditions: Conditions): boolean =>
  Object.keys(UNCHANGED).some((key) => conditions[key as keyof Conditions] !== 0);

const MOST_LISTED = 30;
const signed = (percent: number): string => `${percent > 0 ? "+" : percent < 0 ? "−" : ""}${Math.abs(percent)} %`;

interface WhatIfProps {
  conditions: Conditions;
  onChange(conditions: Conditions): void;
  outcome?: WhatIf;
  error?: ApiError;
  isPending: boolean;
  setPeriod(period: number): void;
}

function Misses({ outcome, setPeriod }: { outcome: WhatIf; setPeriod(period: number): void }): ReactNode {
  const { view, period } = useEditing();
  const { periods } = view.plant;
  const { misses, doesStandingHold } = outcome;
  const standing =
    !view.isStanding && view.isRetrofit && !doesStandingHold && " The plant as it stands would miss targets.";
  if (misses.length === 0) return <Notice tone="good">Every stream reaches its target.{standing}</Notice>;
  const failing = new Set(misses.map((miss) => miss.period)).size;
  return (
    <section className="findings">
      <h2>It fails{periods.length > 1 && ` in ${failing} of ${counted(periods.length, "period")}`}</h2>
      <ul>
        {misses
          .toSorted((a, b) => Number(b.period === period) - Number(a.period === period))
          .slice(0, MOST_LISTED)
          .map((miss, at) => (
            <li key={at}>
              <button type="button" className="message" onClick={() => setPeriod(miss.period)}>
                {periods.length > 1 && <span className="muted">{periods[miss.period]?.name}: </span>}
                {miss.message}
              </button>
            </li>
          ))}
      </ul>
      <p className="muted">Heat that a stream lacks is priced as if a utility gave it.{standing}</p>
    </section>
  );
}

/** Sliders that try the hardware in other conditions. They change nothing of the work. */
export function WhatIfPanel({ conditions, onChange, outcome, error, isPending, setPeriod }: WhatIfProps): ReactNode {
  const { view } = useEditing();
  const hasElectricity = useWork((work) => work.case.electricity !== undefined);
  const slider = (
    key: Exclude<keyof Conditions, "stream">,
    label: string,
    min: number,
    max: number,
    step: number,
  ): ReactNode => (
    <Slider
      {...{ label, min, max, step }}
      value={Math.round(100 * conditions[key])}
      format={key === "fouling" ? (percent) => signed(-percent) : signed}
      onChange={(percent) => onChange({ ...conditions, [key]: percent / 100 })}
    />
  );
  return (
    <>
      <div className="heading">
        <h2>The same hardware, if…</h2>
        <Button small variant="quiet" onClick={() => onChange(UNCHANGED)}>
          Reset
        </Button>
      </div>
      <div className="sliders">
        <SelectField
          label="Flow of"
          value={conditions.stream ?? ""}
          options={[{ value: "", label: "all streams" }, ...optionsOf(view.plant.streams)]}
          onChange={(stream) => onChange({ ...conditions, stream: stream || undefined })}
        />
        {slider("flow", "Flow", -50, 50, 1)}
        {slider("fouling", "U, by fouling", 0, 60, 1)}
        {slider("heating", "Heating price", -50, 200, 5)}
        {slider("cooling", "Cooling price", -50, 200, 5)}
        {hasElectricity && slider("electricity", "Electricity price", -50, 200, 5)}
      </div>
      <div className="stack" aria-busy={isPending}>
        {!isChanged(conditions) && (
          <p className="muted">
            Move a slider to see what fails, and by how much. Bypasses, recycles and splits are set anew to suit.
          </p>
        )}
        <Problems error={error} />
        {outcome?.refusal && <Notice tone="warning">{outcome.refusal}</Notice>}
        {outcome?.drawing && <Misses {...{ outcome, setPeriod }} />}
      </div>
    </>
  );
}
