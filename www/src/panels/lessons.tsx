// The course: the lesson that is open, and the list of them. Each is a link that sets the page up.

import { isSameRecipe } from "../engine/source";
import { RunButton } from "../experiment/run-button";
import { LESSONS } from "../lessons/course";
import type { Lesson } from "../lessons/lesson";
import { pairsOf } from "../link/experiment";
import { lessonLink } from "../link/fragment";
import { plan, planOnShow } from "../state/experiment";
import { openPanel } from "../state/navigation";
import type { Current } from "../state/session";
import { isSlow, toggleSlowMotion } from "../state/slow-motion";
import { exercise, lesson } from "../state/staging";
import { AlgorithmMenu } from "../widgets/algorithm-menu";
import { Button } from "../widgets/fields";
import { Explained } from "../widgets/terms";
import { ExerciseSheet, Question } from "./exercise";
import { Score } from "./practice";
import { NamedControls } from "./setting-control";

/** Whether the run is the lesson's own. A link's settings are texts, where the lesson's are numbers. */
function isAsStaged({ source, settings, values }: Current, { setup, experiment }: Lesson) {
  const inForce: Record<string, unknown> = values;
  const isKept = (name: string) =>
    name in setup.settings && String(inForce[name]) === String(setup.settings[name]);
  const { origin, unitCosts, goal, ...lists } = source;
  return (
    Object.keys({ ...settings, ...setup.settings }).every(isKept) &&
    isSameRecipe(origin, setup.source.origin) &&
    (!experiment || String(pairsOf({}, experiment)) === String(pairsOf({}, plan.value))) &&
    JSON.stringify(goal) === JSON.stringify(setup.source.goal) &&
    !unitCosts &&
    Object.values(lists).every((list) => list.length === 0)
  );
}

function LessonSheet({ now, open }: { now: Current; open: Lesson }) {
  const controls = (
    <>
      <NamedControls now={now} names={open.controls ?? []} />
      {open.controls?.includes("algorithm") && (
        <div class="solver">
          <span aria-hidden="true">Algorithm</span>
          <AlgorithmMenu now={now} />
        </div>
      )}
    </>
  );
  return (
    <section class="lesson-sheet" data-testid="lesson" key={open.name}>
      <h2>{open.title}</h2>
      {open.paragraphs.map((text, index) => (
        <p key={text}>
          <Explained text={text} after={open.paragraphs.slice(0, index)} />
        </p>
      ))}
      <div class="deeds">
        {!open.practises && controls}
        {open.slowMotion ? (
          <Button primary={!isSlow.value} onClick={toggleSlowMotion}>
            {isSlow.value ? "Back to the genes" : open.slowMotion.button}
          </Button>
        ) : (
          <Score />
        )}
        {open.experiment && <RunButton plan={open.experiment} />}
      </div>
      {isAsStaged(now, open) ? (
        <p>
          <Explained text={open.observation} after={open.paragraphs} />
        </p>
      ) : (
        <p>
          You have changed the run. {open.baseline}{" "}
          <a href={lessonLink(open.name)}>Go back to the lesson's run</a>.
        </p>
      )}
      <Question question={open.question} answer={open.answer} />
      {open.practises && controls}
    </section>
  );
}

export function LessonsPanel({ now }: { now: Current }) {
  const open = lesson.value;
  return (
    <>
      {exercise.value && <ExerciseSheet now={now} exercise={exercise.value} />}
      {exercise.value && planOnShow.value && <RunButton />}
      {open && !exercise.value && <LessonSheet now={now} open={open} />}
      <details open={!open} key={open?.name}>
        <summary>{open ? "All lessons" : "A first course"}</summary>
        {!open && <p>Each lesson sets the page up, says what to watch, and asks a question.</p>}
        <ol class="menu numbered">
          {LESSONS.map(({ name, title }) => (
            <li key={name}>
              <a href={lessonLink(name)} aria-current={name === open?.name}>
                {title}
              </a>
            </li>
          ))}
        </ol>
        <Button onClick={() => openPanel("author")}>Write your own…</Button>
      </details>
    </>
  );
}
