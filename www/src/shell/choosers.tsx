// Which instance, and which algorithm.

import { forgetFiles, keptFiles, keptName } from "../address/kept-files";
import { instanceName } from "../names";
import { openPanel, place } from "../state/navigation";
import { attempt, notify } from "../state/notices";
import { generate, openFile } from "../state/opening";
import type { Current } from "../state/session";
import { openLesson } from "../state/staging";
import { capitalised, number, plural } from "../text";
import { AlgorithmMenu } from "../widgets/algorithm-menu";
import { Button } from "../widgets/fields";
import { pickFiles } from "../widgets/file-picker";
import { PanelButton } from "./navigation";

async function forgetAll() {
  await forgetFiles();
  notify({ topic: "action", isError: false, text: "This browser no longer keeps any of your files." });
}

function InstanceMenu({ now }: { now: Current }) {
  const { presets } = now.catalogue;
  function choose(menu: HTMLSelectElement) {
    const preset = presets.find(({ name }) => name === menu.value);
    const kept = keptFiles.peek().find(({ key }) => `kept:${key}` === menu.value);
    if (preset) void generate(preset.recipe);
    else if (kept) void openFile(kept);
    else if (menu.value === "forget") void attempt(forgetAll);
    // WebKit opens no dialog from a menu, so the panel's button is there for it.
    else openPanel("instance");
    if (menu.value === "file") pickFiles();
    menu.value = "";
  }
  return (
    <select
      class="instance-menu"
      aria-label="Instance"
      value=""
      onChange={({ currentTarget }) => choose(currentTarget)}
    >
      <option value="">{instanceName(now)}</option>
      <option value="file">Open a file…</option>
      <option value="generate">Generate or paste…</option>
      {keptFiles.value.length > 0 && (
        <optgroup label="Kept in this browser">
          {keptFiles.value.map((origin) => (
            <option key={origin.key} value={`kept:${origin.key}`}>
              {keptName(origin)}
            </option>
          ))}
          <option value="forget">Forget these files</option>
        </optgroup>
      )}
      {[...new Set(presets.map(({ group }) => group))].map((group) => (
        <optgroup key={group} label={group}>
          {presets
            .filter((preset) => preset.group === group)
            .map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

/** A lesson has its own instance, and offers the algorithm itself where it needs another. */
export function Choosers({ now }: { now: Current }) {
  const { rows, columns, format, nouns } = now.description;
  const size = (
    <span class="size">
      <span title={`${capitalised(plural(nouns[1]))} × ${plural(nouns[0])}`} data-testid="instance-size">
        {number(rows)} × {number(columns)}
      </span>
      {format && <span data-testid="format">read as {format}</span>}
    </span>
  );
  if (openLesson.value) return <span class="unseen">{size}</span>;
  return (
    <>
      <InstanceMenu now={now} />
      {size}
      <span class="bring">
        <Button onClick={pickFiles}>Open…</Button>
        <PanelButton name="instance" icon="write" hint="Type, paste or generate a problem" />
      </span>
      {place.value !== "answer" && <AlgorithmMenu now={now} />}
    </>
  );
}
