// Where the instance came from, how it was read, and the ways to bring another.

import { useSignal } from "@preact/signals";
import type { Catalogue, Format } from "../../wasm/coverlab";
import type { FileOrigin } from "../engine/source";
import { instanceName } from "../names";
import { pickFiles } from "../shell/file-input";
import { adjust, dropped, openFile, openText, readAs, refused } from "../state/opening";
import type { Current } from "../state/session";
import { count, number, percent } from "../text";
import { Button, Check, Choice } from "../widgets/fields";
import { Generator } from "./generator";

interface ReadingProps {
  origin: FileOrigin;
  catalogue: Catalogue;
  /** Absent for a file that could not be read. */
  format?: Format | null;
}

function Reading({ origin, catalogue: { formats }, format = origin.options.format ?? null }: ReadingProps) {
  const choose = (name: string) =>
    readAs(origin, { format: formats.find(([known]) => known === name)?.[0] ?? null });
  const options = formats.map(([name]) => name);
  const help = formats.find(([name]) => name === format)?.[1] ?? "";
  return (
    <>
      <Choice
        label="Read as"
        help={help}
        value={format ?? "detect"}
        options={["detect", ...options]}
        onChange={choose}
      />
      {format === "table" && (
        <Check
          label="Transpose"
          help="The sets run down the side, and what they cover runs across."
          value={origin.options.transpose ?? false}
          onChange={(transpose) => readAs(origin, { ...origin.options, format, transpose })}
        />
      )}
    </>
  );
}

function Paste() {
  const text = useSignal("");
  return (
    <details>
      <summary>Paste or type a table</summary>
      <textarea
        aria-label="Cells from a spreadsheet"
        rows={5}
        placeholder={"    ,A,B,C\ncost,2,3,4\nx   ,1,0,1\ny   ,0,1,1"}
        value={text.value}
        onInput={({ currentTarget }) => (text.value = currentTarget.value)}
      />
      <Button onClick={() => openText(text.value)}>Read it</Button>
    </details>
  );
}

export function InstancePanel({ now }: { now: Current }) {
  const { source, description, catalogue } = now;
  const { rows, columns, ones, published } = description;
  return (
    <>
      {dropped.value.length > 0 && (
        <section aria-label="Dropped files">
          <h3>Choose one of your files</h3>
          <ul class="menu">
            {dropped.value.map((origin) => (
              <li key={origin.key}>
                <button
                  type="button"
                  aria-current={origin === source.origin}
                  onClick={() => openFile(origin)}
                >
                  {origin.name}
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
      {refused.value && (
        <section>
          <h3>Try {refused.value.name} again</h3>
          <Reading origin={refused.value} catalogue={catalogue} />
        </section>
      )}
      <section>
        <h3>{instanceName(now)}</h3>
        <p>
          {count(rows, "row")}, {count(columns, "column")} and {count(ones, "one")} (
          {percent(ones / rows / columns)}).
          {published &&
            ` This is the public benchmark ${published.name}; its best known cost is ${number(published.bestKnown)}.`}
        </p>
        {"content" in source.origin && (
          <Reading origin={source.origin} catalogue={catalogue} format={description.format} />
        )}
        <Check
          label="Treat all costs as 1"
          value={source.unitCosts}
          onChange={(unitCosts) => adjust({ unitCosts })}
        />
      </section>
      <section>
        <h3>Bring your own</h3>
        <p>
          Drop files or paste cells anywhere: OR-Library files, CSV, xlsx or MPS, gzipped too. They stay on
          this computer.
        </p>
        <Button onClick={pickFiles}>Choose files…</Button>
        <Paste />
      </section>
      <Generator now={now} />
    </>
  );
}
