// Form controls, each with its label and a line of help.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { withDecimalPoint } from "../text";

/** Holds what the user has given until it is applied or refused, so that no other change wipes it out. */
function useDraft<Value>(inForce: Value, apply: (value: Value) => unknown) {
  const draft = useSignal<{ value: Value } | undefined>();
  const hold = (value: Value) => (draft.value = { value });
  async function submit(value: Value) {
    const held = hold(value);
    await apply(value);
    if (draft.peek() === held) draft.value = undefined;
  }
  return { value: draft.value ? draft.value.value : inForce, hold, submit };
}

interface CheckProps {
  label: string;
  help?: string;
  value: boolean;
  disabled?: boolean;
  onChange(checked: boolean): unknown;
}

export function Check({ label, help, value, disabled = false, onChange }: CheckProps) {
  const [id, draft] = [useId(), useDraft(value, onChange)];
  return (
    <div class="field">
      <label class="check">
        <input
          type="checkbox"
          checked={draft.value}
          disabled={disabled}
          aria-describedby={help && id}
          onChange={({ currentTarget }) => draft.submit(currentTarget.checked)}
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
  onChange(value: string): unknown;
}

function Labelled({ label, help, children }: FieldProps & { children(ids: object): ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": help && `${id}-help` })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

/** For a number, unless `isText`. It takes any text: the solver judges it, and says what is wrong. */
export function Field({ isText = false, ...props }: FieldProps & { isText?: boolean }) {
  const draft = useDraft(String(props.value), (text) =>
    props.onChange(isText ? text : withDecimalPoint(text)),
  );
  return (
    <Labelled {...props}>
      {(ids) => (
        <input
          {...ids}
          type="text"
          inputMode={isText ? "text" : "decimal"}
          autocomplete="off"
          value={draft.value}
          onInput={({ currentTarget }) => draft.hold(currentTarget.value)}
          onChange={({ currentTarget }) => draft.submit(currentTarget.value)}
        />
      )}
    </Labelled>
  );
}

export function Choice(
  props: FieldProps & { options: readonly (string | readonly [value: string, text: string])[] },
) {
  const draft = useDraft(String(props.value), props.onChange);
  const pairs = props.options.map((option) =>
    typeof option === "string" ? ([option, option] as const) : option,
  );
  return (
    <Labelled {...props}>
      {(ids) => (
        <select
          {...ids}
          value={draft.value}
          onChange={({ currentTarget }) => draft.submit(currentTarget.value)}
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
