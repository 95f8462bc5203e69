import { useState, type ReactNode } from "react";
import type { Side } from "#diagram";
import { figure, fixed } from "#documents";
import { Button, SelectField } from "../../ui/index.js";
import { Facts, optionsOf } from "./controls.js";
import { circuitsOf, otherSide, useEditing } from "./editing.js";
import type { NetworkView } from "./use-network.js";

/** Adds an exchanger between `name`, as its `side`, and what is chosen. With a utility, that is a heater or a cooler. */
export function MatchWith({ name, side, label }: { name: string; side: Side; label: string }): ReactNode {
  const { view, edit } = useEditing();
  const far = otherSide(side);
  const ofFarSide = ({ kind }: { kind: Side }): boolean => kind === far;
  const options = [
    ...optionsOf([...view.plant.streams.filter(ofFarSide), ...circuitsOf(view).filter((each) => each.name !== name)]),
    ...view.plant.utilities
      .filter(ofFarSide)
      .map((each) => ({ value: each.name, label: `${far === "hot" ? "Heater" : "Cooler"} on ${each.name}` })),
  ];
  const [chosen, choose] = useState<string>();
  const partner = (options.find(({ value }) => value === chosen) ?? options[0])?.value;
  if (partner === undefined) return null;
  const [hot, cold] = (side === "hot" ? [name, partner] : [partner, name]).map((stream) => ({ stream }));
  return (
    <div className="with-button">
      <SelectField label={label} value={partner} options={options} onChange={(next) => choose(next)} />
      <Button aria-label={`Add: ${label}`} onClick={() => edit({ type: "add", hot, cold })}>
        Add
      </Button>
    </div>
  );
}

export function StreamPanel({ stream }: { stream: NetworkView["plant"]["streams"][number] }): ReactNode {
  const { view, period } = useEditing();
  const { name, kind, description } = stream;
  const { supply, target, duty } = stream.periods[period];
  const rest = view.design.details.balanceUnits.find((unit) => unit.stream === name)?.periods[period].load ?? 0;
  return (
    <>
      {description && <p className="muted">{description}</p>}
      <Facts
        rows={[
          ["From supply to target", `${fixed(supply, 1)} → ${fixed(target, 1)} °C`],
          ["Duty", duty > 0 ? `${figure(duty)} kW` : "off in this period"],
          [`Left to its ${kind === "hot" ? "cooler" : "heater"}`, `${figure(rest)} kW`],
        ]}
      />
      <MatchWith name={name} side={kind} label="Match it with" />
    </>
  );
}
