// Where the instance came from, how it was read, and the ways to bring another.

import { useSignal } from "@preact/signals";
import type { Catalogue, Format } from "../../wasm/coverlab";
import type { FileOrigin } from "../engine/source";
import { instanceName } from "../names";
import { pickFiles } from "../shell/file-input";
import { attempt, complain } from "../state/notices";
import { adjust, dropped, openFile, openText, readAs, refused } from "../state/opening";
import type { Current } from "../state/session";
import { count, number, percent } from "../text";
import { Button, Check, Choice, Field } from "../widgets/fields";
import { Generator } from "./generator";

interface ReadingProps {
  origin: FileOrigin;
  catalogue: Catalogue;
  /** Absent for a file that could not be read. */
  format?: Format | null | undefined;
}

const NEEDS_RADIUS: readonly Format[] = ["distances", "trips", "points"];

function Radius({ origin, format }: { origin: FileOrigin; format: Format }) {
  const change = (text: string) => {
    // 1,500 may be one and a half, or fifteen hundred.
    const radius = /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(text)
      ? Number.NaN
      : Number(text.replace(",", ".") || "none");
    if (radius >= 0) readAs(origin, { ...origin.options, format, radius, dropUncovered: false });
    else complain("instance", `The radius must be a number such as 12 or 2.5, but is "${text}".`);
  };
  return (
    <Field
      label="Radius"
      help="A site covers what is at most this far away. For latitude and longitude it is kilometres."
      value={origin.options.radius ?? ""}
      onChange={change}
    />
  );
}

function Sites({ origin }: { origin: FileOrigin }) {
  const readWith = (sites: Uint8Array | null) =>
    readAs(origin, { ...origin.options, format: "points", sites });
  const choose = (file: File | undefined) =>
    attempt(async () => file && readWith(new Uint8Array(await file.arrayBuffer())));
  if (origin.options.sites) return <Button onClick={() => readWith(null)}>Remove the file of sites</Button>;
  return (
    <label class="field">
      <small>Every point is a site too, unless a second file gives the sites:</small>
      <input
        type="file"
        aria-label="Sites"
        onChange={({ currentTarget }) => choose(currentTarget.files?.[0])}
      />
    </label>
  );
}

function Layouts({ catalogue: { formats }, isOpen }: { catalogue: Catalogue; isOpen: boolean }) {
  return (
    <details open={isOpen}>
      <summary>The layouts that can be read</summary>
      {formats.map(([name, help, example]) => (
        <div key={name} class="field">
          <small>
            {name}: {help}
          </small>
          <pre>{example}</pre>
        </div>
      ))}
    </details>
  );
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
      {format && NEEDS_RADIUS.includes(format) && <Radius origin={origin} format={format} />}
      {format === "points" && <Sites origin={origin} />}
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
      <summary>Paste or type a table or sets</summary>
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
  const { rows, columns, ones, published, summary } = description;
  const failed = refused.value;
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
      {failed && (
        <section aria-label="The file that was not read">
          <h3>Try {failed.origin.name} again</h3>
          <Reading
            origin={failed.origin}
            catalogue={catalogue}
            format={
              failed.refusal?.kind === "noRadius" ? failed.refusal.choices[0]?.options.format : undefined
            }
          />
          <Layouts catalogue={catalogue} isOpen={failed.refusal?.kind === "unrecognised"} />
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
        <p data-testid="summary">{summary}</p>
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
          Drop or paste anywhere: tables, sets, distances, points, OR-Library files or MPS, gzipped too. They
          stay on this computer.
        </p>
        <Button onClick={pickFiles}>Choose files…</Button>
        <Paste />
        {!failed && <Layouts catalogue={catalogue} isOpen={false} />}
      </section>
      <Generator now={now} />
    </>
  );
}
