// Errors, questions, what was understood of a file, and the progress of a load.

import { Reach } from "../panels/reach";
import { panel } from "../state/navigation";
import { dismiss, notices } from "../state/notices";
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

export function Notices() {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map(({ topic, text, isError, actions = [], origin }) => (
        <div key={topic} class={isError ? "notice error" : "notice"} data-testid={`notice-${topic}`}>
          <p key={text} role={isError ? "alert" : undefined}>
            {text}
          </p>
          {actions.map(({ label, run }) => (
            <Button key={label} onClick={run}>
              {label}
            </Button>
          ))}
          {origin?.radii && panel.value !== "instance" && <Reach key="reach" origin={origin} />}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
      <Loading />
    </div>
  );
}
