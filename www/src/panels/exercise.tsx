// An exercise that came in a link. Anyone can write one, so it is marked, and is only ever text.

import type { Exercise } from "../link/staging";
import type { Current } from "../state/session";
import { Explained } from "../widgets/terms";
import { NamedControls } from "./setting-control";

export function Question({ question, answer }: { question: string; answer: string }) {
  return (
    <>
      {question && <p class="question">{question}</p>}
      {answer && (
        <details>
          <summary>Answer</summary>
          <p>
            <Explained text={answer} />
          </p>
        </details>
      )}
    </>
  );
}

export function ExerciseSheet({ now, exercise }: { now: Current; exercise: Exercise }) {
  const { title, text, controls, question, answer } = exercise;
  return (
    <section class="authored" data-testid="exercise">
      <p class="hint">Written by the author of this link, not by Coverlab</p>
      {title && <h2>{title}</h2>}
      {text && <p>{text}</p>}
      <NamedControls now={now} names={controls} />
      <Question key={question} question={question} answer={answer} />
    </section>
  );
}
