// Which instance, and which algorithm.

import { ALGORITHMS, instanceName } from "../names";
import { chooseAlgorithm } from "../state/changes";
import { openPanel } from "../state/navigation";
import { generate } from "../state/opening";
import type { Current } from "../state/session";
import { mayChange } from "../state/staging";
import { number } from "../text";
import { Button } from "../widgets/fields";
import { pickFiles } from "../widgets/file-picker";
import { PanelButton } from "./navigation";

function InstanceMenu({ now }: { now: Current }) {
  const { presets } = now.catalogue;
  function choose(menu: HTMLSelectElement) {
    const preset = presets.find(({ name }) => name === menu.value);
    if (preset) void generate(preset.recipe);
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

export function Choosers({ now }: { now: Current }) {
  const { rows, columns, format } = now.description;
  return (
    <>
      <InstanceMenu now={now} />
      <span class="size">
        <span title="Rows × columns" data-testid="instance-size">
          {number(rows)} × {number(columns)}
        </span>
        {format && <span data-testid="format">read as {format}</span>}
      </span>
      <span class="bring">
        <Button onClick={pickFiles}>Open…</Button>
        <PanelButton name="instance" icon="write" hint="Type, paste or generate a problem" />
      </span>
      <select
        class="algorithm-menu"
        aria-label="Algorithm"
        value={now.values.algorithm}
        disabled={!mayChange("algorithm")}
        onChange={({ currentTarget }) => chooseAlgorithm(currentTarget.value)}
      >
        {now.catalogue.algorithms.map((name) => (
          <option key={name} value={name}>
            {name}: {ALGORITHMS[name].about}
          </option>
        ))}
      </select>
    </>
  );
}
