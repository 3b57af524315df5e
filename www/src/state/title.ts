// The title that the reader has given to the plan for each file.

import { computed, signal } from "@preact/signals";
import { instanceName } from "../names";
import { current } from "./session";
import { readFromTab, writeToTab } from "./tab-store";

function stored() {
  try {
    const pairs = Object.entries(JSON.parse(readFromTab("titles") ?? "{}"));
    return new Map(pairs.map(([file, text]) => [file, String(text)]));
  } catch {
    return new Map<string, string>();
  }
}

const titles = signal<ReadonlyMap<string, string>>(stored());
const name = computed(() => (current.value ? instanceName(current.value) : ""));

export const title = computed(() => titles.value.get(name.value) ?? "");

export function setTitle(text: string) {
  titles.value = new Map([...titles.peek(), [name.peek(), text]]);
  writeToTab("titles", JSON.stringify(Object.fromEntries(titles.peek())));
}
