// Theme, presenting mode, text summaries and the list of keys.

import { SHORTCUTS, usesKeys } from "../shell/shortcuts";
import { presenting, showSummaries, THEMES, theme } from "../state/display";
import { Check, Choice } from "../widgets/fields";

export function AppearancePanel() {
  return (
    <>
      <section>
        <Choice
          label="Theme"
          value={theme.value}
          options={THEMES}
          onChange={(name) => (theme.value = THEMES.find((known) => known === name) ?? "system")}
        />
        <Check
          label="Presenting mode"
          help="Large type. The corner button of any view fills the screen with it."
          value={presenting}
        />
        <Check label="Text summaries" help="Says under each picture what it shows." value={showSummaries} />
      </section>
      <section>
        <Check label="Keyboard shortcuts" value={usesKeys} />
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
