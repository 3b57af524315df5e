// The lessons: each is a link that sets the page up.

import { LESSONS } from "../lessons";
import { lessonLink } from "../link/fragment";
import { lesson } from "../state/session";
import { Score } from "./practice";

export function LessonsPanel() {
  const open = lesson.value;
  return (
    <>
      {open && (
        <section data-testid="lesson" key={open.name}>
          <h3>{open.title}</h3>
          {open.paragraphs.map((text) => (
            <p key={text}>{text}</p>
          ))}
          <Score />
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
