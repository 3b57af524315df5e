// A button for each kind of file that a cover can be saved as.

import type { Answer, Saved } from "../../wasm/coverlab";
import { download } from "../download";
import { fileStem } from "../names";
import { place } from "../state/navigation";
import { attempt } from "../state/notices";
import type { Current } from "../state/session";
import { Button } from "./fields";

const FILES = [
  ["text", "Text", "txt"],
  ["csv", "CSV", "csv"],
  ["json", "JSON", "json"],
  ["pace", "PACE", "sol"],
] as const;

interface Props {
  now: Current;
  saved: Saved;
  cover(): Answer | null | Promise<Answer | null>;
}

export function SaveCover({ now, saved, cover }: Props) {
  // Beside the answer, the same labels would pass for its files.
  const prefix = saved === "watched" && place.value === "answer" ? "Watched run: " : "";
  const save = ([format, , extension]: (typeof FILES)[number]) =>
    attempt(async () => {
      const answer = await cover();
      if (!answer) throw new Error("there is no cover yet");
      const content = await now.engine.call("writeCover", answer.columns, answer.verdict, saved, format);
      const name = saved === "answer" ? saved : `watched-${answer.verdict.algorithm}-run`;
      download(`${fileStem(now)}-${name}.${extension}`, new Blob([content]));
    });
  return (
    <fieldset class="row">
      <legend>{saved === "answer" ? "Save the answer" : "Save the cover of the watched run"}</legend>
      {FILES.map((file) => (
        <Button key={file[0]} onClick={() => save(file)}>
          {prefix}
          {file[1]}
        </Button>
      ))}
    </fieldset>
  );
}
