// The ways in which a user brings an instance, and what they are told when that fails.

import { signal } from "@preact/signals";
import type { Choice, ReadOptions, Recipe } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { type FileOrigin, fileOrigin, type Settings, type Source, sourceOf } from "../engine/source";
import type { Refusal } from "../engine/worker";
import { OPENING } from "../lessons";
import { isGeneticAlgorithm } from "../names";
import { list } from "../text";
import { panel } from "./display";
import { dismiss, notify, sentence } from "./notices";
import { setPace } from "./playback";
import { type Current, current, lesson, load, playing, Refused, restart, untilStarted } from "./session";
import { isSlow } from "./slow-motion";

const MOST_WARNINGS = 5;

/** Files that were dropped together, to choose from. */
export const dropped = signal<readonly FileOrigin[]>([]);
/** The last file that could not be read, so that the user can name its format or give a radius. */
export const refused = signal<{ origin: FileOrigin; refusal: Refusal | undefined } | undefined>();

const offers = (origin: FileOrigin, choices: readonly Choice[]): { label: string; run(): void }[] =>
  choices.map(({ label, options }) => ({ label, run: () => readAs(origin, options) }));

/** Settings that the page staged for one instance would only handicap another. */
function settingsToKeep({ settings, values: { algorithm, seed } }: Current): Settings {
  const staged: Settings = { ...(lesson.peek()?.setup ?? OPENING).settings, algorithm, seed };
  const names = Object.keys({ ...staged, ...settings });
  return names.every((name) => String(staged[name]) === String(settings[name]))
    ? { algorithm, seed }
    : settings;
}

function explain(error: unknown, source: Source) {
  const { origin } = source;
  if (error instanceof Ended) return;
  if ("recipe" in origin || source.origin === current.peek()?.source.origin) {
    return notify({
      topic: "instance",
      isError: true,
      text: `${sentence(error)} The instance is unchanged.`,
    });
  }
  const refusal = error instanceof Refused ? error.refusal : undefined;
  const actions = offers(origin, refusal?.choices ?? []);
  const showPanel = () => {
    refused.value = { origin, refusal };
    panel.value = "instance";
  };
  const tell = (text: string, isError: boolean) => notify({ topic: "instance", isError, text, actions });
  if (refusal?.kind === "ambiguous")
    return tell(`${origin.name} can be read in more than one way. Which is right?`, false);
  // The panel has the field for a radius, and a file with uncovered rows may want a wider one.
  if (refusal?.kind === "noRadius" || typeof origin.options.radius === "number") showPanel();
  if (refusal?.kind === "noRadius") return tell(`${origin.name}: ${refusal.message}.`, false);
  if (refusal?.kind === "unrecognised") {
    actions.push({ label: "Show the layouts that are", run: showPanel });
    return tell(`Cannot open ${origin.name}. Its layout is not recognised.`, true);
  }
  const isTooLarge = error instanceof Error && error.name === "RangeError";
  if (!isTooLarge) actions.push({ label: "Choose its format", run: showPanel });
  tell(`Cannot open ${origin.name}. ${sentence(error)}`, true);
}

/** Says what was understood, where the file leaves room for doubt or the matrix does not show it all. */
function confirmReading({
  source: { origin },
  description: { summary, alternatives, isRestricted },
}: Current) {
  if ("recipe" in origin || (alternatives.length === 0 && !isRestricted)) return;
  const text = alternatives.length > 0 ? `${summary} The file can also be read:` : summary;
  notify({ topic: "instance", isError: false, text, actions: offers(origin, alternatives) });
}

async function open(source: Source) {
  try {
    await load({ source, settings: settingsToKeep(await untilStarted()) });
  } catch (error) {
    return explain(error, source);
  }
  if (lesson.peek()) setPace();
  lesson.value = undefined;
  refused.value = undefined;
  dismiss("warnings");
  const now = current.peek();
  if (now) confirmReading(now);
  const warnings = now?.description.warnings ?? [];
  const text = `Read with a warning: ${list(warnings, MOST_WARNINGS, warnings.length, "; ")}.`;
  if (warnings.length > 0) notify({ topic: "warnings", isError: false, text });
}

export const generate = (recipe: Recipe) => void open(sourceOf({ recipe }));

export const openFile = (origin: FileOrigin) => void open(sourceOf(origin));

export const readAs = ({ name, content }: FileOrigin, options: ReadOptions) =>
  openFile(fileOrigin(name, content, options));

export function openFiles(files: readonly File[]) {
  const origins = files.map((file) => fileOrigin(file.name, file));
  if (origins.length > 1) {
    dropped.value = origins;
    panel.value = "instance";
  } else if (origins[0]) openFile(origins[0]);
}

export const openText = (text: string) => openFile(fileOrigin("pasted cells", new Blob([text])));

/** Changes the instance on the page, and runs again with the same settings. */
export async function adjust(changes: Partial<Source>) {
  const now = current.peek();
  if (!now) return;
  const source = { ...now.source, ...changes };
  await load({ source, settings: now.settings }, { play: playing.peek() }).catch((error) =>
    explain(error, source),
  );
}

export function chooseAlgorithm(algorithm: string) {
  // Playing would end slow motion, where the next algorithm is to be watched too.
  playing.value = !(isSlow.peek() && isGeneticAlgorithm(algorithm));
  return restart({ algorithm, seed: current.peek()?.values.seed ?? 1 });
}
