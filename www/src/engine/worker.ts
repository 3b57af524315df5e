// The worker that holds the wasm. It serves one instance, and ends with it.

import { expose } from "comlink";
import {
  type Choice,
  catalogue,
  checkFileSize,
  type Description,
  previewFile,
  type Recipe,
  Session,
} from "../../wasm/coverlab";
import { leavingCode, ownOperators } from "./own-code";
import { begin, complete, inTurn } from "./runtime";
import { ANY_BUDGET, asOption, type FileOrigin, type Source } from "./source";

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

function read(content: Content, isPartial: boolean) {
  if ("recipe" in content) return Session.generate(content.recipe);
  const { bytes, options, isGuess, scope } = content;
  const goal = (isPartial && asOption(ANY_BUDGET)) || null;
  return Session.read(bytes, { ...options, goal }, isGuess, scope, (share: number) => postMessage({ share }));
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

  async open(
    content: Content,
    { unitCosts, edits, required, forbidden, goal }: Omit<Source, "origin">,
  ): Promise<Opened> {
    try {
      session = await inTurn(() => read(content, goal !== undefined && goal.kind !== "times"));
    } catch (thrown) {
      // Only an error's message would reach the page.
      if (!(thrown instanceof Error && "kind" in thrown)) throw thrown;
      const { kind, choices = [], widest = 0 } = thrown as Partial<Refusal> & Pick<Refusal, "kind">;
      return { refusal: { kind, message: thrown.message, choices, widest } };
    }
    const restrictions = [Uint32Array.from(required), Uint32Array.from(forbidden)] as const;
    const adjust = () => session.adjust(unitCosts, [...edits], ...restrictions, asOption(goal));
    return { description: await inTurn(adjust) };
  },

  takeCode: () => inTurn(() => leavingCode(() => session.setOperators(ownOperators()))),

  call: (method: Method, args: unknown[]): Promise<unknown> =>
    inTurn(() => leavingCode(() => Reflect.apply(session[method], session, args))),
};

export type Api = typeof api;

expose(api);
