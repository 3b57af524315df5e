// Theme, presenting mode, text summaries and the list of keys.

import { SHORTCUTS } from "../shortcuts";
import {
  presenting,
  setPreference,
  setTheme,
  showSummaries,
  THEMES,
  theme,
  usesKeys,
} from "../state/display";
import { Check, Choice } from "../widgets/fields";

export function AppearancePanel() {
  return (
    <>
      <section>
        <Choice label="Theme" value={theme.value} options={THEMES} onChange={setTheme} />
        <Check
          label="Presenting mode"
          help="Large type. The corner button of any view fills the screen with it."
          value={presenting.value}
          onChange={(isOn) => setPreference("presenting", isOn)}
        />
        <Check
          label="Text summaries"
          help="Says under each picture what it shows."
          value={showSummaries.value}
          onChange={(isOn) => setPreference("showSummaries", isOn)}
        />
      </section>
      <section>
        <Check
          label="Keyboard shortcuts"
          value={usesKeys.value}
          onChange={(isOn) => setPreference("usesKeys", isOn)}
        />
        <dl class="keys">
          {SHORTCUTS.map(({ shown, help }) => [
            <dt key={shown}>
              <kbd>{shown}</kbd>
            </dt>,
            <dd key={help}>{help}</dd>,
          ])}
        </dl>
      </section>
    </>
  );
}
