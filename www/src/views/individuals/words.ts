// One birth in words. They grow with the telling, and nothing that has been said is taken away.

import type { Family, Stage } from "../../../wasm/coverlab";
import { columnCount } from "../../names";
import { isOwn } from "../../operators";
import type { Shown } from "../../state/playback";
import { capitalised, number } from "../../text";
import type { Beat } from "./beat";

/** The name of a stage that did more than pass genes on. */
function changerName({ snapshot }: Shown, { isCrossed, child: { origin } }: Family, { name }: Stage) {
  if (name === "mutation" && isOwn(snapshot, "mutate")) return "your mutation";
  if (name !== "operator") return name;
  // Of the built-in ones, only equation 4 gives a child what neither parent has.
  if (isCrossed) return isOwn(snapshot, "cross") ? "your crossover" : "that shift";
  return origin === "crossover" ? "swap mutation" : "mutation";
}

function changesText(shown: Shown, family: Family, stage: number) {
  const { added = 0, dropped = 0 } = family.stages[stage] ?? {};
  const changers = family.changers.filter(({ name }) => stage > 0 || name === "operator");
  const names = changers.map((changer) => changerName(shown, family, changer));
  if (added + dropped === 0) return "";
  const [ending, columns] = [
    names.length > 1 ? "" : "s",
    (count: number) => columnCount(shown.description, count),
  ];
  const deeds = [
    added > 0 && `add${ending} ${columns(added)}`,
    dropped > 0 && `remove${ending} ${added > 0 ? number(dropped) : columns(dropped)}`,
  ];
  const who = [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
  return ` ${capitalised(who)} ${deeds.filter(Boolean).join(" and ")}.`;
}

export function birthText(shown: Shown, family: Family, { stage, shaped, replaced }: Beat) {
  const { generation, birth, births, isCrossed, areParentsEqual, stages, survives, leavers } = family;
  const parents = !isCrossed
    ? "a copy of x"
    : areParentsEqual
      ? "a cross of two equal parents"
      : "a cross of x and y";
  const isShifted =
    isCrossed && shown.snapshot.population?.recombination === "equation4" && !isOwn(shown.snapshot, "cross");
  const how = isShifted ? " by the paper's rule, which shifts y's genes along" : "";
  const origin = `Generation ${number(generation)}, offspring ${birth + 1} of ${births}: ${parents}${how}.`;
  if (shaped < 1) return origin;
  const all = shown.values.population;
  const losers =
    leavers === all ? "all the old" : leavers === 0 ? "none of the old" : `${leavers} of the old ${all}`;
  const fate = ` It ${survives ? "lives on" : `is dropped${family.child.isDuplicate ? " as a duplicate" : ""}`}, and ${losers} ${leavers === 1 ? "leaves" : "leave"}.`;
  return (
    origin + changesText(shown, family, stage) + (replaced > 0 && stage === stages.length - 1 ? fate : "")
  );
}
