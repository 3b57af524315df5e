// What the page has to tell its user. Each topic shows its latest notice.

import { computed, signal } from "@preact/signals";
import { Ended } from "../engine/engine";
import type { FileOrigin } from "../engine/source";
import { capitalised, messageOf } from "../text";
import { readOnly } from "./read-only";

/** In the order in which they show. */
const TOPICS = ["worker", "link", "instance", "settings", "action"] as const;
type Topic = (typeof TOPICS)[number];

export interface Offer {
  label: string;
  /** For a narrow button, where the label is long. */
  brief?: string | undefined;
  run(): unknown;
}

export interface Notice {
  topic: Topic;
  text: string;
  isError: boolean;
  /** For a file that was read: what was odd about it, if anything. */
  warnings?: string;
  /** What stands for the text on Answer, where the plan says the rest in its own words. */
  brief?: string;
  actions?: Offer[];
  /** The file that it speaks of, whose radius can be set beside it. */
  origin?: FileOrigin;
  /** Whether it is about a problem that did not open, while the page still shows an earlier one. */
  isUnread?: boolean;
}

const state = { notices: signal<readonly Notice[]>([]), isOnTrial: signal(false) };
export const { notices } = readOnly(state);

export const hasUnread = computed(
  () => state.isOnTrial.value || notices.value.some(({ isUnread }) => isUnread),
);

/** Whether the preview has moved on to a reading that the views do not show. */
export function setOnTrial(isSo: boolean) {
  state.isOnTrial.value = isSo;
}

export function dismiss(...topics: Topic[]) {
  state.notices.value = notices.peek().filter(({ topic }) => !topics.includes(topic));
}

export function notify(notice: Notice) {
  const all = [notice, ...notices.peek()];
  state.notices.value = TOPICS.flatMap((wanted) => all.find(({ topic }) => topic === wanted) ?? []);
}

export function complain(topic: Topic, text: string) {
  notify({ topic, text, isError: true });
}

/** An error's message as a sentence. */
export const sentence = (error: unknown) => capitalised(messageOf(error)).replace(/(?<![.?])$/, ".");

/** Runs a task, and tells the user if it fails. */
export async function attempt(task: () => Promise<unknown>) {
  try {
    await task();
  } catch (error) {
    if (!(error instanceof Ended)) complain("action", sentence(error));
  }
}
