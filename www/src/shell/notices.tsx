// Errors, questions and the progress of a load.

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
      {notices.value.map(({ topic, text, isError, actions = [] }) => (
        <div
          key={`${topic} ${text}`}
          class={isError ? "notice error" : "notice"}
          data-testid={`notice-${topic}`}
        >
          <p role={isError ? "alert" : undefined}>{text}</p>
          {actions.map(({ label, run }) => (
            <Button key={label} onClick={run}>
              {label}
            </Button>
          ))}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
      <Loading />
    </div>
  );
}
