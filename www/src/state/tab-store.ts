// What a tab keeps for a reload, until it is closed.

import { signal } from "@preact/signals";
import { readOnly } from "./read-only";

const NAMES = { plans: "coverlab-v1-plans", titles: "coverlab-v1-titles" };
type Item = keyof typeof NAMES;

/** Whether the kept plans would be lost by a reload. */
const state = { arePlansUnstored: signal(false) };
export const { arePlansUnstored } = readOnly(state);

export function setPlansUnstored(isSo: boolean) {
  state.arePlansUnstored.value = isSo;
}

export function readFromTab(item: Item) {
  try {
    return sessionStorage.getItem(NAMES[item]);
  } catch {
    return null;
  }
}

/** Tells whether it is stored: storage may be full or refused. What was there before goes in any case. */
export function writeToTab(item: Item, text?: string) {
  try {
    sessionStorage.removeItem(NAMES[item]);
    if (text !== undefined) sessionStorage.setItem(NAMES[item], text);
    return text !== undefined;
  } catch {
    return false;
  }
}

/** The plans hold whole files, so they go when the reader has files forgotten. */
export function forgetTab() {
  writeToTab("plans");
  writeToTab("titles");
  setPlansUnstored(true);
}
