import { ALGORITHMS } from "../names";
import { chooseAlgorithm } from "../state/changes";
import type { Current } from "../state/session";
import { mayChange } from "../state/staging";

export function AlgorithmMenu({ now }: { now: Current }) {
  return (
    <select
      class="algorithm-menu"
      aria-label="Algorithm"
      value={now.values.algorithm}
      disabled={!mayChange("algorithm")}
      onChange={({ currentTarget }) => chooseAlgorithm(currentTarget.value)}
    >
      {now.catalogue.algorithms.map((name) => (
        <option key={name} value={name}>
          {name}: {ALGORITHMS[name].about}
        </option>
      ))}
    </select>
  );
}
