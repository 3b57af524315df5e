// Errors, questions, what was understood of a file, and the progress of a load.

import { useSignal } from "@preact/signals";
import { Reach } from "../panels/reach";
import { panel } from "../state/navigation";
import { dismiss, type Notice, notices } from "../state/notices";
import { trial } from "../state/preview";
import { cancelLoad, current, loading } from "../state/session";
import { Button } from "../widgets/fields";
import { IconButton } from "../widgets/icon";

function Loading() {
  if (!loading.value) return null;
  const { name, share } = loading.value;
  return (
    <div class="notice loading">
      <p>Loading {name}</p>
      {share === undefined ? (
        <progress key="unknown" aria-label="Loading" />
      ) : (
        <progress aria-label="Loading" value={share} />
      )}
      {current.value && <Button onClick={cancelLoad}>Cancel</Button>}
    </div>
  );
}

function Offers({ actions = [] }: Pick<Notice, "actions">) {
  return actions.map(({ label, run }) => (
    <Button key={label} onClick={run}>
      {label}
    </Button>
  ));
}

/** What was read takes one line, with the start of its warnings and its first offer, until it is unfolded. */
function Understood({ text, warnings, actions = [] }: Notice) {
  const [isOpen, [first]] = [useSignal(false), actions];
  return (
    <div class={isOpen.value ? "understood" : "understood folded"}>
      <p>{text}</p>
      {warnings && <p data-testid="notice-warnings">{warnings}</p>}
      {isOpen.value && <Offers actions={actions} />}
      {!isOpen.value && first && !trial.value && (
        <button type="button" aria-label={first.label} title={first.label} onClick={() => first.run()}>
          {first.brief ?? first.label}
        </button>
      )}
      <button
        type="button"
        class="link"
        aria-expanded={isOpen.value}
        onClick={() => (isOpen.value = !isOpen.value)}
      >
        {isOpen.value ? "Less" : "More"}
      </button>
    </div>
  );
}

function Told(notice: Notice) {
  const { topic, text, isError, warnings, origin } = notice;
  return (
    <div class={isError ? "notice error" : "notice"} data-testid={`notice-${topic}`}>
      {origin?.radii && panel.value !== "instance" && <Reach key="reach" origin={origin} />}
      {warnings === undefined ? (
        <>
          <p key={text} role={isError ? "alert" : undefined}>
            {text}
          </p>
          <Offers {...notice} />
        </>
      ) : (
        <Understood {...notice} />
      )}
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
    </div>
  );
}

/** The preview has the one question. Beside it stays only the line on what was read, while that is still true. */
function isTold({ topic, warnings, origin }: Notice) {
  if (!trial.value || topic !== "instance") return true;
  return warnings !== undefined && origin === trial.value.origin && !origin.radii;
}

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.filter(isTold).map((notice) => (
        <Told key={notice.topic} {...notice} />
      ))}
      <Loading />
    </div>
  );
}
