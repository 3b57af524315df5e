// What the page asks of a worker as it shows the opening or a lesson. Anything that is missing here still works,
// but waits for the rest of the wasm: `tests/start.spec.js` tells of that.

import { asOption } from "../src/engine/source.ts";
import { LESSONS } from "../src/lessons/course.ts";
import { OPENING } from "../src/lessons/opening.ts";

/** More than the opening plays before the rest has come. No turn is timed, so that every build is the same. */
const GENERATIONS = 20;

const COLOURS = { dim: [0, 0, 0], lit: [0, 0, 0] };
const BARE = {
  focus: { kind: "best" },
  own: null,
  rehearsing: false,
  birth: 0,
  bound: 0,
  matrix: null,
  genes: null,
  gallery: null,
  node: null,
};

/** A small screen and a large one, as the reader watches, points and picks. */
const LOOKS = [30, 600].flatMap((side) => {
  const picture = { pixels: [side, side], colours: COLOURS };
  const matrix = { ...picture, viewport: null, together: false, probe: null };
  return [
    { ...BARE, matrix, genes: picture, gallery: { cells: side, tells: true } },
    { ...BARE, matrix: { ...matrix, together: true, probe: [1, 1] }, focus: { kind: "individual", rank: 1 } },
    { ...BARE, matrix, focus: { kind: "own" }, own: [2, 1] },
  ];
});

/**
 * @param {typeof import("../wasm/coverlab")} coverlab
 * @param {import("../src/engine/source").Setup} setup
 * @returns {void}
 */
function play({ Session }, { source: { origin, goal }, settings }) {
  const session = Session.generate(origin.recipe);
  session.adjust(false, [], new Uint32Array(), new Uint32Array(), asOption(goal));
  // A reload opens the address that the page wrote, whose settings are text.
  const pairs = Object.entries(settings).map(([name, value]) => [name, String(value)]);
  session.start(Object.fromEntries(session.linkedSettings("2", pairs)), true);
  session.start(settings, true);
  session.look(BARE);
  for (let generation = 0; generation < GENERATIONS; generation++) {
    session.advance(generation, Infinity);
    // The last look says whether the next generation is recorded.
    for (const look of generation % 2 ? LOOKS : LOOKS.toReversed()) session.look(look);
    session.raiseBound(Infinity);
  }
  const { steps } = session.look(BARE);
  session.lookAhead(BARE, Infinity, false);
  session.takeBack(steps);
  session.advance(1, Infinity);
}

/**
 * @param {typeof import("../wasm/coverlab")} coverlab
 * @returns {void}
 */
export function rehearse(coverlab) {
  // Node has none, and the pictures are not looked at.
  globalThis.ImageData ??= class {};
  coverlab.catalogue();
  for (const setup of [OPENING, ...LESSONS.map(({ setup }) => setup)]) play(coverlab, setup);
}
