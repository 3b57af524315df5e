// An individual's parents and grandparents, and from whom it has each column. A card leads to its birth.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Ancestor, Inheritance } from "../../../wasm/coverlab";
import type { Surface } from "../../draw/surface";
import { columnLabel } from "../../names";
import { ancestry, chooseIndividual, chooseRank, goToBirth, showAncestry } from "../../state/ancestry";
import { em } from "../../state/display";
import type { Shown } from "../../state/playback";
import { capitalised, list } from "../../text";
import { Figure, placed } from "../../widgets/figure";
import { TypedValue } from "../../widgets/typed-value";
import { NO_POPULATION } from "../costs";
import { coverKey, nonCoverKey } from "../keys";
import { type Card, describe, drawPedigree, layOut, roleOf } from "./pedigree";

const WAITING = "Replaying the run to find its birth…";

function sourceText({ source, stage }: Inheritance, { member: { origin } }: Ancestor) {
  if (source === "x" || source === "y") return `From parent ${source}`;
  if (source === "both") return "From both parents";
  if (source === "presolve") return "Fixed before the search";
  if (source === "unbred") return origin === "immigrant" ? "Brought along" : "From the start";
  if (stage && stage.name !== "operator") return `New by ${stage.name}`;
  if (origin === "mutation") return "New by mutation";
  return origin === "crossover" ? "Moved by the swap" : "From y, shifted by equation 4";
}

function Birth({ card }: { card: Card }) {
  return (
    <button
      type="button"
      class="card"
      style={placed(card.box)}
      title={`${describe(card)}. Click to see its birth.`}
      onClick={() => goToBirth(card.ancestor)}
    >
      <span class="unseen">{describe(card)}. See its birth</span>
    </button>
  );
}

export function AncestryView({ shown }: { shown: Shown }) {
  useEffect(showAncestry, []);
  const size = useSignal({ width: 0, height: 0 });
  const slices = shown.snapshot.population?.slices ?? [];
  const { ancestors = [], complete = false } = ancestry.value ?? {};
  const [individual] = ancestors;
  const rank = slices.findIndex(({ member }) => member.id === individual?.member.id);
  const cards = layOut(ancestors, size.value, em.value);
  const bred = cards.filter(({ ancestor }) => ancestor.birth !== null);
  const waiting = slices.length > 0 ? WAITING : NO_POPULATION;
  const sources = individual?.inheritance.map((part) => {
    const names = part.columns.map((column) => columnLabel(shown.description, column));
    return [sourceText(part, individual), list(names, names.length, part.count)];
  });

  function draw(surface: Surface) {
    if (!individual) surface.note(waiting);
    else if (individual.parents.length === 0)
      surface.note("It has no parents.", { x: 0, y: 0, width: 0.6 * surface.width, height: surface.height });
    drawPedigree(surface, cards);
    return undefined;
  }

  return (
    <Figure
      name="ancestry"
      title="Ancestry"
      hint={complete ? "click one to see its birth" : "replaying…"}
      summary={individual ? `${cards.map(describe).join(". ")}.` : waiting}
      legend={[coverKey(), nonCoverKey()]}
      size={size}
      draw={draw}
      overlay={bred.map((card) => <Birth key={card.path} card={card} />)}
    >
      <div class="row chooser">
        <TypedValue label="Individual" value={rank < 0 ? "" : `${rank + 1}`} onChange={chooseRank} />
        <select
          aria-label="Go further back"
          value=""
          onChange={({ currentTarget }) => {
            chooseIndividual(Number(currentTarget.value));
            currentTarget.value = "";
          }}
        >
          <option value="" hidden>
            Go further back…
          </option>
          {cards.slice(1).map(({ path, ancestor }) => (
            <option key={path} value={ancestor.member.id}>
              {capitalised(roleOf(path))}
            </option>
          ))}
        </select>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <ul class="inheritance" aria-label="Where its columns came from" tabIndex={0}>
        {sources?.map(([source, columns]) => (
          <li key={source}>
            <b>{source}:</b> {columns}
          </li>
        ))}
      </ul>
    </Figure>
  );
}
