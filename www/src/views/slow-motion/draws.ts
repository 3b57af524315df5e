// The random draw behind a scene: where v fell among the operators, or who entered a tournament.

import type { Offspring, Parent } from "../../../wasm/coverlab";
import type { Box, Surface } from "../../draw/surface";
import { chargeText, isPaired } from "../../operators";
import type { Shown } from "../../state/playback";
import { number, tick } from "../../text";
import { operatorName } from "../operator-names";

interface Part {
  chance: number;
  /** The longest first. */
  names: string[];
  isDrawn: boolean;
}

function partsOf({ values }: Shown, { operator, recombination }: Offspring): Part[] {
  if (isPaired(operator)) {
    return [
      { chance: values.crossoverRate, names: ["crossover"], isDrawn: recombination !== null },
      { chance: 1 - values.crossoverRate, names: ["copy"], isDrawn: recombination === null },
    ];
  }
  return (["reproduction", "crossover", "mutation"] as const).map((name, index) => ({
    chance: values[name],
    names: [operatorName(name), name, `p${"₁₂₃"[index]}`],
    isDrawn: name === operator,
  }));
}

export function drawOperators(surface: Surface, box: Box, shown: Shown, offspring: Offspring) {
  let x = box.x;
  for (const { chance, names, isDrawn } of partsOf(shown, offspring)) {
    const part = { ...box, x, width: chance * box.width };
    x += part.width;
    if (part.width === 0) continue;
    surface.fill(part, isDrawn ? "pointed" : "page", isDrawn ? 0.4 : 1);
    surface.outline(part, "dim");
    const type = { align: "center", colour: "ink", bold: isDrawn } as const;
    const text = names.find((name) => 1.15 * surface.measure(name) < part.width) ?? "";
    surface.text(text, part.x + part.width / 2, box.y + box.height / 2, type);
  }
  const at = box.x + offspring.v * box.width;
  surface.rule(at, box.y - 4, at, box.y + 2, "ink", { width: 3 });
  surface.text("v", at, box.y - 0.85 * surface.em, { align: "center", colour: "ink", bold: true });
}

/** The entrants in the order drawn, each with its rank above its cost. The winner is always among those shown. */
export function drawEntrants(surface: Surface, box: Box, { slices }: Offspring, { entrants, rank }: Parent) {
  const { em } = surface;
  const costOf = (entrant: number) => {
    const member = slices[entrant]?.member;
    return member ? `${tick(member.cost)}${member.isCover ? "" : `+${chargeText(member)}`}` : "";
  };
  const width = em + Math.max(2.5 * em, ...entrants.map((entrant) => surface.measure(costOf(entrant))));
  const places = Math.max(2, Math.floor(box.width / (width + 4)));
  const shown = entrants.length <= places ? entrants : entrants.slice(0, places - 1);
  const listed = shown.includes(rank) ? shown : [...shown.slice(0, -1), rank];
  listed.forEach((entrant, index) => {
    const card = { ...box, x: box.x + index * (width + 4), width };
    const [wins, middle] = [index === listed.indexOf(rank), card.x + width / 2];
    surface.fill(card, wins ? "pointed" : "page", wins ? 0.4 : 1);
    surface.outline(card, wins ? "ink" : "dim");
    surface.text(`no. ${entrant + 1}`, middle, box.y - 0.7 * em, { align: "center" });
    surface.text(costOf(entrant), middle, box.y + box.height / 2, {
      align: "center",
      colour: "ink",
      bold: wins,
    });
  });
  if (listed.length < entrants.length)
    surface.text(
      `+${number(entrants.length - listed.length)}`,
      box.x + listed.length * (width + 4) + 4,
      box.y + box.height / 2,
    );
}
