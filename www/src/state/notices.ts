// What the page has to tell its user. Each topic shows its latest notice.

import { signal } from "@preact/signals";
import { Ended } from "../engine/engine";
import { capitalised, messageOf } from "../text";

type Topic = "link" | "instance" | "warnings" | "settings" | "worker" | "action";

interface Notice {
  topic: Topic;
  text: string;
  isError: boolean;
  actions?: { label: string; run(): void }[];
}

export const notices = signal<readonly Notice[]>([]);

export function dismiss(...topics: Topic[]) {
  notices.value = notices.peek().filter(({ topic }) => !topics.includes(topic));
}

export function notify(notice: Notice) {
  notices.value = [...notices.peek().filter(({ topic }) => topic !== notice.topic), notice];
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
