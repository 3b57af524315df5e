// How the page looks.

import { computed, effect, signal } from "@preact/signals";
import { palettes } from "../draw/palette";
import { readOnly } from "./read-only";

function mediaQuery(query: string) {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return computed(() => matches.value);
}

/** A choice that outlasts the visit, where the browser allows storage. */
function remembered<Choice extends string>(name: string, choices: readonly [Choice, ...Choice[]]) {
  const choice = signal(choices[0]);
  try {
    choice.value = choices.find((known) => known === localStorage.getItem(name)) ?? choices[0];
    effect(() => localStorage.setItem(name, choice.value));
  } catch {
    // The choice lasts for this visit only.
  }
  return choice;
}

export const THEMES = ["system", "light", "dark"] as const;

const state = {
  theme: remembered("coverlab-v1-theme", THEMES),
  presenting: signal(false),
  showSummaries: signal(false),
  /** Single-key shortcuts trouble speech input, so they can be turned off. */
  usesKeys: signal(true),
  /** The name of the view that fills the screen. */
  enlarged: signal<string | null>(null),
  /** Device pixels per CSS pixel. It changes with the zoom, and when the window moves to another screen. */
  density: signal(devicePixelRatio),
};
export const { theme, presenting, showSummaries, usesKeys, enlarged, density } = readOnly(state);

export function setTheme(name: string) {
  state.theme.value = THEMES.find((known) => known === name) ?? "system";
}

export function setPreference(name: "presenting" | "showSummaries" | "usesKeys", isOn: boolean) {
  state[name].value = isOn;
}

const prefersDark = mediaQuery("(prefers-color-scheme: dark)");
export const scheme = computed(() => {
  if (theme.value !== "system") return theme.value;
  return prefersDark.value ? "dark" : "light";
});
export const palette = computed(() => palettes[scheme.value]);

export const reducedMotion = mediaQuery("(prefers-reduced-motion: reduce)");

const isWide = mediaQuery("(min-width: 1700px)");
const usualEm = computed(() => (isWide.value ? 14 : 12));
/** The size of the type in pictures, in CSS pixels. */
export const em = computed(() => usualEm.value * (presenting.value ? 1.4 : enlarged.value ? 1.25 : 1));

/** Large type gives way, to a little below the usual size, where a picture would lose its labels beyond `most`. */
export const emUpTo = (most: number) => (most >= 0.85 * usualEm.value ? Math.min(em.value, most) : em.value);

function followDensity() {
  state.density.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followDensity, {
    once: true,
  });
}

export function enlarge(view: string | null) {
  state.enlarged.value = view;
  // Where the browser refuses the whole screen, the view still fills the window.
  if (view) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function startDisplay() {
  const root = document.documentElement;
  followDensity();
  addEventListener("resize", () => {
    state.density.value = devicePixelRatio;
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) state.enlarged.value = null;
  });
  effect(() => {
    root.style.colorScheme = scheme.value;
    for (const [name, colour] of Object.entries(palette.value)) root.style.setProperty(`--${name}`, colour);
  });
  effect(() => {
    root.classList.toggle("presenting", presenting.value);
  });
}
