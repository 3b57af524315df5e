// The run that the page opens on.

import type { Source } from "../engine/source";
import { paperOn, random } from "./lesson";

/** On this seed the best cover improves often, up to generation 78. */
export const OPENING = paperOn(
  { kind: "town", districts: 14, stations: 18, reach: 0.33, seed: 8 },
  { seed: 16, population: 12, reproduction: 0.4, density: 0.7, patience: 100 },
);
export const OPENING_PACE = 2;

/** A link of version 1 that names a run and no instance means this one. */
export const FIRST_VERSION_OPENING = paperOn(random(40, 360, 0.06, 100), {
  population: 20,
  crossover: 0.6,
  patience: 300,
});

export const isOpening = ({ origin }: Source) => origin === OPENING.source.origin;
