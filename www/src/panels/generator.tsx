// The generator's form. Its fields are those of the recipes themselves.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Recipe } from "../../wasm/coverlab";
import { RECIPES } from "../names";
import { complain } from "../state/notices";
import { generate } from "../state/opening";
import type { Current } from "../state/session";
import { Choice, Field } from "../widgets/fields";

const FIELDS: Record<string, [label: string, help?: string]> = {
  rows: ["Rows"],
  columns: ["Columns"],
  density: ["Density", "The share of ones in the matrix, up to 1."],
  minCost: ["Lowest cost"],
  maxCost: ["Highest cost"],
  seed: ["Instance seed", "Another seed gives another instance of this kind."],
  districts: ["Districts"],
  stations: ["Stations"],
  reach: ["Reach", "How far a station reaches, as a share of the map's side."],
  points: ["Points", "3, 9, 15, 21, 27 and so on."],
  dimension: ["Dimension"],
};
const FRACTIONAL = ["density", "reach"];

export function Generator({ now: { source, catalogue } }: { now: Current }) {
  const examples = catalogue.presets.map(({ recipe }) => recipe);
  const exampleOf = (kind: string) => examples.find((recipe) => recipe.kind === kind) ?? { kind };
  const inUse = "recipe" in source.origin ? source.origin.recipe : undefined;
  const draft = useSignal<Recipe>(inUse ?? exampleOf("random"));
  useEffect(() => {
    if (inUse) draft.value = inUse;
  }, [inUse]);
  const { kind, ...fields } = draft.value;

  function submit(event: Event) {
    event.preventDefault();
    const recipe: Recipe = { kind: draft.value.kind };
    for (const name of Object.keys(fields)) {
      const text = String(draft.value[name]).trim();
      const [value, isFractional] = [Number(text || Number.NaN), FRACTIONAL.includes(name)];
      if (!(value >= 0 && (isFractional || Number.isSafeInteger(value)))) {
        const expected = isFractional ? "a number" : "a whole number within the limits";
        return complain(
          "instance",
          `${FIELDS[name]?.[0] ?? name} must be ${expected}, 0 or more, but is "${text}".`,
        );
      }
      recipe[name] = value;
    }
    void generate(recipe);
  }

  const kinds = [...new Set(examples.map((recipe) => recipe.kind))];
  return (
    <form onSubmit={submit}>
      <h3>Generate one</h3>
      <Choice
        label="Kind"
        value={kind}
        options={kinds.map((name) => [name, RECIPES[name] ?? name])}
        onChange={(name) => (draft.value = exampleOf(name))}
      />
      {Object.entries(fields).map(([name, value]) => (
        <Field
          key={name}
          label={FIELDS[name]?.[0] ?? name}
          help={FIELDS[name]?.[1] ?? ""}
          value={value}
          onChange={(text) => (draft.value = { ...draft.value, [name]: text })}
        />
      ))}
      <button type="submit" class="primary">
        Generate
      </button>
    </form>
  );
}
