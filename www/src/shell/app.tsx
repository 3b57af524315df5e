import { useLayoutEffect } from "preact/hooks";
import { enlarged } from "../state/display";
import { place } from "../state/navigation";
import { shown } from "../state/playback";
import { isPractising } from "../state/practice";
import { type Current, current } from "../state/session";
import { isSlow } from "../state/slow-motion";
import { isEmbedded, isTeaching, openLesson } from "../state/staging";
import { FilePicker } from "../widgets/file-picker";
import { Meaning } from "../widgets/terms";
import { AnswerChip } from "./answer-chip";
import { LateAnswerPlace } from "./answer-place";
import { Caption } from "./caption";
import { Choosers } from "./choosers";
import { DropHint } from "./drop-and-paste";
import { EmbeddedBar } from "./embedded-bar";
import { LessonBar } from "./lesson-bar";
import { Places, Utilities, WatchTools } from "./navigation";
import { Notices } from "./notices";
import { SidePanel } from "./side-panel";
import { Stage } from "./stage";
import { Progress, Status } from "./status";
import { Transport } from "./transport";

function Bars({ now }: { now: Current }) {
  const open = openLesson.value;
  const showsRun = place.value === "watch" || place.value === "lessons";
  // Answer is about the plan alone. The watched run rests there, out of sight.
  const isPlanning = place.value === "answer";
  const isPlayed = !isPlanning && (!open || !(open.experiment || isPractising.value || isSlow.value));
  return (
    <>
      <div class={open ? "bar top taught" : "bar top"}>
        <h1>Coverlab</h1>
        <Choosers now={now} />
        {isPlayed && <Transport />}
        <Utilities />
      </div>
      <div class="bar standing">
        <Places />
        {isPlanning ? (
          <p hidden>
            <Progress />
          </p>
        ) : (
          <Status isSeen={isPlayed} />
        )}
        {!isPlanning && <AnswerChip />}
      </div>
      <Notices />
      {showsRun && (
        <div class={place.value === "lessons" && isTeaching.value ? "bar about taught" : "bar about"}>
          {open && <LessonBar open={open} />}
          <Caption />
          {!open && <WatchTools />}
        </div>
      )}
    </>
  );
}

function Place() {
  const now = shown.value;
  if (!now) return null;
  return place.value === "answer" ? <LateAnswerPlace /> : <Stage shown={now} />;
}

export function App() {
  const [now, embedded] = [current.value, isEmbedded.value];
  useLayoutEffect(() => void document.documentElement.classList.toggle("embedded", embedded), [embedded]);
  return (
    <>
      <header>
        {!now && <h1 class="bar">Coverlab</h1>}
        {now && (embedded ? <EmbeddedBar /> : <Bars now={now} />)}
        {(!now || embedded) && <Notices />}
        <FilePicker />
        <DropHint />
        {openLesson.value && <Meaning />}
      </header>
      <main class={enlarged.value ? "one-view" : ""}>
        {now && <SidePanel now={now} />}
        <Place />
      </main>
    </>
  );
}
