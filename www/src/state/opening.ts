// The ways in which a user brings an instance, and what they are told of it.

import { signal } from "@preact/signals";
import type { Choice, ReadOptions, Recipe } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { Refused } from "../engine/job";
import {
  asDemandAndSites,
  asDistancesAndPoints,
  asJoined,
  swapped,
  withRadii,
  withRadiiFound,
  withSites,
} from "../engine/places";
import { type FileOrigin, fileOrigin, reread, type Source, sourceOf } from "../engine/source";
import type { Refusal } from "../engine/worker";
import { isPlanFile } from "../link/plan-mark";
import { columnCount, rowCount } from "../names";
import { list, number, roundedUp } from "../text";
import { begin, settingsFor } from "./beginning";
import { openPanel, place, visit } from "./navigation";
import { attempt, dismiss, notify, type Offer, sentence } from "./notices";
import { closePreview, openPreview, trial } from "./preview";
import { readOnly } from "./read-only";
import { type Current, current, load, untilStarted } from "./session";
import { unstage } from "./staging";

const MOST_WARNINGS = 5;
/** It suits any costs, as no sum of money does. */
const FIRST_GOAL = { kind: "sites", figure: 5 } as const;
const PASTED = "pasted problem";

const state = {
  /** Files that were dropped together, to choose from. */
  dropped: signal<readonly FileOrigin[]>([]),
  /** The last file that could not be read, so that the user can name its format. */
  refused: signal<{ origin: FileOrigin; refusal: Refusal | undefined } | undefined>(),
  /** What is in the box for typing a problem, which outlasts its panel. */
  typed: signal(""),
};
export const { dropped, refused, typed } = readOnly(state);

export function setTyped(text: string) {
  state.typed.value = text;
}

function offers(
  origin: FileOrigin,
  choices: readonly Choice[],
  briefLabels: readonly string[] = [],
): Offer[] {
  const { points = null, join = null } = origin.options;
  const readings = choices.map(({ label, options }, index) => ({
    label,
    brief: briefLabels[index],
    run: () => readAs(origin, { ...options, points, join }),
  }));
  if (!origin.sitesName) return readings;
  const swap = () => attempt(async () => openFile(await swapped(origin)));
  return [...readings, { label: "Swap the two files", run: swap }];
}

const check = (origin: FileOrigin): Offer => ({ label: "Check the reading", run: () => openPreview(origin) });

function roles({ name, sitesName, pointsNames, joinName }: FileOrigin) {
  if (joinName) return ` ${joinName} is joined to it by name.`;
  if (pointsNames) return ` The map is from ${pointsNames.join(" and ")}.`;
  return sitesName ? ` The points are from ${name}, and the sites from ${sitesName}.` : "";
}

const radiusText = (radius: number, { unit }: FileOrigin) =>
  `a radius of ${number(radius)}${unit ? ` ${unit}` : ""}`;

/** The page proposes round radii, where the reader names the very least. */
function askForRadius(origin: FileOrigin, { choices }: Refusal) {
  const [least = 0] = origin.radii ?? [];
  // At no distance each place needs a site of its own, so that is offered only where nothing else is.
  const round = choices.slice(Number(least === 0 && choices.length > 1)).map(({ options }) => {
    const radius = roundedUp(options.radius ?? 0);
    return { label: `with ${radiusText(radius, origin)}`, options: { ...options, radius } };
  });
  const reached = choices[0]?.options.dropUncovered ? "every place that has a way to a site" : "every place";
  const advice = least > 0 ? ` With ${radiusText(least, origin)}, ${reached} is in reach.` : "";
  const text = `${origin.name}: give the radius within which a site covers a place.${advice}${roles(origin)}`;
  return { text, choices: round };
}

function explain(error: unknown, given: FileOrigin) {
  const refusal = error instanceof Refused ? error.refusal : undefined;
  const origin = withRadii(given, refusal);
  const question = refusal?.kind === "noRadius" ? askForRadius(origin, refusal) : undefined;
  const { choices = [] } = question ?? refusal ?? {};
  const actions = offers(origin, choices);
  const showPanel = () => {
    state.refused.value = { origin, refusal };
    openPanel("instance");
  };
  const isTooLarge = (error instanceof Error && error.name === "RangeError") || refusal?.kind === "tooLarge";
  const isQuestion = refusal?.kind === "ambiguous" || refusal?.kind === "unrecognised";
  if (isQuestion && choices.length > 0) void openPreview(origin);
  else closePreview();
  // The preview puts the question. These are for whoever closes it unanswered.
  if (isQuestion) actions.length = 0;
  if (refusal && !isTooLarge) actions.push(check(origin));
  const tell = (text: string, isError: boolean) =>
    notify({ topic: "instance", isError, isUnread: true, text, actions, origin });
  if (refusal?.kind === "ambiguous")
    return tell(`${origin.name} can be read in more than one way, and is not open yet.`, false);
  if (question) return tell(question.text, false);
  const cause = sentence(error);
  const { radius } = origin.options;
  if (error instanceof Error && error.name === "ChangeError")
    return tell(`${cause} The instance is unchanged.`, true);
  if (refusal?.kind === "uncovered") {
    const run = () => open({ ...sourceOf(origin), goal: FIRST_GOAL });
    actions.splice(1, 0, { label: `keep them, and see what the best ${FIRST_GOAL.figure} cover`, run });
  }
  if (refusal?.kind === "uncovered" && typeof radius === "number") {
    const [least = 0] = origin.radii ?? [];
    const within = (radius: number) => radiusText(radius, origin);
    const widen = () => setRadius(origin, { radius: least });
    if (least > radius)
      actions.splice(1, 0, { label: `use ${within(least)}, which reaches all`, run: widen });
    return tell(`With ${within(radius)}, some places are out of every site's reach. ${cause}`, false);
  }
  if (refusal?.kind === "unrecognised") {
    actions.push({ label: "Show the layouts that are", run: showPanel });
    return tell(`Cannot open ${origin.name}. Its layout is not recognised.`, true);
  }
  if (!isTooLarge && !origin.radii) actions.push({ label: "Choose its format", run: showPanel });
  const advice = origin.name === PASTED ? " The box behind the pencil has an example of each kind." : "";
  tell(`Cannot open ${origin.name}. ${cause}${advice}`, true);
}

/** Says what was understood, so that a wrong reading shows at once. */
export function confirmReading({ source: { origin }, description }: Current) {
  if ("recipe" in origin) return dismiss("instance");
  const { alternatives, guessed, warnings, summary, briefLabels, nouns } = description;
  const doubt = guessed ? "This reading is a guess. " : "";
  const sizes = `${rowCount(description, description.rows)} and ${columnCount(description, description.columns)}`;
  notify({
    topic: "instance",
    isError: false,
    text: `${doubt}${summary}${roles(origin)}`,
    ...(nouns[0] === "site" && {
      brief: `${doubt}Read as ${sizes}.${origin.sitesName ? roles(origin) : ""}`,
    }),
    warnings: warnings.length > 0 ? sentence(list(warnings, MOST_WARNINGS, warnings.length, "; ")) : "",
    actions: [...(guessed ? [check(origin)] : []), ...offers(origin, alternatives, briefLabels)],
    origin,
  });
}

/** A guess opens its preview, unless the reader has closed that: a new radius reads the same file again. */
async function open(source: Source, wasPreviewed = false) {
  const { origin } = source;
  try {
    const first = await untilStarted();
    await load(source, (_, description) => settingsFor(description, current.peek() ?? first));
  } catch (error) {
    if (error instanceof Ended) return;
    if ("content" in origin) return explain(error, origin);
    const text = `${sentence(error)} The instance is unchanged.`;
    return notify({ topic: "instance", isError: true, isUnread: true, text });
  }
  unstage();
  begin();
  state.refused.value = undefined;
  const now = current.peek();
  if (!now) return;
  // Whoever brings places wants sites, and not a search.
  if (now.description.nouns[0] === "site" && !wasPreviewed) visit("answer");
  else if (place.peek() === "lessons") visit("watch");
  confirmReading(now);
  if (wasPreviewed && !trial.peek()) return;
  if (now.description.guessed && "content" in origin) void openPreview(origin);
  else closePreview();
}

/** Opens the file with the very options that the preview read it with. The user's word makes that no guess. */
export async function acceptReading() {
  const { origin } = trial.peek() ?? {};
  if (!origin) return;
  const { key } = fileOrigin(origin.name, origin.content);
  const accepted = await withRadiiFound({ ...origin, key, isGuess: false });
  if (trial.peek()?.origin !== origin) return;
  closePreview();
  return openFile(accepted);
}

export const generate = (recipe: Recipe) => open(sourceOf({ recipe }));

async function reopen({ name, content }: FileOrigin) {
  try {
    await (await import("./reopening")).reopenPlan(content);
  } catch (error) {
    const text = `Cannot open ${name}. ${sentence(error)}`;
    if (!(error instanceof Ended)) notify({ topic: "instance", isError: true, isUnread: true, text });
    return;
  }
  unstage();
  begin();
  closePreview();
  visit("answer");
  const now = current.peek();
  if (now) confirmReading(now);
}

export const openFile = async (origin: FileOrigin) =>
  (await isPlanFile(origin.content)) ? reopen(origin) : open(sourceOf(origin));

export const readAs = (origin: FileOrigin, options: ReadOptions) =>
  openFile({ ...reread(origin, options), isGuess: undefined });

/** Another radius leaves the sites as they are, and so what the reader has said of them. */
export function setRadius(origin: FileOrigin, options: Pick<ReadOptions, "radius" | "dropUncovered">) {
  const [before, next] = [current.peek()?.source, reread(origin, { ...origin.options, ...options })];
  const old = before && "content" in before.origin ? before.origin : undefined;
  const isSame =
    old?.content === origin.content &&
    old.options.sites === origin.options.sites &&
    old.options.transpose === origin.options.transpose;
  if (!before || !isSame) return openFile(next);
  return open({ ...before, origin: next, edits: before.edits.filter((edit) => "cost" in edit) }, true);
}

/** Without a file, every point is a site again. */
export const takeSitesFrom = (origin: FileOrigin, file?: File) =>
  attempt(async () => openFile(await withSites(origin, file && fileOrigin(file.name, file))));

export async function openFiles(files: readonly File[]) {
  const origins = files.map((file) => fileOrigin(file.name, file));
  const single =
    origins.length > 1
      ? ((await asDemandAndSites(origins)) ??
        (await asDistancesAndPoints(origins)) ??
        (await asJoined(origins)))
      : origins[0];
  if (single) return openFile(single);
  if (origins.length === 0) return;
  state.dropped.value = origins;
  openPanel("instance");
}

export const openText = (text: string) => openFile(fileOrigin(PASTED, new Blob([text])));
