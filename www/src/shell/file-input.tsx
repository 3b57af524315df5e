// Files come by a drop anywhere, by paste, or from the picker.

import { signal } from "@preact/signals";
import { createRef } from "preact";
import { openFiles, openText } from "../state/opening";

const input = createRef<HTMLInputElement>();
const isDragging = signal(false);

export const pickFiles = () => input.current?.click();

const isInField = ({ target }: Event) =>
  target instanceof Element && target.matches("input[type=text], textarea");

/** Several words, or sets in brackets. A lone word was pasted by mistake. */
const mayBeInstance = (text: string) => /\S\s+\S|[}\]],?[{[\w"]|[}\]]{2}/.test(text);

function receive(event: Event, data: DataTransfer | null) {
  const files = [...(data?.files ?? [])];
  // A spreadsheet puts a picture of the cells on the clipboard beside their text.
  const text = data?.getData("text/plain") ?? "";
  const wantsText =
    event.type === "paste"
      ? mayBeInstance(text) && files.every(({ type }) => type.startsWith("image/"))
      : files.length === 0;
  if (wantsText ? isInField(event) : files.length === 0) return;
  event.preventDefault();
  if (!wantsText) openFiles(files);
  else if (mayBeInstance(text)) openText(text);
}

export function startFileInput() {
  addEventListener("dragover", (event) => {
    event.preventDefault();
    isDragging.value = event.dataTransfer?.types.includes("Files") ?? false;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) isDragging.value = false;
  });
  addEventListener("drop", (event) => {
    isDragging.value = false;
    receive(event, event.dataTransfer);
  });
  addEventListener("paste", (event) => receive(event, event.clipboardData));
}

export function FileInput() {
  return (
    <>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        aria-label="Instance files"
        onChange={({ currentTarget }) => {
          openFiles([...(currentTarget.files ?? [])]);
          // Otherwise the same file could not be picked twice running.
          currentTarget.value = "";
        }}
      />
      {isDragging.value && <div class="drop-hint">Drop it anywhere</div>}
    </>
  );
}
