// The lessons: each is a link that sets the page up.

import { LESSONS } from "../lessons";
import { lessonLink } from "../link/fragment";
import { isGenetic } from "../state/playback";
import { type Current, lesson } from "../state/session";
import { Score } from "./practice";
import { SettingControl } from "./setting-control";

export function LessonsPanel({ now }: { now: Current }) {
  const open = lesson.value;
  const controls = now.catalogue.settings.filter(
    ({ name }) => isGenetic.value && open?.controls?.includes(name),
  );
  return (
    <>
      {!open && <p>Each lesson sets the page up, says what to watch, and asks a question.</p>}
      {open && (
        <section data-testid="lesson" key={open.name}>
          <h3>{open.title}</h3>
          {open.paragraphs.map((text) => (
            <p key={text}>{text}</p>
          ))}
          <Score />
          {controls.map((setting) => (
            <SettingControl key={setting.name} now={now} setting={setting} />
          ))}
          <p class="question">{open.question}</p>
          <details>
            <summary>Answer</summary>
            <p>{open.answer}</p>
          </details>
        </section>
      )}
      <ol class="menu numbered">
        {LESSONS.map(({ name, title }) => (
          <li key={name}>
            <a href={lessonLink(name)} aria-current={name === open?.name}>
              {title}
            </a>
          </li>
        ))}
      </ol>
    </>
  );
}
