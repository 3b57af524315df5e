// Play, pause, step and the speed.

import { beginAgain } from "../state/beginning";
import { isDone, isRunning, step, togglePlay } from "../state/playback";
import { SPEEDS, setSpeed, speed, TOP_SPEED } from "../state/speed";
import { openLesson } from "../state/staging";
import { Icon, type IconName } from "../widgets/icon";

/** The slider's first value, so that a script which sets it to 0 gets 1 a second. */
const FIRST = -1;

function TransportButton({ icon, label, onClick }: { icon: IconName; label: string; onClick(): unknown }) {
  const isPlay = onClick === togglePlay;
  // The lessons say "press Step".
  const isNamed = isPlay || (icon === "step" && openLesson.value);
  return (
    <button type="button" class={isPlay ? "primary" : ""} title={label} onClick={() => onClick()}>
      <Icon name={icon} />
      <span class={isNamed ? "" : "unseen"}>{label}</span>
    </button>
  );
}

export function Transport() {
  const pace = SPEEDS[speed.value]?.label;
  return (
    <div class="transport">
      <TransportButton icon="restart" label="Restart" onClick={beginAgain} />
      <TransportButton icon="back" label="Back" onClick={() => step(-1)} />
      <TransportButton
        icon={isRunning.value ? "pause" : "play"}
        label={isRunning.value ? "Pause" : "Play"}
        onClick={togglePlay}
      />
      <TransportButton icon="step" label="Step" onClick={() => isDone.peek() || step(1)} />
      <div class="speed" title="Speed, in generations or other steps">
        <input
          type="range"
          aria-label="Speed"
          aria-valuetext={pace}
          min={FIRST}
          max={FIRST + TOP_SPEED}
          value={FIRST + speed.value}
          onInput={({ currentTarget }) => setSpeed(currentTarget.valueAsNumber - FIRST)}
        />
        <span aria-hidden="true">{pace}</span>
      </div>
    </div>
  );
}
