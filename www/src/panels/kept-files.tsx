// The files that the browser keeps.

import { forgetFiles, keptFiles, keptName } from "../address/kept-files";
import { attempt } from "../state/notices";
import { openFile } from "../state/opening";
import { IconButton } from "../widgets/icon";

export function KeptFiles() {
  if (keptFiles.value.length === 0) return null;
  return (
    <section aria-label="Kept files">
      <h3>Kept in this browser</h3>
      <ul>
        {keptFiles.value.map((origin) => (
          <li key={origin.key} class="row">
            <button type="button" class="link" onClick={() => openFile(origin)}>
              {keptName(origin)}
            </button>
            <IconButton
              icon="close"
              label={`Forget ${keptName(origin)}`}
              onClick={() => attempt(() => forgetFiles(origin))}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
