// Controls whose value the server sets. Each shows what was entered until the answer comes, and with a refusal keeps it.
import { useState, type ComponentProps, type ReactNode } from "react";
import { Checkbox, NumberField, SelectField, TextField, type Option } from "../../ui/index.js";
import { useEditing } from "./editing.js";
import type { Edit } from "./use-network.js";

function useEntry<Value>(
  value: Value,
  editOf: (entered: Value) => Edit,
): [Value, (entered: Value) => void, string | undefined] {
  const { tryEdit } = useEditing();
  const [entry, setEntry] = useState<{ entered: Value; over: Value; refusal?: string }>();
  function enter(entered: Value): void {
    if (entered === value) return setEntry(undefined);
    const made = { entered, over: value };
    setEntry(made);
    void tryEdit(editOf(entered)).then(({ refusal }) =>
      setEntry((now) => (now !== made ? now : refusal === undefined ? undefined : { ...made, refusal })),
    );
  }
  const live = entry?.over === value ? entry : undefined;
  return [live ? live.entered : value, enter, live?.refusal];
}

type NumberProps = Omit<ComponentProps<typeof NumberField>, "onCommit">;

/** An emptied field gives null, unless it is `required`. */
export function NumberEntry({
  value,
  editOf,
  ...rest
}: NumberProps & { editOf(value: number | null): Edit }): ReactNode {
  const [shown, enter, error] = useEntry(value, (entered) => editOf(entered ?? null));
  const decimals = Math.abs(shown ?? 0) < 10 ? 3 : Math.abs(shown ?? 0) < 1000 ? 2 : 1;
  return (
    <NumberField
      min={0}
      decimals={decimals}
      onFocus={({ target }) => target.select()}
      {...rest}
      value={shown}
      error={error}
      onCommit={enter}
    />
  );
}

export function NameEntry({ name }: { name: string }): ReactNode {
  const [shown, enter, error] = useEntry(name, (entered) => ({ type: "rename", unit: name, name: entered || " " }));
  return <TextField label="Name" value={shown} error={error} onCommit={enter} />;
}

export function CheckEntry({
  label,
  checked,
  editOf,
}: {
  label: ReactNode;
  checked: boolean;
  editOf(checked: boolean): Edit;
}): ReactNode {
  const [shown, enter, error] = useEntry(checked, editOf);
  return (
    <>
      <Checkbox label={label} checked={error ? checked : shown} onChange={enter} />
      {error && (
        <span className="refusal" role="alert">
          {error}
        </span>
      )}
    </>
  );
}

interface ChoiceProps<Value> {
  label: string;
  hint?: string;
  value: Value;
  options: Option<Value>[];
  editOf(value: Value): Edit;
}

export function ChoiceEntry<Value extends string>({ value, editOf, ...rest }: ChoiceProps<Value>): ReactNode {
  const [shown, enter, error] = useEntry(value, editOf);
  return <SelectField {...rest} value={shown} error={error} onChange={enter} />;
}

export const optionsOf = (items: readonly { name: string }[]): Option<string>[] =>
  items.map(({ name }) => ({ value: name, label: name }));

export function Facts({ rows }: { rows: ([string, string] | false | undefined)[] }): ReactNode {
  return (
    <dl className="facts">
      {rows.map(
        (row) =>
          row && (
            <div key={row[0]}>
              <dt>{row[0]}</dt>
              <dd>{row[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
