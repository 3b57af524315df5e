// Keeps the address and the page in step, both ways.

import { effect, signal } from "@preact/signals";
import { Ended } from "../engine/engine";
import { fileOrigin, type Source } from "../engine/source";
import { LESSONS, OPENING } from "../lessons";
import { panel, reducedMotion, showPopulation } from "../state/display";
import { complain, dismiss, notify, sentence } from "../state/notices";
import { setPace } from "../state/playback";
import { type Current, current, lesson, load, playing } from "../state/session";
import { isSlow } from "../state/slow-motion";
import { messageOf } from "../text";
import { type Link, type LinkedInstance, readLink, writeLink } from "./fragment";
import { keepFile, keptFile } from "./kept-files";

/** About 4,000 characters: mail and chat programs pass such a link on whole. */
const MOST_LINKED_BYTES = 3_000;
/** With more than this, an instance is not even tried. */
const MOST_LINKED_ONES = 20_000;

/** The link to the run on the page, and whether it holds the instance. */
export const address = signal<{ href: string; isComplete: boolean } | undefined>();

const packed = new WeakMap<Source["origin"], Promise<LinkedInstance>>();

async function pack({ engine, source: { origin }, description }: Current): Promise<LinkedInstance> {
  if ("recipe" in origin) return origin;
  const { name, key } = origin;
  if (description.ones + description.columns + description.rows <= MOST_LINKED_ONES) {
    const { rowNames, columnNames, isRestricted } = description;
    const needsTable = rowNames !== null || columnNames !== null || isRestricted;
    const format = needsTable ? "table" : "orlib";
    const text = await engine.call("writeInstance", needsTable ? "csv" : "orlib", true);
    const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
    const data = new Uint8Array(await new Response(stream).arrayBuffer());
    if (data.length <= MOST_LINKED_BYTES) return { name, format, data };
  }
  await keepFile(origin).catch(() => {
    notify({
      topic: "link",
      isError: false,
      text: `This browser would not store ${name}, so a reload will lose it.`,
    });
  });
  return { name, key };
}

function linkedInstance(now: Current) {
  const { origin } = now.source;
  const instance = packed.get(origin) ?? pack(now);
  packed.set(origin, instance);
  instance.catch(() => packed.delete(origin));
  return instance;
}

async function writeAddress() {
  const now = current.value;
  const lessonName = lesson.value?.name;
  const instance = now && (await linkedInstance(now).catch(() => undefined));
  if (!now || !instance || now !== current.peek()) return;
  history.replaceState(
    null,
    "",
    writeLink({ ...now.source, instance, lesson: lessonName, settings: now.settings }),
  );
  address.value = { href: location.href, isComplete: !("key" in instance) };
}

async function originOf(instance: LinkedInstance) {
  if ("recipe" in instance) return instance;
  if ("key" in instance) return keptFile(instance.key);
  return fileOrigin(instance.name, new Blob([instance.data]), { format: instance.format });
}

async function follow({ instance, unitCosts, edits, settings, lesson: lessonName }: Link) {
  const taught = LESSONS.find(({ name }) => name === lessonName);
  if (lessonName !== undefined && !taught) throw new Error(`there is no lesson "${lessonName}"`);
  const isBare = !instance && Object.keys(settings).length === 0;
  const staged = taught?.setup ?? OPENING;
  const origin = instance && (await originOf(instance));
  // Settings alone apply to the instance that is on the page.
  const kept = (!isBare && !taught && current.peek()?.source) || {
    ...staged.source,
    unitCosts,
    edits: instance ? [] : edits,
  };
  const source = origin ? { origin, unitCosts, edits } : kept;
  await load({ source, settings: isBare ? staged.settings : settings }, { play: taught?.pace !== 0 });
  lesson.value = taught;
  if (taught) {
    panel.value = "lessons";
    showPopulation.value = taught.shows === "population";
    isSlow.value = false;
    setPace(taught.pace);
  }
  if (instance && "key" in instance && !origin) {
    complain(
      "link",
      `This link was made with ${instance.name}, which is too large to travel in a link. Its settings are kept: drop that file here to repeat the run.`,
    );
  }
}

async function readAddress() {
  try {
    await follow(readLink(location.hash));
  } catch (error) {
    if (error instanceof Ended) return;
    const fallback = current.peek() ? "The page stays as it was." : "Here is the opening example instead.";
    if (current.peek()) await writeAddress();
    else await load(OPENING);
    complain("link", `This link cannot be opened: ${messageOf(error)}. ${fallback}`);
  }
}

export async function startAddress() {
  const open = () =>
    readAddress().catch((error) => complain("worker", `Coverlab cannot start. ${sentence(error)}`));
  addEventListener("hashchange", () => {
    dismiss("link", "warnings");
    void open();
  });
  effect(() => void writeAddress());
  await open();
  if (reducedMotion.peek()) playing.value = false;
}
