// Where the instance came from, how it was read, and the ways to bring another.

import type { Catalogue, Format } from "../../wasm/coverlab";
import type { FileOrigin } from "../engine/source";
import { columnCount, instanceName, rowCount } from "../names";
import { PreviewPanel } from "../preview";
import { areAllCostsOne, setUnitCosts } from "../state/changes";
import { openPanel } from "../state/navigation";
import { notices } from "../state/notices";
import { dropped, openFile, readAs, refused } from "../state/opening";
import { openPreview } from "../state/preview";
import type { Current } from "../state/session";
import { count, number, percent } from "../text";
import { Button, Check, Choice } from "../widgets/fields";
import { pickFiles } from "../widgets/file-picker";
import { Reach, SitesFile } from "../widgets/reach";
import { Generator } from "./generator";
import { KeptFiles } from "./kept-files";
import { Typing } from "./typing";

interface ReadingProps {
  origin: FileOrigin;
  catalogue: Catalogue;
  /** Absent for a file that could not be read. */
  format?: Format | null | undefined;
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

function seeReading(origin: FileOrigin) {
  openPanel("preview");
  return openPreview(origin);
}

function Reading({ origin, catalogue: { formats }, format = origin.options.format ?? null }: ReadingProps) {
  const choose = (name: string) =>
    readAs(origin, { format: formats.find(([known]) => known === name)?.[0] ?? null });
  const options = formats.map(([name]) => name).filter((name) => name !== "layout" || format === name);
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
      <Button onClick={() => seeReading(origin)}>See how it is read…</Button>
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

export function InstancePanel({ now }: { now: Current }) {
  const { source, description, catalogue } = now;
  const { rows, columns, ones, published, summary } = description;
  const failed = refused.value;
  // The file that the page is asking about comes before the one in the views.
  const withRadius = notices.value.find(({ origin }) => origin?.radii)?.origin ?? source.origin;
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
          <Reading origin={failed.origin} catalogue={catalogue} />
          <Layouts catalogue={catalogue} isOpen={failed.refusal?.kind === "unrecognised"} />
        </section>
      )}
      {"radii" in withRadius && (
        <section>
          <h3>How far a site reaches in {withRadius.name}</h3>
          <Reach origin={withRadius} />
          <SitesFile origin={withRadius} />
        </section>
      )}
      <section>
        <Button onClick={pickFiles}>Choose files…</Button>
        <p class="hint">
          Tables, sets, distances, points, OR-Library files or MPS, gzipped too. You can also drop or paste
          them anywhere. They stay on this computer.
        </p>
        <Typing catalogue={catalogue} />
        {!failed && <Layouts catalogue={catalogue} isOpen={false} />}
      </section>
      <PreviewPanel />
      <section>
        <h3>{instanceName(now)}</h3>
        <p>
          {rowCount(description, rows)}, {columnCount(description, columns)} and {count(ones, "one")} (
          {percent(ones / rows / columns)}).
          {published &&
            ` This is the public benchmark ${published.name}; its best known cost is ${number(published.bestKnown)}.`}
        </p>
        <p data-testid="summary">{summary}</p>
        {"content" in source.origin && (
          <Reading origin={source.origin} catalogue={catalogue} format={description.format} />
        )}
        <Check label="Treat all costs as 1" value={areAllCostsOne(source)} onChange={setUnitCosts} />
      </section>
      <KeptFiles />
      <Generator now={now} />
    </>
  );
}
