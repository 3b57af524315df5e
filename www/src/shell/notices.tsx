// Errors, questions, what was understood of a file, and the progress of a load.

import { useSignal } from "@preact/signals";
import { panel, place } from "../state/navigation";
import { dismiss, type Notice, notices } from "../state/notices";
import { trial } from "../state/preview";
import { cancelLoad, current, loading } from "../state/session";
import { Button } from "../widgets/fields";
import { IconButton } from "../widgets/icon";
import { isRadiusOnAnswer, Reach, SitesFile } from "../widgets/reach";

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

/** What was read, its warnings in full, and the start of its first offer. The others unfold. */
function Understood({ text, brief, warnings, actions = [] }: Notice) {
  const [isOpen, [first]] = [useSignal(false), actions];
  const short = trial.value ? undefined : (first?.brief ?? first?.label);
  const isBrief = brief !== undefined && place.value === "answer";
  return (
    <div class="understood">
      {isBrief && !isOpen.value && <p>{brief}</p>}
      <p hidden={isBrief && !isOpen.value}>{text}</p>
      {warnings && <p data-testid="notice-warnings">{warnings}</p>}
      {isOpen.value && <Offers actions={actions} />}
      {!isOpen.value && first && short && (
        <button type="button" aria-label={first.label} title={first.label} onClick={() => first.run()}>
          {short}
        </button>
      )}
      {(isBrief || actions.length > 1 || short !== first?.label) && (
        <button
          type="button"
          class="link"
          aria-expanded={isOpen.value}
          onClick={() => (isOpen.value = !isOpen.value)}
        >
          {isOpen.value ? "Less" : "More"}
        </button>
      )}
    </div>
  );
}

function Told(notice: Notice) {
  const { topic, text, isError, warnings, origin } = notice;
  const places = origin?.radii && panel.value !== "instance" ? origin : undefined;
  return (
    <div class={isError ? "notice error" : "notice"} data-testid={`notice-${topic}`}>
      {places && !isRadiusOnAnswer.value && <Reach key="reach" origin={places} />}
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
      {places && <SitesFile origin={places} />}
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
