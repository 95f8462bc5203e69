import { useId, useState, type ComponentProps, type ReactNode } from "react";
import { parseTypedNumber } from "../../shared/typed-number.js";

interface Labelled {
  label: string;
  /** The label is then for screen readers only, as in a table's cell. */
  hideLabel?: boolean;
  /** Stands after the control. */
  unit?: string;
  hint?: string;
  error?: string;
}

type InputProps = Omit<ComponentProps<"input">, "value" | "onChange" | "min" | "max">;
type Described = { id: string; "aria-describedby"?: string; "aria-invalid"?: boolean };

function Field(props: Labelled & { children(control: Described): ReactNode }): ReactNode {
  const { label, hideLabel, unit, hint, error, children } = props;
  const id = useId();
  const note = error ?? hint;
  const described = [unit && `${id}unit`, note && `${id}note`].filter(Boolean).join(" ") || undefined;
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <span className="control">
        {children({ id, "aria-describedby": described, "aria-invalid": error ? true : undefined })}
        {unit && (
          <span id={`${id}unit`} className="unit">
            {unit}
          </span>
        )}
      </span>
      {note && (
        <span id={`${id}note`} className={error ? "note error" : "note"} role={error ? "alert" : undefined}>
          {note}
        </span>
      )}
    </div>
  );
}

export interface TextFieldProps extends Labelled, InputProps {
  value: string;
  /** On Enter, or on leaving the field, if the text has changed. A returned message refuses it, and the text stays. */
  onCommit?(text: string): string | void;
  /** On each key, for a form that holds the text itself. */
  onChange?(text: string): void;
}

/** Escape brings back the value. */
export function TextField(props: TextFieldProps): ReactNode {
  const { label, hideLabel, unit, hint, error, value, onCommit, onChange, ...rest } = props;
  const [draft, setDraft] = useState<{ text: string; over: string; refusal?: string }>();
  // What was typed over an earlier value gives way to an undo.
  const typed = draft?.over === value ? draft : undefined;
  function commit(): void {
    const refusal = typed && typed.text !== value ? onCommit?.(typed.text) : undefined;
    setDraft(typed && typeof refusal === "string" ? { ...typed, refusal } : undefined);
  }
  return (
    <Field {...{ label, hideLabel, unit, hint }} error={typed?.refusal ?? error}>
      {(control) => (
        <input
          type="text"
          autoComplete="off"
          spellCheck={false}
          {...rest}
          {...control}
          value={typed?.text ?? value}
          data-pristine={typed || onChange ? undefined : ""}
          onChange={({ target }) => (onChange ? onChange(target.value) : setDraft({ text: target.value, over: value }))}
          onBlur={(event) => {
            commit();
            rest.onBlur?.(event);
          }}
          onKeyDown={(event) => {
            if (event.key === "Enter") commit();
            if (event.key === "Escape" && typed) {
              event.preventDefault();
              event.stopPropagation();
              setDraft(undefined);
            } else rest.onKeyDown?.(event);
          }}
        />
      )}
    </Field>
  );
}

export interface NumberFieldProps extends Labelled, InputProps {
  value: number | undefined;
  /** With undefined if the field was emptied. */
  onCommit(value: number | undefined): void;
  min?: number;
  max?: number;
  whole?: boolean;
  /** The most decimals that are shown. The value keeps all of its own until another is typed. */
  decimals?: number;
}

/** Text that is no number, or out of range, stays in the field with the reason. */
export function NumberField({ value, onCommit, min, max, whole, decimals, ...rest }: NumberFieldProps): ReactNode {
  function commit(text: string): string | void {
    if (text.trim() === "") return rest.required ? "Enter a number." : onCommit(undefined);
    const number = parseTypedNumber(text);
    if (typeof number === "string") return number;
    if (whole && !Number.isInteger(number)) return "Enter a whole number.";
    if (min !== undefined && number < min) return `Enter at least ${min}.`;
    if (max !== undefined && number > max) return `Enter at most ${max}.`;
    return onCommit(number);
  }
  const shown =
    value === undefined ? "" : Number(decimals === undefined ? value.toPrecision(12) : value.toFixed(decimals));
  return <TextField inputMode="decimal" className="num" {...rest} value={String(shown)} onCommit={commit} />;
}

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
  disabled?: boolean;
}

export function SelectField<Value extends string | number>(props: Labelled & ChoiceProps<Value>): ReactNode {
  const { value, options, onChange, disabled, ...labels } = props;
  const pick = (text: string): void => onChange(options.find((option) => String(option.value) === text)!.value);
  return (
    <Field {...labels}>
      {(control) => (
        <select {...control} value={value} disabled={disabled} onChange={({ target }) => pick(target.value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A few choices side by side. They are radio buttons, so the arrow keys move among them. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, disabled } = props;
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

export interface CheckboxProps extends Omit<InputProps, "checked"> {
  label: ReactNode;
  hideLabel?: boolean;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hideLabel, onChange, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...rest} onChange={({ target }) => onChange(target.checked)} />
      <span className={hideLabel ? "visually-hidden" : undefined}>{label}</span>
    </label>
  );
}

export interface SliderProps extends Pick<Labelled, "label" | "hideLabel" | "hint"> {
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value as it is shown and read aloud, with its unit. */
  format?(value: number): string;
  onChange(value: number): void;
  disabled?: boolean;
}

export function Slider({ label, hideLabel, hint, format = String, onChange, ...range }: SliderProps): ReactNode {
  const text = format(range.value);
  return (
    <Field {...{ label, hideLabel, hint }}>
      {(control) => (
        <>
          <input
            type="range"
            {...control}
            {...range}
            aria-valuetext={text}
            onChange={({ target }) => onChange(target.valueAsNumber)}
          />
          <span className="reading num" aria-hidden>
            {text}
          </span>
        </>
      )}
    </Field>
  );
}
