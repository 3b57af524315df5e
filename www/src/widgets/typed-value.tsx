// A text box inside a view. The view is drawn again every frame, which must not undo the typing.

import { useSignal } from "@preact/signals";

interface Props {
  label: string;
  value: string;
  onChange(text: string): void;
}

export function TypedValue({ label, value, onChange }: Props) {
  const draft = useSignal<string | undefined>();
  return (
    <label>
      {label}
      <input
        type="text"
        autocomplete="off"
        value={draft.value ?? value}
        onInput={({ currentTarget }) => {
          draft.value = currentTarget.value;
        }}
        onChange={({ currentTarget }) => {
          onChange(currentTarget.value);
          draft.value = undefined;
        }}
      />
    </label>
  );
}
