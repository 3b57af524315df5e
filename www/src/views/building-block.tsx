// A building block: some columns, and the share of the population that holds them all, by generation.

import { useEffect } from "preact/hooks";
import type { BlockSample } from "../../wasm/coverlab";
import type { Surface } from "../draw/surface";
import { columnList } from "../names";
import { block, blockHistory, showBlock, suggestBlock, typeBlock } from "../state/building-block";
import type { Shown } from "../state/playback";
import { number, percent } from "../text";
import { Button } from "../widgets/fields";
import { Figure } from "../widgets/figure";
import { TypedValue } from "../widgets/typed-value";
import { drawShares } from "./shares";

const MOST_NAMED = 6;
const NO_BLOCK = "Type or click columns that work well together.";

export function BuildingBlockView({ shown }: { shown: Shown }) {
  useEffect(showBlock, []);
  const { samples = [], now, replayedTo = null, columns = [] } = blockHistory.value ?? {};
  const subject = `${columnList(shown.description, columns, MOST_NAMED)}${columns.length > 1 ? " together" : ""}`;
  const describe = ({ holders, share }: BlockSample) =>
    `held by ${number(holders)} of ${number(shown.values.population)} (${percent(share)})`;

  function draw(surface: Surface) {
    if (columns.length === 0) return void surface.note(NO_BLOCK);
    // The gap between the replayed generations and the new ones is not known yet.
    const known = samples.filter(({ generation }) => generation <= (replayedTo ?? Infinity));
    const chart = { samples: known, now: now?.share, label: "% of individuals", most: 1, describe };
    return drawShares(surface, shown, chart);
  }

  const tell = (sample: BlockSample) =>
    `At generation ${number(sample.generation)} it is ${describe(sample)}.`;
  const told = [samples[0], now].flatMap((sample) => (sample ? [tell(sample)] : []));
  const standing = now ? describe(now) : "";
  return (
    <Figure
      name="building-block"
      title="Building block"
      subtitle={replayedTo === null ? standing : `replaying generation ${number(replayedTo)}`}
      summary={columns.length > 0 ? [`The block is ${subject}.`, ...new Set(told)].join(" ") : NO_BLOCK}
      legend={columns.length > 0 ? [{ label: `holders of ${subject}`, colour: "ink", mark: "line" }] : []}
      draw={draw}
    >
      <div class="row chooser">
        <TypedValue
          label="Block columns"
          value={block.value?.map((column) => column + 1).join(", ") ?? ""}
          onChange={typeBlock}
        />
        <Button onClick={suggestBlock}>From the best cover</Button>
      </div>
    </Figure>
  );
}
