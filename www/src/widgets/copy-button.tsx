import { useSignal } from "@preact/signals";
import { attempt } from "../state/notices";
import { Button } from "./fields";

/** `text` must not wait for anything: WebKit allows copying only during the click itself. */
export function CopyButton({ label, of, text }: { label: string; of: unknown; text(): string }) {
  const copied = useSignal<unknown>();
  const copy = () =>
    attempt(async () => {
      if (!navigator.clipboard)
        throw new Error("this browser allows no copying here: select the text and copy it");
      await navigator.clipboard.writeText(text());
      copied.value = of;
    });
  return (
    <span class="row">
      <Button onClick={copy}>{label}</Button>
      {copied.value === of && <span role="status">Copied.</span>}
    </span>
  );
}

/** A text to pass on, in a field from which it can also be copied by hand. */
export function Copyable({ name, label, text }: { name: string; label: string; text: string }) {
  return (
    <>
      <input
        type="text"
        readOnly
        aria-label={name}
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <CopyButton label={label} of={text} text={() => text} />
    </>
  );
}
