// One setting as a form control. A change starts the run again.

import { computed } from "@preact/signals";
import type { Setting } from "../../wasm/coverlab";
import type { Settings } from "../engine/source";
import { optionText } from "../operators";
import { isGenetic, shown } from "../state/playback";
import { type Current, changeSettings } from "../state/session";
import { openLesson } from "../state/staging";
import { Check, Choice, Field } from "../widgets/fields";

const CHANCES = ["reproduction", "crossover", "mutation"];

const REPAIR_ON_A_BUDGET =
  "Drop what covers the least for its cost until the budget is kept, and spend the rest on the best bargains.";

/** As one text, so that a snapshot with the same names redraws no form. */
const applicable = computed(() => shown.value?.snapshot.applicable.join(" "));

/** Whether the setting has an effect, given the others. */
export const applies = ({ name }: Setting) => applicable.value?.split(" ").includes(name) ?? false;

/** The latest chance, and the one before it if they leave room, stay as typed; the solver fits the rest. */
function changed(settings: Settings, name: string, value: string | boolean) {
  const entries = Object.entries(settings).filter(([other]) => other !== name);
  const earlier = entries.findLast(([other]) => CHANCES.includes(other));
  const fits = earlier && Number(earlier[1]) + Number(value) <= 1;
  const kept = entries.filter(
    (entry) => !CHANCES.includes(name) || !CHANCES.includes(entry[0]) || (fits && entry === earlier),
  );
  return Object.fromEntries([...kept, [name, value]]);
}

export function SettingControl({
  now,
  setting: { name, label, title, alias, symbol, help, kind },
}: {
  now: Current;
  setting: Setting;
}) {
  const value = now.values[name];
  const onChange = (given: string | boolean) => changeSettings((settings) => changed(settings, name, given));
  // A lesson shows a symbol only if its text explains it.

  const isUnexplained =
    symbol && openLesson.value?.paragraphs.join(" ").split(/\W/).includes(symbol) === false;
  const told = name === "repair" && now.description.aim === "budget" ? REPAIR_ON_A_BUDGET : help;
  const common = {
    label: isUnexplained ? [title, alias].filter(Boolean).join(", ") : label,
    help: told,
    onChange,
  };
  if (typeof value === "boolean") return <Check {...common} value={value} />;
  return kind.type === "choice" ? (
    <Choice
      {...common}
      value={value}
      options={kind.options.map((option) => [option, optionText(name, option)])}
    />
  ) : (
    <Field {...common} value={value} />
  );
}

/** The controls of the settings with these names, in the table's order. One of them may hide another. */
export function NamedControls({ now, names }: { now: Current; names: readonly string[] }) {
  const settings = now.catalogue.settings
    .filter(({ name }) => name !== "algorithm" && names.includes(name))
    .filter((setting) => applies(setting) || !setting.needs.some(([other]) => names.includes(other)));
  return isGenetic.value
    ? settings.map((setting) => <SettingControl key={setting.name} now={now} setting={setting} />)
    : null;
}
