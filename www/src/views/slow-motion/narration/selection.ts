// How a parent was selected.

import type { Offspring, Parent, Slice } from "../../../../wasm/coverlab";
import { costText, measure } from "../../../state/measure";
import type { Shown } from "../../../state/playback";
import { count, list, number, percent, roughly } from "../../../text";
import { fixed, type Narration } from "./scene";

const MOST_NAMED_ENTRANTS = 8;

function tournament({ entrants, rank }: Parent, slices: Slice[], winner: Slice, name: string): Narration {
  const picked = `Individual ${rank + 1} (${costText(winner.member)})`;
  if (entrants.length === 1)
    return {
      words: `${picked} is drawn at random, and is parent ${name}.`,
      formula: `each of the ${slices.length} had the same chance`,
    };
  const names = entrants.map((entrant) => `${entrant + 1}`);
  const costs = entrants.map((entrant) => slices[entrant]?.member.penalised ?? 0);
  const isTie = entrants.some((entrant, at) => entrant !== rank && costs[at] === winner.member.penalised);
  const drawn = `The tournament draws ${count(entrants.length, "entrant")} at random: individuals ${list(names, MOST_NAMED_ENTRANTS)}.`;
  const hasCopies = entrants.some((entrant) => slices[entrant]?.member.isDuplicate);
  const isPenalised = entrants.some((entrant) => !slices[entrant]?.member.isCover);
  const { score } = measure.peek();
  const scores = score === "cost" ? "costs" : score;
  const rule = hasCopies ? "Copies rank last. " : isTie ? "Among equals the first drawn wins. " : "";
  return {
    words: `${drawn} ${rule}${picked} wins, and is parent ${name}.`,
    formula: `${scores}${isPenalised ? " with penalties" : ""}: ${list(costs.map(number), MOST_NAMED_ENTRANTS, costs.length, "; ")}. The least is ${number(winner.member.penalised)}\nits chance to win a tournament was ${percent(winner.probability)}`,
  };
}

function width({ values }: Shown, slices: Slice[], rank: number, { member, delta }: Slice) {
  const r = slices.length;
  if (values.selection === "rank") {
    return delta === r - rank
      ? `weight = r + 1 − rank = ${r} + 1 − ${rank + 1} = ${number(delta)}`
      : `weight = r + 1 − rank, shared among equals = ${number(delta)}`;
  }
  const highest = Math.max(...slices.map(({ member }) => member.penalised));
  return `Δ = (${number(highest)} + 1 + 1/${r}) − ${number(member.penalised)} = ${roughly(delta)}`;
}

export function parentDrawn(shown: Shown, offspring: Offspring, name: "x" | "y"): Narration {
  const [parent, { slices }] = [offspring[name], offspring];
  const slice = parent && slices[parent.rank];
  if (!parent || !slice) return { words: "", formula: "" };
  if (parent.entrants.length > 0) return tournament(parent, slices, slice, name);
  const { v, rank } = parent;
  const start = fixed(slices[rank - 1]?.cumulative ?? 0);
  return {
    words: `The wheel stops on individual ${rank + 1} (${costText(slice.member)}), whose chance was ${percent(slice.probability)}. It is parent ${name}. P(k) adds up the first k chances.`,
    formula: `${width(shown, slices, rank, slice)}\nP(${rank}) = ${start} ≤ v = ${fixed(v)} < P(${rank + 1}) = ${fixed(slice.cumulative)}`,
  };
}
