import { useEffect, useState, type ReactNode } from "react";
import { counted, fixed } from "#documents";
import { useJobAnswer } from "../../api/index.js";
import { useWork } from "../../store/index.js";
import { selectableIn, useEditing } from "./editing.js";
import type { Subject } from "./use-network.js";

/** Mends are not looked for between edits that follow each other quickly. */
const PAUSE_MILLISECONDS = 200;
const MOST_LISTED = 40;
const NO_MEND = "No single change mends this. Mend the others first, or undo.";
const NO_BALANCE = "It needs a match on each of its two rows, at temperatures that let heat pass.";

function useSettled<Value>(value: Value): Value | undefined {
  const [settled, setSettled] = useState<Value>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled === value ? value : undefined;
}

/** The rules that are broken, each with what mends it. */
export function FindingsList({ subject, setPeriod }: { subject: Subject; setPeriod(period: number): void }): ReactNode {
  const { view, period, selection, select, edit } = useEditing();
  const currency = useWork((work) => work.case.currency);
  // A design that is still the plant as it stands breaks no rule: its data are what may not fit.
  const isMendable = view.mode === "existing" || !view.isStanding;
  const asked = useSettled(view.findings.length > 0 && isMendable ? subject : undefined);
  const { answer, progress, isPending } = useJobAnswer("network/mends", asked);
  const found = isPending ? progress : answer;
  if (view.findings.length === 0) return null;
  const isSelected = ({ subject }: { subject?: string }): number =>
    Number(selection !== undefined && subject === selection.name);
  const title = view.isStanding ? "Data that do not fit the model" : `${counted(view.findings.length, "rule")} broken`;
  return (
    <section className={`findings ${view.isStanding ? "misfits" : ""}`} aria-label={title}>
      <h2>{title}</h2>
      <ul className="scroll" tabIndex={0} aria-label={title}>
        {view.findings
          .toSorted((a, b) => isSelected(b) - isSelected(a))
          .slice(0, MOST_LISTED)
          .map(({ key, constraint, subject, isInherited, cases }) => {
            const shown = cases.find((each) => each.period === period) ?? cases[0];
            const mends = found?.find((each) => each.key === key)?.mends;
            function show(): void {
              setPeriod(shown.period ?? period);
              select(
                selectableIn(view).find(({ name }) => name === subject),
                true,
              );
            }
            return (
              <li key={key}>
                <button type="button" className="message" onClick={show}>
                  {shown.message}
                  {cases.length > 1 && <span className="muted"> (and {fixed(cases.length - 1)} more)</span>}
                </button>
                {isInherited && <span className="muted">The plant as it stands breaks this rule too.</span>}
                {mends?.map(({ label, edits, cost, breaks }, at) => (
                  <button key={at} type="button" className="mend" onClick={() => edit(...edits)}>
                    {label}
                    {breaks > 0 && (
                      <span className="muted">, which breaks {breaks > 1 ? "other rules" : "another rule"}</span>
                    )}
                    {view.mode === "design" && Math.abs(cost) >= 0.5 && (
                      <span className="unit">
                        {" "}
                        {cost > 0 ? "+" : "−"}
                        {fixed(Math.abs(cost))} {currency}/y
                      </span>
                    )}
                  </button>
                ))}
                {mends?.length === 0 && (
                  <span className="muted">{constraint === "balance" ? NO_BALANCE : NO_MEND}</span>
                )}
                {!mends && isMendable && (isPending || !asked) && (
                  <span className="muted">Looking for what mends it…</span>
                )}
              </li>
            );
          })}
      </ul>
    </section>
  );
}
