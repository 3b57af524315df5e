// Keeps the address and the page in step, both ways.

import { computed, effect, signal } from "@preact/signals";
import { Ended } from "../engine/engine";
import type { Source } from "../engine/source";
import { type Link, readLink, writeLink } from "../link/fragment";
import { linkedCode } from "../state/code";
import { planOnShow } from "../state/experiment";
import { type Place, place, visit } from "../state/navigation";
import { complain, notify, sentence } from "../state/notices";
import { readOnly } from "../state/read-only";
import { current, untilStarted } from "../state/session";
import { staging } from "../state/staging";
import { messageOf } from "../text";
import { follow } from "./follow";
import { listKeptFiles } from "./kept-files";
import { linkedInstance } from "./packing";

/** WebKit throws beyond 100 writes in 10 s, and its older versions in 30 s. Past a burst, writes wait. */
const BURST = { writes: 40, withinMs: 30_000, thenEveryMs: 600 };

const state = { link: signal<Link | undefined>() };
/** The link to the run on the page. */
export const { link } = readOnly(state);

export const pageAddress = location.href.split("#")[0] ?? "";
export const address = computed(() => (link.value ? pageAddress + writeLink(link.value) : location.href));

/** What the browser's history holds beside an address. The entries of one trail differ only in their place. */
interface Entry {
  place: Place;
  trail: number;
}

const entryNow = () => history.state as Entry | null;
let trail: number | undefined;
/** How many links are being opened. The place that one leads to needs no entry of its own. */
let following = 0;
/** Nor does the place that a new problem opens in, while that problem's entry still has the last one's address. */
let isEntryNew = false;

let writtenAt: number[] = [];
let waiting: ReturnType<typeof setTimeout> | undefined;

function write(how: "pushState" | "replaceState") {
  writtenAt.push(performance.now());
  try {
    history[how]({ place: place.peek(), trail }, "", address.peek());
  } catch {
    // A sandboxed frame may refuse, and Share has the link all the same.
  }
}

function replaceAddress() {
  clearTimeout(waiting);
  waiting = undefined;
  write("replaceState");
}

async function writeAddress() {
  const [now, staged, experiment, code] = [current.value, staging.value, planOnShow.value, linkedCode.value];
  const instance = now && (await linkedInstance(now).catch(() => undefined));
  if (!now || !instance || now !== current.peek() || staged !== staging.peek()) return;
  if (experiment !== planOnShow.peek() || code !== linkedCode.peek()) return;
  state.link.value = {
    instance,
    changes: now.source,
    staging: staged,
    settings: now.settings,
    experiment,
    code,
  };
  isEntryNew = false;
  writtenAt = writtenAt.filter((time) => performance.now() - time < BURST.withinMs);
  if (writtenAt.length < BURST.writes) replaceAddress();
  else waiting ??= setTimeout(replaceAddress, BURST.thenEveryMs);
}

async function readAddress() {
  const entry = entryNow();
  trail = entry?.trail ?? Math.random();
  following += 1;
  try {
    await follow(readLink(location.hash), entry?.place);
  } catch (error) {
    if (error instanceof Ended) return;
    const fallback = current.peek() ? "The page stays as it was." : "Here is the opening example instead.";
    await (current.peek() ? writeAddress() : follow(readLink("")));
    const text = `This link cannot be opened: ${messageOf(error)}. ${fallback}`;
    notify({ topic: "link", isError: true, isUnread: true, text });
  } finally {
    following -= 1;
  }
}

/** Another radius or reading of a file is the same problem. */
const problemOf = ({ origin }: Source) => ("recipe" in origin ? origin : origin.content);

/** A new problem begins a trail, so that Back returns to the one before. */
function beginTrail() {
  if (waiting) replaceAddress();
  [trail, isEntryNew] = [Math.random(), true];
  write("pushState");
}

export function startAddress() {
  function open() {
    clearTimeout(waiting);
    waiting = undefined;
    readAddress().catch((error) => complain("worker", `Coverlab cannot start. ${sentence(error)}`));
  }
  // Back along a trail changes the place alone, and the run goes on.
  addEventListener("popstate", () => {
    const entry = entryNow();
    if (!entry) return;
    if (entry.trail !== trail) return open();
    visit(entry.place);
    replaceAddress();
  });
  const isOwnMove = () => link.peek() && following === 0;
  computed(() => current.value && problemOf(current.value.source)).subscribe(
    () => isOwnMove() && beginTrail(),
  );
  place.subscribe((now) => isOwnMove() && !isEntryNew && entryNow()?.place !== now && write("pushState"));
  addEventListener("hashchange", () => entryNow()?.trail === trail || open());
  addEventListener("focus", listKeptFiles);
  void untilStarted().then(listKeptFiles);
  effect(() => void writeAddress());
  open();
}
