// Form controls, each with its label and a line of help.

import type { Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { notices } from "../state/notices";

/** A refusal comes with a notice, and rendering again then puts back the value in force. */
function useField() {
  void notices.value;
  return useId();
}

interface CheckProps {
  label: string;
  help?: string;
  /** A signal follows the box by itself. */
  value: boolean | Signal<boolean>;
  disabled?: boolean;
  onChange?(checked: boolean): void;
}

export function Check({ label, help, value, disabled = false, onChange }: CheckProps) {
  const id = useField();
  return (
    <div class="field">
      <label class="check">
        <input
          type="checkbox"
          checked={typeof value === "boolean" ? value : value.value}
          disabled={disabled}
          aria-describedby={help && id}
          onChange={({ currentTarget: { checked } }) => {
            if (typeof value !== "boolean") value.value = checked;
            onChange?.(checked);
          }}
        />
        {label}
      </label>
      {help && <small id={id}>{help}</small>}
    </div>
  );
}

interface FieldProps {
  label: string;
  help?: string;
  value: string | number;
  onChange(value: string): void;
}

function Labelled({ label, help, children }: FieldProps & { children(ids: object): ComponentChildren }) {
  const id = useField();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": help && `${id}-help` })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

/** Takes any text: the solver judges it, and says what is wrong. */
export function Field(props: FieldProps) {
  return (
    <Labelled {...props}>
      {(ids) => (
        <input
          {...ids}
          type="text"
          inputMode="decimal"
          autocomplete="off"
          value={props.value}
          onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
        />
      )}
    </Labelled>
  );
}

export function Choice(
  props: FieldProps & { options: readonly (string | readonly [value: string, text: string])[] },
) {
  const pairs = props.options.map((option) =>
    typeof option === "string" ? ([option, option] as const) : option,
  );
  return (
    <Labelled {...props}>
      {(ids) => (
        <select
          {...ids}
          value={props.value}
          onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
        >
          {pairs.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

interface ButtonProps {
  primary?: boolean;
  disabled?: boolean;
  onClick(): unknown;
  children: ComponentChildren;
}

export function Button({ primary, disabled = false, onClick, children }: ButtonProps) {
  return (
    <button type="button" class={primary ? "primary" : ""} disabled={disabled} onClick={() => onClick()}>
      {children}
    </button>
  );
}
