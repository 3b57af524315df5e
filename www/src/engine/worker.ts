// The worker that holds the wasm. It serves one instance, and ends with it.

import { expose } from "comlink";
import {
  type Choice,
  catalogue,
  checkFileSize,
  type Description,
  previewFile,
  type ReadOptions,
  type Recipe,
  Session,
} from "../../wasm/coverlab";
import { leavingCode, ownOperators } from "./own-code";
import { begin, complete, inTurn } from "./runtime";
import { ANY_BUDGET, asOption, type FileOrigin, isPartial, type Source } from "./source";

/** Why a file gave no instance, and the options that would give one. */
export interface Refusal {
  kind: "ambiguous" | "unrecognised" | "uncovered" | "noRadius" | "tooLarge" | "invalid";
  message: string;
  choices: Choice[];
  /** With `noRadius`, the widest radius of any use. */
  widest: number;
}

export type Content = { recipe: Recipe } | FileContent;

export type FileContent = Pick<FileOrigin, "options" | "isGuess" | "scope"> & { bytes: Uint8Array };

export type Opened = { description: Description } | { refusal: Refusal };

type Methods = Omit<Session, "free" | typeof Symbol.dispose>;
export type Method = keyof Methods;
export type Arguments<Name extends Method> = Parameters<Methods[Name]>;
export type Result<Name extends Method> = ReturnType<Methods[Name]>;

let session: Session;

/** A larger file is not read a second time for the sake of the places that were left out of it. */
const MOST_REREAD_BYTES = 5_000_000;

function read(content: Content, { goal, edits }: Omit<Source, "origin">) {
  if ("recipe" in content) return Session.generate(content.recipe);
  const { bytes, options, isGuess, scope } = content;
  const readWith = (more: ReadOptions, progress: (share: number) => void) =>
    Session.read(bytes, { ...options, ...more }, isGuess, scope, progress);
  const tell = (share: number) => postMessage({ share });
  const anyBudget = { goal: asOption(ANY_BUDGET) ?? null };
  // Places that are out of every site's reach still count among the people, unless an edit goes by the rows' numbers.
  const lacksPlaces =
    options.dropUncovered && typeof options.radius === "number" && !edits.some((edit) => "row" in edit);
  const whole = { ...anyBudget, dropUncovered: false };
  if (isPartial(goal)) return readWith(lacksPlaces ? whole : anyBudget, tell);
  const opened = readWith({ goal: null }, tell);
  try {
    if (lacksPlaces && bytes.length <= MOST_REREAD_BYTES) opened.takeWhole(readWith(whole, () => {}));
  } catch (thrown) {
    // A file with times of its own takes no budget, and its plan then only names those places.
    if (thrown instanceof WebAssembly.RuntimeError) throw thrown;
  }
  return opened;
}

const api = {
  boot(module: WebAssembly.Module | BufferSource, isWhole: boolean) {
    begin(module, isWhole);
    return inTurn(catalogue);
  },

  complete,

  /** Takes a lock for life, so that the page learns of a death that fires no event. */
  holdLock: (name: string) =>
    new Promise<void>((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(refused);
    }),

  checkFileSize: (bytes: number) => inTurn(() => checkFileSize(bytes)),

  preview: ({ bytes, options }: FileContent) => inTurn(() => previewFile(bytes, options)),

  async open(content: Content, changes: Omit<Source, "origin">): Promise<Opened> {
    const { unitCosts, edits, required, forbidden, goal } = changes;
    try {
      session = await inTurn(() => read(content, changes));
    } catch (thrown) {
      // Only an error's message would reach the page.
      if (!(thrown instanceof Error && "kind" in thrown)) throw thrown;
      const { kind, choices = [], widest = 0 } = thrown as Partial<Refusal> & Pick<Refusal, "kind">;
      return { refusal: { kind, message: thrown.message, choices, widest } };
    }
    const restrictions = [Uint32Array.from(required), Uint32Array.from(forbidden)] as const;
    function adjust() {
      const asked = asOption(goal?.kind === "sites" ? ANY_BUDGET : goal);
      const description = session.adjust(unitCosts, [...edits], ...restrictions, asked);
      return goal?.kind === "sites" ? session.chooseBest(goal.figure) : description;
    }
    return { description: await inTurn(adjust) };
  },

  takeCode: () => inTurn(() => leavingCode(() => session.setOperators(ownOperators()))),

  call: (method: Method, args: unknown[]): Promise<unknown> =>
    inTurn(() => leavingCode(() => Reflect.apply(session[method], session, args))),
};

export type Api = typeof api;

expose(api);
