import type { ReactNode } from "react";
import { figure, fixed } from "#documents";
import type { WhatIf } from "../../../server/network/what-if.js";
import { useWork } from "../../store/index.js";
import { Figure } from "../../ui/index.js";
import { useEditing } from "./editing.js";

/** Years beyond which a payback is no figure worth reading. */
const LONGEST_PAYBACK = 100;

/** What the network costs; with `whatIf`, in those conditions. */
export function KeyFigures({ whatIf }: { whatIf?: WhatIf }): ReactNode {
  const { view } = useEditing();
  const currency = String(useWork((work) => work.case.currency));
  const { metrics } = view.design;
  const { operatingCost } = whatIf ?? metrics;
  const { saving, payback = Infinity } = whatIf ?? view;
  const yearly = `${currency}/y`;
  const faults = view.findings.length;
  const isProposal = view.mode === "design" && !view.isStanding;
  const compares = isProposal && view.isRetrofit && saving !== undefined;
  // A design that breaks a rule cannot be built, so its saving earns no green.
  const tone =
    saving! <= -0.5 ? "error" : saving! >= 0.5 && faults === 0 && !whatIf?.misses.length ? "good" : undefined;
  return (
    <div className="figures key-figures" role="group" aria-label="Key figures">
      {compares && <Figure label="Saving" value={fixed(saving)} unit={yearly} tone={tone} />}
      {isProposal && <Figure label="Investment" value={fixed(metrics.capitalCost)} unit={currency} />}
      {compares &&
        (payback < LONGEST_PAYBACK ? (
          <Figure label="Payback" value={fixed(payback, 1)} unit="years" />
        ) : (
          <Figure label="Payback" value="never" />
        ))}
      <Figure label="Operating cost" value={fixed(operatingCost)} unit={yearly} />
      {isProposal && (
        <Figure label="Total annual cost" value={fixed(metrics.annualizedCapitalCost + operatingCost)} unit={yearly} />
      )}
      {!whatIf && !compares && <Figure label="Heating" value={figure(metrics.hotUtility)} unit="MWh/y" />}
      {!whatIf && !compares && <Figure label="Cooling" value={figure(metrics.coldUtility)} unit="MWh/y" />}
      {!whatIf && metrics.emissions !== 0 && (
        <Figure label="Emissions" value={figure(metrics.emissions)} unit="t CO₂e/y" />
      )}
      <span className="spacer" />
      <span role="status">
        {whatIf && <span className="badge info">What if</span>}
        {!whatIf && isProposal && (
          <span className={`badge ${faults > 0 ? "error" : "good"}`}>{faults > 0 ? "Not feasible" : "Feasible"}</span>
        )}
      </span>
    </div>
  );
}
