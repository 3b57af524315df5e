// The link, and results as files.

import { address, link } from "../address";
import { holdsMatrix, travels } from "../address/packing";
import { download } from "../download";
import { fileStem } from "../names";
import { isRestricted } from "../state/alternatives";
import { openPanel, place, visit } from "../state/navigation";
import { attempt } from "../state/notices";
import type { Current } from "../state/session";
import { Copyable } from "../widgets/copy-button";
import { Button } from "../widgets/fields";
import { QrButton } from "../widgets/qr-code";
import { SaveCover } from "../widgets/save-cover";

const INSTANCE_FILES = [
  ["orlib", "orlib", "orlib.txt"],
  ["rail", "rail", "rail.txt"],
  ["csv", "CSV", "csv"],
  ["lp", "LP", "lp"],
] as const;

function Link({ hasPlaces }: { hasPlaces: boolean }) {
  const isComplete = travels(link.value?.instance);
  return (
    <section>
      <h3>Link</h3>
      <p>
        {isComplete
          ? "It holds the instance, the settings and the seed, so it repeats this run."
          : "It holds the settings and the seed. This instance is too large for a link, so send its file too."}
        {hasPlaces &&
          holdsMatrix(link.value?.instance) &&
          " The coordinates do not fit, so it shows no map. A saved plan has them."}
      </p>
      <Copyable name="Link to this run" label="Copy link" text={address.value} />
      <div class="row">
        <QrButton text={address.value} />
        <Button onClick={() => openPanel("author")}>Make an exercise or a frame…</Button>
      </div>
    </section>
  );
}

export function SharePanel({ now }: { now: Current }) {
  const { engine, description } = now;
  const isOnAnswer = place.value === "answer";
  const save = (name: string, content: Promise<BlobPart>) =>
    attempt(async () => download(`${fileStem(now)}-${name}`, new Blob([await content])));
  return (
    <>
      <Link hasPlaces={description.hasPlaces} />
      {isOnAnswer && (
        <p>
          For the plan on show, use <b>Save the plan</b> or <b>Export</b>. The cover below is another one,
          from the run in Watch.
        </p>
      )}
      <SaveCover now={now} saved="watched" cover={() => engine.call("answer")} />
      {!isOnAnswer && (
        <p class="hint">
          It may be far from the best. That is under{" "}
          <button type="button" class="link" onClick={() => visit("answer")}>
            the answer
          </button>
          .
        </p>
      )}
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
      {(description.isRestricted || isRestricted(now.source)) && (
        <p class="hint">orlib and rail cannot hold required or forbidden columns. CSV and LP keep them.</p>
      )}
      {description.aim === "times" && (
        <p class="hint">orlib and rail cover each row once. CSV and LP keep how often each is needed.</p>
      )}
      {["share", "budget"].includes(description.aim) && (
        <p class="hint">None of these holds a share or a budget, but the link does. CSV keeps the weights.</p>
      )}
      <p class="hint">To save a picture, use the arrow at the top of its view.</p>
    </>
  );
}
