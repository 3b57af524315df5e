// How the page looks, and which of its parts are unfolded.

import { computed, effect, signal } from "@preact/signals";
import { palettes } from "../draw/palette";

function mediaQuery(query: string) {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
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
export const theme = remembered("coverlab-v1-theme", THEMES);
const prefersDark = mediaQuery("(prefers-color-scheme: dark)");
export const scheme = computed(() => {
  if (theme.value !== "system") return theme.value;
  return prefersDark.value ? "dark" : "light";
});
export const palette = computed(() => palettes[scheme.value]);

export const reducedMotion = mediaQuery("(prefers-reduced-motion: reduce)");
export const presenting = signal(false);
export const showSummaries = signal(false);
export const showPopulation = signal(false);

export type Panel = "instance" | "settings" | "lessons" | "compare" | "practice" | "share" | "display";
export const panel = signal<Panel | null>(null);

/** The name of the view that fills the screen. */
export const enlarged = signal<string | null>(null);

const isWide = mediaQuery("(min-width: 1700px)");
/** The size of the type in pictures, in CSS pixels. */
export const em = computed(
  () => (isWide.value ? 14 : 12) * (presenting.value ? 1.4 : enlarged.value ? 1.25 : 1),
);

/** Device pixels per CSS pixel. It changes with the zoom, and when the window moves to another screen. */
export const density = signal(devicePixelRatio);

function followDensity() {
  density.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followDensity, {
    once: true,
  });
}

export function enlarge(view: string | null) {
  enlarged.value = view;
  // Where the browser refuses the whole screen, the view still fills the window.
  if (view) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function startDisplay() {
  const root = document.documentElement;
  followDensity();
  addEventListener("resize", () => {
    density.value = devicePixelRatio;
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) enlarged.value = null;
  });
  effect(() => {
    root.style.colorScheme = scheme.value;
    for (const [name, colour] of Object.entries(palette.value)) root.style.setProperty(`--${name}`, colour);
  });
  effect(() => {
    root.classList.toggle("presenting", presenting.value);
  });
}
