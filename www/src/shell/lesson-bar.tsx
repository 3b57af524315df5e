// Turns the lessons. It is above the picture and the text, whose sizes change, so that it stays under the thumb.

import { useLayoutEffect } from "preact/hooks";
import { LESSONS } from "../lessons/course";
import type { Lesson } from "../lessons/lesson";
import { lessonLink } from "../link/fragment";
import { isSlow } from "../state/slow-motion";
import { Button } from "../widgets/fields";
import { Icon, IconButton } from "../widgets/icon";

const turnTo = (lesson: Lesson | undefined) => location.assign(lessonLink(lesson?.name));

export function LessonBar({ open }: { open: Lesson }) {
  const place = LESSONS.indexOf(open);
  const [before, next] = [LESSONS[place - 1], LESSONS[place + 1]];
  // On a phone, the list of lessons and a lesson's button are a long way below the subject.
  useLayoutEffect(() => void scrollTo(0, 0), [open, isSlow.value]);
  return (
    <div class="turns">
      <IconButton icon="before" label="Lesson before" disabled={!before} onClick={() => turnTo(before)} />
      <p>
        Lesson {place + 1} of {LESSONS.length}
        <b>{open.title}</b>
      </p>
      <Button disabled={!next} onClick={() => turnTo(next)}>
        Next lesson <Icon name="next" />
      </Button>
    </div>
  );
}
