// The browser's own dialog for files. It opens only from a click or a key press.

import { createRef } from "preact";
import { openFiles } from "../state/opening";

const input = createRef<HTMLInputElement>();

export const pickFiles = () => input.current?.click();

export function FilePicker() {
  return (
    <input
      ref={input}
      type="file"
      multiple
      hidden
      aria-label="Instance files"
      onChange={({ currentTarget }) => {
        void openFiles([...(currentTarget.files ?? [])]);
        // Otherwise the same file could not be picked twice running.
        currentTarget.value = "";
      }}
    />
  );
}
