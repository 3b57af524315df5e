// The form for what an experiment compares: one setting's values, or each arm's own settings.

import { useSignal } from "@preact/signals";
import { LESSONS } from "../lessons/course";
import { needsCode } from "../link/code";
import { optionText } from "../operators";
import { isEditorOpen } from "../state/code";
import { outline, plan, revisePlan } from "../state/experiment";
import {
  type Arm,
  armsOf,
  type Change,
  type Comparable,
  LETTERS,
  listing,
  OPERATOR,
  valuesToTry,
  variedIn,
  varying,
} from "../state/plans";
import type { Current } from "../state/session";
import { Button, Check, Choice, Field } from "../widgets/fields";
import { IconButton } from "../widgets/icon";

const OWN_SETTINGS = "";
const SWITCH = [
  ["false", "off"],
  ["true", "on"],
] as const;

const comparable = ({ catalogue, code }: Current): Comparable[] => [
  ...(code !== null || isEditorOpen.value || needsCode(plan.value) ? [OPERATOR] : []),
  ...catalogue.settings.filter(({ name }) => name !== "covers"),
];

/** What the lessons let their reader change or compare, and the population, which the first plan varies. */
const TAUGHT = new Set([
  OPERATOR.name,
  "population",
  ...LESSONS.flatMap(({ controls = [], experiment = {} }) => [...controls, variedIn(experiment)]),
]);

interface ValueProps {
  label: string;
  /** None where a link names a setting that does not exist. */
  setting: Comparable | undefined;
  value: string;
  onChange(value: string): void;
}

function Value({ setting, ...props }: ValueProps) {
  const kind = setting?.kind;
  if (kind?.type !== "flag" && kind?.type !== "choice") return <Field {...props} />;
  const options =
    kind.type === "flag"
      ? SWITCH
      : kind.options.map((name) => [name, optionText(setting?.name ?? "", name)] as const);
  // A link may spell a value in another way, such as `on`.
  const isListed = options.some(([value]) => value === props.value);
  return <Choice {...props} options={isListed ? options : [...options, props.value]} />;
}

function OwnSettings({
  now,
  letter,
  arm,
  onChange,
}: {
  now: Current;
  letter: string;
  arm: Arm;
  onChange(arm: Arm): void;
}) {
  const settings = comparable(now);
  function add(select: HTMLSelectElement) {
    const setting = settings.find(({ name }) => name === select.value);
    select.value = "";
    if (!setting) return;
    const inForce: Record<string, unknown> = { operator: "builtIn", ...now.settings, ...now.values };
    const other = valuesToTry(setting, inForce).findLast((value) => value !== String(inForce[setting.name]));
    onChange([...arm, [setting.name, other ?? ""]]);
  }
  const row = ([name, value]: Change, index: number) => {
    const setting = settings.find((known) => known.name === name);
    const label = setting?.label ?? name;
    return (
      <div class="removable" key={name}>
        <Value
          label={label}
          setting={setting}
          value={value}
          onChange={(given) => onChange(arm.with(index, [name, given]))}
        />
        <IconButton
          icon="minus"
          label={`Drop ${label} from arm ${letter}`}
          onClick={() => onChange(arm.toSpliced(index, 1))}
        />
      </div>
    );
  };
  return (
    <>
      {arm.map(row)}
      <select
        aria-label={`Change a setting in arm ${letter}`}
        onChange={({ currentTarget }) => add(currentTarget)}
      >
        <option value="">Change a setting…</option>
        {settings
          .filter(({ name }) => arm.every(([own]) => own !== name))
          .map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
      </select>
    </>
  );
}

export function ArmsForm({ now }: { now: Current }) {
  const [arms, varied, settings] = [armsOf(plan.value), variedIn(plan.value), comparable(now)];
  const named = (wanted: string | undefined) => settings.find(({ name }) => name === wanted);
  const [setting, showsAll] = [named(varied), useSignal(false)];
  const values = (all: readonly Arm[]) => all.map((arm) => arm[0]?.[1] ?? "");
  const setArms = (all: readonly Arm[]) =>
    revisePlan(varied === undefined ? listing(all) : varying(varied, values(all)));
  function choose(name: string) {
    const chosen = named(name);
    revisePlan(chosen ? varying(name, valuesToTry(chosen, now.values)) : listing(arms));
  }
  function addArm() {
    if (!setting) return setArms([...arms, []]);
    const [taken, { kind }] = [values(arms), setting];
    const doubled = String(2 * Math.max(...taken.map(Number).filter(Number.isFinite)));
    const offered = kind.type === "choice" ? kind.options : [...valuesToTry(setting, now.values), doubled];
    setArms([...arms, [[setting.name, offered.find((value) => !taken.includes(value)) ?? doubled]]]);
  }
  const { kind } = setting ?? {};
  const most = kind?.type === "flag" ? 2 : kind?.type === "choice" ? kind.options.length : Infinity;
  const row = (arm: Arm, index: number) => {
    const letter = LETTERS[index] ?? String(index + 1);
    const replace = (changed: Arm) => setArms(arms.with(index, changed));
    const remove = (
      <IconButton
        icon="close"
        label={`Remove arm ${letter}`}
        disabled={arms.length <= 2}
        onClick={() => setArms(arms.toSpliced(index, 1))}
      />
    );
    return varied === undefined ? (
      // biome-ignore lint/a11y/useSemanticElements: a legend cannot share its line with a button.
      <div class="arm" role="group" aria-label={`Arm ${letter}`} key={letter}>
        <div class="removable">
          <p>
            <b>Arm {letter}</b> <small>{outline.value?.labels[index]}</small>
          </p>
          {remove}
        </div>
        <OwnSettings now={now} letter={letter} arm={arm} onChange={replace} />
      </div>
    ) : (
      <div class="removable" key={letter}>
        <Value
          label={`Arm ${letter}`}
          setting={setting}
          value={arm[0]?.[1] ?? ""}
          onChange={(value) => replace([[varied, value]])}
        />
        {remove}
      </div>
    );
  };
  const offered = settings.filter(({ name }) => showsAll.value || TAUGHT.has(name) || name === varied);
  const options = offered.map(({ name, label }) => [name, label] as const);
  return (
    <section class="arms">
      <Choice
        label="Vary"
        help={setting?.help ?? "Each arm changes what it likes of the shared settings."}
        value={varied ?? OWN_SETTINGS}
        options={[...options, [OWN_SETTINGS, "Several settings"]]}
        onChange={choose}
      />
      <Check
        label={`Offer all ${settings.length} settings`}
        value={showsAll.value}
        onChange={(isOn) => (showsAll.value = isOn)}
      />
      {arms.map(row)}
      <Button disabled={arms.length >= Math.min(most, LETTERS.length)} onClick={addArm}>
        Add an arm
      </Button>
    </section>
  );
}
