// The top bar: which instance, which algorithm, and the transport.

import { ALGORITHMS, instanceName } from "../names";
import { panel } from "../state/display";
import { chooseAlgorithm, generate } from "../state/opening";
import { isDone, isRunning, SPEEDS, speed, step, TOP_SPEED, togglePlay } from "../state/playback";
import { type Current, restart } from "../state/session";
import { number } from "../text";
import { Icon, type IconName } from "../widgets/icon";
import { pickFiles } from "./file-input";

function InstanceMenu({ now }: { now: Current }) {
  const { presets } = now.catalogue;
  function choose(menu: HTMLSelectElement) {
    const preset = presets.find(({ name }) => name === menu.value);
    if (preset) generate(preset.recipe);
    else if (menu.value === "file") pickFiles();
    else panel.value = "instance";
    menu.value = "";
  }
  return (
    <select
      class="instance"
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
    <div class="choosers">
      <InstanceMenu now={now} />
      <span class="size">
        <span title="Rows × columns" data-testid="instance-size">
          {number(rows)} × {number(columns)}
        </span>
        {format && <span data-testid="format">read as {format}</span>}
      </span>
      <select
        aria-label="Algorithm"
        value={now.values.algorithm}
        onChange={({ currentTarget }) => chooseAlgorithm(currentTarget.value)}
      >
        {now.catalogue.algorithms.map((name) => (
          <option key={name} value={name}>
            {name}: {ALGORITHMS[name].about}
          </option>
        ))}
      </select>
    </div>
  );
}

function TransportButton({ icon, label, onClick }: { icon: IconName; label: string; onClick(): unknown }) {
  return (
    <button
      type="button"
      class={onClick === togglePlay ? "primary" : ""}
      title={label}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
      <span>{label}</span>
    </button>
  );
}

export function Transport() {
  const pace = SPEEDS[speed.value]?.label;
  return (
    <div class="transport">
      <TransportButton icon="restart" label="Restart" onClick={restart} />
      <TransportButton icon="back" label="Back" onClick={() => step(-1)} />
      <TransportButton
        icon={isRunning.value ? "pause" : "play"}
        label={isRunning.value ? "Pause" : "Play"}
        onClick={togglePlay}
      />
      <TransportButton icon="step" label="Step" onClick={() => isDone.peek() || step(1)} />
      <div class="speed" title="Speed, in generations or other steps">
        <input
          type="range"
          aria-label="Speed"
          aria-valuetext={pace}
          max={TOP_SPEED}
          value={speed.value}
          onInput={({ currentTarget }) => (speed.value = currentTarget.valueAsNumber)}
        />
        <span aria-hidden="true">{pace}</span>
      </div>
    </div>
  );
}
