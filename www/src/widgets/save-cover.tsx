// A button for each kind of file that a cover can be saved as.

import type { Answer } from "../../wasm/coverlab";
import { download } from "../download";
import { fileStem } from "../names";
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
  legend: string;
  cover(): Answer | null | Promise<Answer | null>;
}

export function SaveCover({ now, legend, cover }: Props) {
  const save = ([format, , extension]: (typeof FILES)[number]) =>
    attempt(async () => {
      const answer = await cover();
      if (!answer) throw new Error("there is no cover yet");
      const content = await now.engine.call("writeCover", answer.columns, answer.verdict, format);
      download(`${fileStem(now)}-cover.${extension}`, new Blob([content]));
    });
  return (
    <fieldset class="row">
      <legend>{legend}</legend>
      {FILES.map((file) => (
        <Button key={file[0]} onClick={() => save(file)}>
          {file[1]}
        </Button>
      ))}
    </fieldset>
  );
}
