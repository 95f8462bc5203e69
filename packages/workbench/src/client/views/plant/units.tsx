import type { ReactNode } from "react";
import type { Quantity } from "#importers";
import type { Units } from "../../../shared/plant/cells.js";
import { FILL_IN } from "../../../shared/plant/paths.js";
import type { Work } from "../../../shared/work.js";
import type { AnswerOf } from "../../api/index.js";
import { change, useWork } from "../../store/index.js";
import { Button, Dialog, SelectField } from "../../ui/index.js";

const TITLES: Partial<Record<Quantity, string>> = {
  temperature: "Temperature",
  heatCapacityFlow: "Heat capacity flow",
  power: "Duty and load",
  filmCoefficient: "Film coefficient",
  price: "Price of energy",
  emissionFactor: "Emission factor",
  area: "Area",
  fouling: "Fouling",
  massFlow: "Mass flow",
  volumeFlow: "Volume flow",
  pressure: "Pressure drop",
  energy: "Heat",
};

/** The units with the plant's currency in them. */
export function inCurrency(units: Units, currency: unknown): Units {
  const name = typeof currency === "string" && currency !== FILL_IN ? currency : "¤";
  const lists = Object.entries(units).map(([quantity, list]) => [
    quantity,
    list.map((each) => ({ ...each, unit: each.unit.replace("currency", () => name) })),
  ]);
  return Object.fromEntries(lists) as Units;
}

export const unitOf = (quantity: Quantity | undefined, units: Units): string =>
  (quantity && units[quantity]?.[0].unit) ?? "";

export function UnitsDialog({ choices, onClose }: { choices: AnswerOf<"plant/units">; onClose(): void }): ReactNode {
  const shown = inCurrency(
    choices.units,
    useWork((work) => work.case.currency),
  );
  const choose = (label: string, update: (units: Work["units"]) => Work["units"]): void =>
    change(label, (work) => ({ ...work, units: update(work.units) }));
  const fields = (Object.entries(TITLES) as [Quantity, string][]).map(([quantity, title]) => {
    const list = choices.units[quantity]!;
    const options = list
      .map(({ unit }, at) => ({ value: unit, label: shown[quantity]![at].unit }))
      .sort((a, b) => a.label.localeCompare(b.label));
    const withUnit = (unit: string): Work["units"] => ({
      [quantity]: unit,
      ...(quantity === "temperature" && { temperatureDifference: unit === "°F" ? unit : "K" }),
    });
    const onChange = (unit: string): void =>
      choose(`Show ${title.toLowerCase()} in ${unit}`, (units) => ({ ...units, ...withUnit(unit) }));
    return <SelectField key={quantity} label={title} value={list[0].unit} options={options} onChange={onChange} />;
  });
  return (
    <Dialog title="Units" onClose={onClose}>
      <p className="muted">The tables show and take figures in these. The plant stays the same.</p>
      <div className="row">
        <Button small onClick={() => choose("Show metric units", () => choices.sets.metric)}>
          All metric
        </Button>
        <Button small onClick={() => choose("Show US units", () => choices.sets.us)}>
          All US
        </Button>
      </div>
      <div className="plant-fields">{fields}</div>
    </Dialog>
  );
}
