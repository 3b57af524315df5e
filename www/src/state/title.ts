// The title that the reader has given to the plan for each file.

import { computed, signal } from "@preact/signals";
import { instanceName } from "../names";
import { current } from "./session";

const titles = signal<ReadonlyMap<string, string>>(new Map());
const name = computed(() => (current.value ? instanceName(current.value) : ""));

export const title = computed(() => titles.value.get(name.value) ?? "");

export function setTitle(text: string) {
  titles.value = new Map([...titles.peek(), [name.peek(), text]]);
}
