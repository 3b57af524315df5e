// A lecturer's own exercise: its words, views, settings and pause, as a link, a QR code or a frame.

import { useId } from "preact/hooks";
import { link, pageAddress } from "../address";
import { travels } from "../address/packing";
import { writeLink } from "../link/fragment";
import { type Staging, TEXT_LIMITS, TEXT_NAMES, type TextName } from "../link/staging";
import { ALGORITHMS } from "../names";
import { choose, draft, revise } from "../state/authoring";
import { generation, shown } from "../state/playback";
import type { Current } from "../state/session";
import { position } from "../state/slow-motion";
import { capitalised, number } from "../text";
import { applicable, VIEWS } from "../views/registry";
import { Copyable } from "../widgets/copy-button";
import { Check } from "../widgets/fields";
import { QrButton } from "../widgets/qr-code";

const LINES: Record<TextName, number> = { title: 1, text: 4, question: 2, answer: 2 };

function Words({ name }: { name: TextName }) {
  const [id, text, limit] = [useId(), draft.value[name], TEXT_LIMITS[name]];
  return (
    <div class="words">
      <label for={id}>{name === "answer" ? "Folded answer" : capitalised(name)}</label>
      <small id={`${id}-limit`}>
        {number(text.length)} of {number(limit)} characters
      </small>
      <textarea
        id={id}
        aria-describedby={`${id}-limit`}
        rows={LINES[name]}
        maxLength={limit}
        value={text}
        onInput={({ currentTarget }) => revise({ [name]: currentTarget.value.slice(0, limit) })}
      />
    </div>
  );
}

function Choices({ list, options }: { list: "views" | "controls"; options: (readonly [string, string])[] }) {
  return options.map(([name, label]) => (
    <Check
      key={name}
      label={label}
      value={draft.value[list].includes(name)}
      onChange={(isOn) => choose(list, name, isOn)}
    />
  ));
}

function Views() {
  const now = shown.value;
  const names = Object.entries(VIEWS).flatMap(([name, { kind }]) => {
    const applies =
      now &&
      applicable([kind === "slow" ? "pseudocode" : name], now).includes(
        kind === "slow" ? "pseudocode" : name,
      );
    return kind !== "compare" && (applies || draft.value.views.includes(name)) ? [name] : [];
  });
  const title = (name: string) => `${VIEWS[name]?.title}${draft.value.views[0] === name ? " (largest)" : ""}`;
  return <Choices list="views" options={names.map((name) => [name, title(name)] as const)} />;
}

function stagingOf(isEmbedded: boolean): Staging {
  const { views, pausesHere, address: _, ...exercise } = draft.value;
  const slow = pausesHere ? position.value : undefined;
  return {
    exercise,
    views: views.length > 0 ? views : undefined,
    at: pausesHere ? generation.value : undefined,
    step: slow && [slow.birth + 1, slow.step + 1],
    isEmbedded,
  };
}

const asAttribute = (text: string) =>
  text.replace(/[&"<>]/g, (letter) => `&#${letter.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

function Results() {
  if (!link.value) return null;
  const run = link.value;
  const base = draft.value.address.trim().split("#")[0] || pageAddress;
  const [whole, framed] = [false, true].map(
    (isEmbedded) => base + writeLink({ ...run, staging: stagingOf(isEmbedded) }),
  );
  const title = asAttribute(draft.value.title || "Coverlab");
  const snippet = `<iframe src="${asAttribute(framed ?? "")}" title="${title}" width="800" height="500" allowfullscreen></iframe>`;
  return (
    <section>
      <h3>Hand it out</h3>
      {!travels(run.instance) && (
        <p class="verdict open">This instance is too large for a link, so hand out its file too.</p>
      )}
      {pageAddress.startsWith("file:") && (
        <label class="words">
          <small>
            This page is a file on your computer. If students find it on the web, give its address:
          </small>
          <input
            type="text"
            value={draft.value.address}
            onInput={({ currentTarget }) => revise({ address: currentTarget.value })}
          />
        </label>
      )}
      <Copyable name="Link to the exercise" label="Copy link" text={whole ?? ""} />
      <div class="row">
        <QrButton text={whole ?? ""} />
        <a
          href={pageAddress + writeLink({ ...run, staging: stagingOf(false) })}
          target="_blank"
          rel="noopener"
        >
          See it as a student
        </a>
      </div>
      <Copyable name="Iframe snippet" label="Copy iframe snippet" text={snippet} />
    </section>
  );
}

function Pause({ now }: { now: Current }) {
  const slow = position.value;
  const moment = `${ALGORITHMS[now.values.algorithm].step} ${number(generation.value)}`;
  return (
    <Check
      label="Pause where the page is now"
      help={`That is ${slow ? `after ${moment}, in slow motion at offspring ${slow.birth + 1}, step ${slow.step + 1}` : `at ${moment}`}. Step, or use slow motion, to choose another moment.`}
      value={draft.value.pausesHere}
      onChange={(pausesHere) => revise({ pausesHere })}
    />
  );
}

export function AuthorPanel({ now }: { now: Current }) {
  return (
    <>
      <section>
        <p class="hint">
          It uses the instance, the settings and the seed on the page. Every part is optional.
        </p>
        {TEXT_NAMES.map((name) => (
          <Words key={name} name={name} />
        ))}
        <details>
          <summary>Views to show</summary>
          <p class="hint">The first that you tick is the largest.</p>
          <Views />
        </details>
        <details>
          <summary>Settings that students may change</summary>
          <Choices
            list="controls"
            options={now.catalogue.settings.map(({ name, label }) => [name, label] as const)}
          />
        </details>
        <Pause now={now} />
      </section>
      <Results />
    </>
  );
}
