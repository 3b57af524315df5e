// The settings, as the solver's own table lists them.

import type { Setting } from "../../wasm/coverlab";
import { drawAnotherSeed, resetTo } from "../state/changes";
import { possibleIslands, setIslands, wantsIslands } from "../state/islands";
import { isGenetic } from "../state/playback";
import type { Current } from "../state/session";
import { exercise, unstage } from "../state/staging";
import { Button, Check } from "../widgets/fields";
import { Plan } from "./plan";
import { applies, NamedControls, SettingControl } from "./setting-control";

const OPERATORS = ["operators", "Selection, variation and replacement"];
const SWITCHES = ["switches", "Improvements, one switch each"];

/** The groups and their titles. What the algorithm is about comes first. */
const groupsOf = ({ values }: Current) =>
  values.algorithm === "textbook"
    ? [OPERATORS, ["paper", "Population, penalty and stopping"], SWITCHES]
    : [["paper", "The paper's parameters"], OPERATORS, SWITCHES];

export function SettingsPanel({ now }: { now: Current }) {
  const { algorithm, seed: _, ...changes } = now.settings;
  const controls = (wanted: (setting: Setting) => boolean) =>
    now.catalogue.settings
      .filter((setting) => wanted(setting) && applies(setting))
      .map((setting) => <SettingControl key={setting.name} now={now} setting={setting} />);
  if (exercise.value) {
    return (
      <section>
        <p class="hint">The author of this exercise chose the settings that can be changed.</p>
        <NamedControls now={now} names={exercise.value.controls} />
        <Button onClick={unstage}>Leave the exercise</Button>
      </section>
    );
  }
  if (!isGenetic.value) {
    return (
      <>
        <section>
          <p class="hint">The {algorithm} algorithm needs no seed: it runs the same way every time.</p>
          {controls(({ name }) => name === "presolve")}
        </section>
        <Plan now={now} />
      </>
    );
  }
  return (
    <>
      <section>
        <p class="hint">A change starts the run again.</p>
        {controls(({ name }) => name === "seed")}
        <div class="row">
          <Button onClick={drawAnotherSeed}>Draw another</Button>
          <Button disabled={Object.keys(changes).length === 0} onClick={() => resetTo(now.values.algorithm)}>
            Reset to {algorithm}
          </Button>
        </div>
      </section>
      {groupsOf(now).map(([name, title]) => (
        <section key={name}>
          <h3>{title}</h3>
          {controls((one) => one.group === name && !now.catalogue.specialists.includes(one.name))}
        </section>
      ))}
      <Plan now={now} />
      <section>
        <h3>All cores</h3>
        <Check
          label={`One island per core (${possibleIslands.value})`}
          help="At top speed, islands evolve apart and trade their best covers. Such a run cannot be repeated."
          value={wantsIslands.value}
          disabled={possibleIslands.value < 2}
          onChange={setIslands}
        />
      </section>
    </>
  );
}
