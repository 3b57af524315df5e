// Files come by a drop or a paste, anywhere on the page.

import { signal } from "@preact/signals";
import { openFiles, openText } from "../state/opening";

const isDragging = signal(false);

const isInField = ({ target }: Event) =>
  target instanceof Element && target.matches("input:is([type=text], [type=search]), textarea");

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
  if (!wantsText) void openFiles(files);
  else if (mayBeInstance(text)) void openText(text);
}

export function startDropAndPaste() {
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

export const DropHint = () => (isDragging.value ? <div class="drop-hint">Drop it anywhere</div> : null);
