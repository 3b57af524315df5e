// The worker that holds the wasm. It serves one instance, and ends with it.

import { expose } from "comlink";
import init, { type Choice, catalogue, checkFileSize, type Description, Session } from "../../wasm/coverlab";
import type { Source } from "./source";

/** Why a file gave no instance, and the options that would give one. */
export interface Refusal {
  kind: "ambiguous" | "unrecognised" | "uncovered" | "noRadius" | "tooLarge" | "invalid";
  message: string;
  choices: Choice[];
}

export type Opened = { description: Description } | { refusal: Refusal };

type Methods = Omit<Session, "free" | typeof Symbol.dispose>;
export type Method = keyof Methods;
export type Arguments<Name extends Method> = Parameters<Methods[Name]>;
export type Result<Name extends Method> = ReturnType<Methods[Name]>;

let session: Session;

async function read({ origin }: Source) {
  if ("recipe" in origin) return Session.generate(origin.recipe);
  checkFileSize(origin.content.size);
  const content = await origin.content.arrayBuffer().catch(() => {
    throw new Error("it is a folder, or a file that has moved or changed since it was chosen");
  });
  const bytes = new Uint8Array(content);
  return Session.read(bytes, origin.options, (share: number) => postMessage({ share }));
}

const api = {
  async boot(module: WebAssembly.Module) {
    await init({ module_or_path: module });
    return catalogue();
  },

  /** Takes a lock for life, so that the page learns of a death that fires no event. */
  holdLock: (name: string) =>
    new Promise<void>((held, refused) => {
      navigator.locks.request(name, () => new Promise(() => held())).catch(refused);
    }),

  async open(source: Source): Promise<Opened> {
    try {
      session = await read(source);
    } catch (thrown) {
      // Only an error's message would reach the page.
      if (!(thrown instanceof Error && "kind" in thrown)) throw thrown;
      const { kind, choices = [] } = thrown as Partial<Refusal> & Pick<Refusal, "kind">;
      return { refusal: { kind, message: thrown.message, choices } };
    }
    return { description: session.adjust(source.unitCosts, [...source.edits], new Uint32Array(), new Uint32Array()) };
  },

  call: (method: Method, args: unknown[]): unknown => Reflect.apply(session[method], session, args),
};

export type Api = typeof api;

expose(api);
