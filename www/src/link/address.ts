// Keeps the address and the page in step, both ways.

import { computed, effect, signal } from "@preact/signals";
import { Ended } from "../engine/engine";
import { planOnShow } from "../state/experiment";
import { complain, notify, sentence } from "../state/notices";
import { readOnly } from "../state/read-only";
import { current } from "../state/session";
import { staging } from "../state/staging";
import { messageOf } from "../text";
import { follow } from "./follow";
import { type Link, readLink, writeLink } from "./fragment";
import { linkedInstance } from "./packing";

/** WebKit throws beyond 100 writes in 10 s, and its older versions in 30 s. Past a burst, writes wait. */
const BURST = { writes: 40, withinMs: 30_000, thenEveryMs: 600 };

const state = { link: signal<Link | undefined>() };
/** The link to the run on the page. */
export const { link } = readOnly(state);

export const pageAddress = location.href.split("#")[0] ?? "";
export const address = computed(() => (link.value ? pageAddress + writeLink(link.value) : location.href));

let writtenAt: number[] = [];
let waiting: ReturnType<typeof setTimeout> | undefined;

function replaceAddress() {
  waiting = undefined;
  writtenAt.push(performance.now());
  try {
    history.replaceState(null, "", address.peek());
  } catch {
    // A sandboxed frame may refuse, and Share has the link all the same.
  }
}

async function writeAddress() {
  const [now, staged, experiment] = [current.value, staging.value, planOnShow.value];
  const instance = now && (await linkedInstance(now).catch(() => undefined));
  if (!now || !instance || now !== current.peek() || staged !== staging.peek()) return;
  if (experiment !== planOnShow.peek()) return;
  state.link.value = { instance, changes: now.source, staging: staged, settings: now.settings, experiment };
  writtenAt = writtenAt.filter((time) => performance.now() - time < BURST.withinMs);
  if (writtenAt.length < BURST.writes) replaceAddress();
  else waiting ??= setTimeout(replaceAddress, BURST.thenEveryMs);
}

async function readAddress() {
  try {
    await follow(readLink(location.hash));
  } catch (error) {
    if (error instanceof Ended) return;
    const fallback = current.peek() ? "The page stays as it was." : "Here is the opening example instead.";
    await (current.peek() ? writeAddress() : follow(readLink("")));
    const text = `This link cannot be opened: ${messageOf(error)}. ${fallback}`;
    notify({ topic: "link", isError: true, isUnread: true, text });
  }
}

export function startAddress() {
  const open = () =>
    readAddress().catch((error) => complain("worker", `Coverlab cannot start. ${sentence(error)}`));
  addEventListener("hashchange", () => {
    clearTimeout(waiting);
    waiting = undefined;
    void open();
  });
  effect(() => void writeAddress());
  void open();
}
