// The link, and results as files.

import { useSignal } from "@preact/signals";
import { download } from "../download";
import { address } from "../link/address";
import { instanceName } from "../names";
import { attempt } from "../state/notices";
import type { Current } from "../state/session";
import { Button } from "../widgets/fields";

const COVER_FILES = [
  ["text", "Text", "txt"],
  ["csv", "CSV", "csv"],
  ["json", "JSON", "json"],
  ["pace", "PACE", "sol"],
] as const;
const INSTANCE_FILES = [
  ["orlib", "orlib", "orlib.txt"],
  ["rail", "rail", "rail.txt"],
  ["csv", "CSV", "csv"],
  ["lp", "LP", "lp"],
] as const;

function Link({ hasPlaces }: { hasPlaces: boolean }) {
  const copied = useSignal("");
  const { href = location.href, isComplete = true } = address.value ?? {};
  const copy = () =>
    attempt(async () => {
      if (!navigator.clipboard)
        throw new Error("this browser allows no copying here: select the link and copy it");
      await navigator.clipboard.writeText(href);
      copied.value = href;
    });
  return (
    <section>
      <h3>Link</h3>
      <p>
        {isComplete
          ? "It holds the instance, the settings and the seed, so it repeats this run."
          : "It holds the settings and the seed. This instance is too large for a link, so send its file too."}
        {isComplete && hasPlaces && " It has the matrix but not the coordinates, so it shows no map."}
      </p>
      <input
        type="text"
        readOnly
        aria-label="Link to this run"
        value={href}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <div class="row">
        <Button onClick={copy}>Copy link</Button>
        <span role="status">{copied.value === href && "Copied."}</span>
      </div>
    </section>
  );
}

export function SharePanel({ now }: { now: Current }) {
  const { engine, description } = now;
  const stem = instanceName(now)
    .replace(/(\.(txt|csv|tsv|xlsx|json|mps|lp|gz))+$/i, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-");
  const save = (name: string, content: Promise<BlobPart>) =>
    attempt(async () => download(`${stem}-${name}`, new Blob([await content])));
  async function writeCover(format: (typeof COVER_FILES)[number][0]) {
    const answer = await engine.call("answer");
    if (!answer) throw new Error("there is no cover yet");
    return engine.call("writeCover", answer.columns, answer.verdict, format);
  }
  return (
    <>
      <Link hasPlaces={description.hasPlaces} />
      <fieldset class="row">
        <legend>Save the cover</legend>
        {COVER_FILES.map(([format, label, extension]) => (
          <Button key={format} onClick={() => save(`cover.${extension}`, writeCover(format))}>
            {label}
          </Button>
        ))}
      </fieldset>
      <fieldset class="row">
        <legend>Save the run's history</legend>
        <Button onClick={() => save("history.csv", engine.call("writeHistory"))}>CSV</Button>
      </fieldset>
      <fieldset class="row">
        <legend>Save the instance</legend>
        {INSTANCE_FILES.map(([format, label, extension]) => (
          <Button
            key={format}
            onClick={() => save(`instance.${extension}`, engine.call("writeInstance", format, false))}
          >
            {label}
          </Button>
        ))}
      </fieldset>
      {description.isRestricted && (
        <p class="hint">orlib and rail cannot hold required or forbidden columns. CSV and LP keep them.</p>
      )}
      <p class="hint">To save a picture, use the arrow at the top of its view.</p>
    </>
  );
}
