// Asks for what a new heat pump, loop or tank needs. No price has a default, since a guess would pass for a fact.
import { useState, type ReactNode } from "react";
import type { TankOffer } from "../../../shared/network-edits.js";
import { parseTypedNumber } from "../../../shared/typed-number.js";
import { useJobAnswer } from "../../api/index.js";
import { useWork } from "../../store/index.js";
import { Button, Checkbox, Dialog, Notice, SelectField, TextField } from "../../ui/index.js";
import { optionsOf } from "./controls.js";
import { circuitsOf, useEditing } from "./editing.js";
import type { Edit } from "./use-network.js";

interface Form {
  /** A field for a number. Until something is typed, it holds `preset`. */
  field(key: string, label: string, unit: string, more?: { preset?: number; hint?: string; min?: number }): ReactNode;
  /** Of a field that has been rendered. */
  number(key: string): number;
  dialog(title: string, children: ReactNode, editOf: () => Edit): ReactNode;
}

function useForm(onClose: () => void): Form {
  const { tryEdit, select } = useEditing();
  const [texts, setTexts] = useState<Record<string, string | undefined>>({});
  const [refusal, setRefusal] = useState<string>();
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const values = new Map<string, number | string>();
  async function submit(editOf: () => Edit): Promise<void> {
    setWasSubmitted(true);
    if ([...values.values()].some((value) => typeof value === "string")) return;
    const outcome = await tryEdit(editOf());
    setRefusal(outcome.refusal);
    if (outcome.refusal !== undefined) return;
    onClose();
    if (outcome.subject) select({ kind: "circuit", name: outcome.subject }, true);
  }
  return {
    field(key, label, unit, { preset, hint, min = 0 } = {}) {
      const text = texts[key] ?? String(preset ?? "");
      const parsed = parseTypedNumber(text);
      const value = typeof parsed === "number" && parsed < min ? `Enter at least ${min}.` : parsed;
      values.set(key, value);
      const error = wasSubmitted && typeof value === "string" ? value : undefined;
      return (
        <TextField
          {...{ label, unit, hint, error }}
          className="num"
          inputMode="decimal"
          value={text}
          onChange={(typed) => setTexts({ ...texts, [key]: typed })}
        />
      );
    },
    number: (key) => values.get(key) as number,
    dialog: (title, children, editOf) => (
      <Dialog
        title={title}
        onClose={onClose}
        onSubmit={() => void submit(editOf)}
        actions={
          <>
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" variant="primary">
              Add
            </Button>
          </>
        }
      >
        {children}
        {refusal && <Notice tone="error">{refusal}</Notice>}
      </Dialog>
    ),
  };
}

const TANK_TYPES = [
  { value: "stratified", label: "One stratified tank" },
  { value: "two-tank", label: "A hot and a cold tank" },
] as const;

function useTankFields(form: Form): [() => ReactNode, () => TankOffer] {
  const { view } = useEditing();
  const currency = useWork((work) => work.case.currency);
  const [type, setType] = useState<TankOffer["type"]>("stratified");
  const hint = "The periods follow each other in their order, and repeat so often.";
  return [
    () => (
      <>
        <div className="pair">
          <SelectField label="Type of tank" value={type} options={TANK_TYPES} onChange={(next) => setType(next)} />
          {form.field("perVolume", "Price of a tank", `${currency}/m³`)}
        </div>
        {!view.hasSchedule && form.field("cycles", "Cycles", "a year", { hint, min: 1 })}
      </>
    ),
    () => ({ type, perVolume: form.number("perVolume"), cycles: form.number("cycles") }),
  ];
}

export function TankDialog({ name, onClose }: { name: string; onClose(): void }): ReactNode {
  const form = useForm(onClose);
  const [fields, tank] = useTankFields(form);
  return form.dialog(`A tank for ${name}`, fields(), () => ({ type: "tank", unit: name, tank: tank() }));
}

const WORDS = {
  "heat pump": { name: "Heat pump", cold: "Evaporating", hot: "Condensing" },
  loop: { name: "Loop", cold: "Cold", hot: "Hot" },
};

export function CircuitDialog({ kind, onClose }: { kind: keyof typeof WORDS; onClose(): void }): ReactNode {
  const { view } = useEditing();
  const draft = useWork((work) => work.case);
  const { currency } = draft;
  const form = useForm(onClose);
  const [tankFields, tank] = useTankFields(form);
  const words = WORDS[kind];
  const offers = view.offers.filter((offer) => offer.kind === kind);
  const unused = offers.filter((offer) => !circuitsOf(view).some(({ name }) => name === offer.name));
  const [offered, setOffered] = useState(unused[0]?.name ?? "");
  const [name, setName] = useState(offers.length > 0 ? `${words.name} ${offers.length + 1}` : words.name);
  const [hasTank, setHasTank] = useState(view.hasSchedule);
  const isNew = offered === "";
  const { answer, isPending } = useJobAnswer("network/suggest", {
    case: draft,
    kind,
    name: offered,
    hasTank: isNew && hasTank,
  });
  const suggestion = isPending ? undefined : answer?.suggestion;
  const advice = suggestion
    ? `By the heat cascade, ${suggestion.cold} and ${suggestion.hot} °C save the most (${suggestion.basis}).`
    : "By the heat cascade, it saves nothing that direct matches could not.";

  const fields = (
    <>
      {unused.length > 0 && (
        <SelectField
          label="Which"
          value={offered}
          options={[...optionsOf(unused), { value: "", label: `Another ${kind}` }]}
          onChange={(next) => setOffered(next)}
        />
      )}
      {isNew && <TextField label="Name" value={name} required onChange={setName} />}
      <div className="pair">
        {form.field("cold", words.cold, "°C", { preset: suggestion?.cold, min: -273.15 })}
        {form.field("hot", words.hot, "°C", { preset: suggestion?.hot, min: -273.15 })}
      </div>
      <p className="muted" role="status">
        {isPending ? "Looking for the best temperatures…" : answer && advice}
      </p>
      {isNew && kind === "heat pump" && (
        <div className="pair">
          {form.field("efficiency", "Efficiency", "% of Carnot", { preset: 50, min: 1 })}
          {form.field("perKilowatt", "Installed price", `${currency}/kW of heat`)}
          {!draft.electricity && form.field("electricity", "Price of electricity", `${currency}/MWh`)}
        </div>
      )}
      {isNew && kind === "loop" && (
        <>
          {form.field("cost", "Price of pipes and pumps", String(currency))}
          {view.plant.periods.length > 1 && <Checkbox label="With a tank" checked={hasTank} onChange={setHasTank} />}
          {hasTank && tankFields()}
        </>
      )}
    </>
  );
  return form.dialog(`Add a ${kind}`, fields, () => {
    const { number } = form;
    const offer =
      kind === "loop"
        ? { kind, cost: number("cost"), tank: hasTank ? tank() : undefined }
        : {
            kind,
            efficiency: number("efficiency") / 100,
            perKilowatt: number("perKilowatt"),
            electricityPrice: number("electricity"),
          };
    return {
      type: "add circuit",
      name: isNew ? name.trim() : offered,
      hot: number("hot"),
      cold: number("cold"),
      offer: isNew ? offer : undefined,
    };
  });
}
