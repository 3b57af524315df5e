// The data in a saved plan, which docs/planning.md describes. Every later release must open what this one writes.

import type { ReadOptions } from "../../wasm/coverlab";
import { type FileOrigin, fileOrigin, type Source } from "../engine/source";
import { number } from "../text";
import { fromBase64url, gzipped, toBase64url } from "./bytes";
import { readChanges, readRecipe, writeChanges, writeRecipe } from "./fragment";
import { PLAN_MARK } from "./plan-mark";

const VERSION = 1;
/** The files of a plan together, before they are packed. Mail passes on an attachment that holds so much. */
export const MOST_DATA_BYTES = 10_000_000;
export const MOST_TITLE_LETTERS = 120;
/** Three that are compared, and the one on show. */
const MOST_PLANS = 4;
/** No plan that was saved is nearly as large. */
const MOST_FILE_BYTES = 20 * MOST_DATA_BYTES;

export interface SavedPlan {
  source: Source;
  /** Counted from 1. */
  columns: Uint32Array;
  isKept: boolean;
  /** What the document says, to tell whether the data still gives that. */
  cost: number;
  covered: number;
}

export interface PlanFile {
  title: string;
  plans: SavedPlan[];
  /** Which of them the document is about. */
  shown: number;
}

type Content = Blob | Uint8Array;

/** The options that hold further files. */
const BESIDE = ["sites", "points", "join"] as const;

function filesOf(plans: readonly Pick<SavedPlan, "source">[]): Content[] {
  const all = plans.flatMap(({ source: { origin } }) =>
    "recipe" in origin ? [] : [origin.content, ...BESIDE.flatMap((name) => origin.options[name] ?? [])],
  );
  return [...new Set(all)];
}

export const fitsPlanFile = (plans: readonly Pick<SavedPlan, "source">[]) =>
  filesOf(plans).reduce((sum, file) => sum + (file instanceof Blob ? file.size : file.length), 0) <=
  MOST_DATA_BYTES;

function writeOrigin(origin: Source["origin"], files: Content[]) {
  if ("recipe" in origin) return { recipe: writeRecipe(origin.recipe) };
  const { name, content, sitesName, pointsNames, joinName, isGuess, scope } = origin;
  const { sites, points, join, ...options } = origin.options;
  const placeOf = (file: Content) => files.indexOf(file);
  const [first, more] = [placeOf(content), { sites, points, join }];
  const beside = BESIDE.map((role) => [role, [more[role] ?? []].flat().map(placeOf)]);
  return {
    name,
    file: first,
    ...Object.fromEntries(beside),
    sitesName,
    pointsNames,
    joinName,
    options,
    isGuess,
    scope,
  };
}

/** The whole `script` element. Where the files do not fit, it says only that. */
export async function writePlanData({ title, plans, shown }: PlanFile) {
  const files = filesOf(plans);
  const data = fitsPlanFile(plans) && {
    shown,
    plans: plans.map(({ source, columns, ...said }) => ({
      ...said,
      columns: [...columns],
      changes: writeChanges(source),
      origin: writeOrigin(source.origin, files),
    })),
    files: await Promise.all(files.map(async (file) => toBase64url(await gzipped(file.slice())))),
  };
  const json = JSON.stringify({ version: VERSION, title, hasData: Boolean(data), ...data });
  // No name can then end the element.
  return `<script type="application/json" id="${PLAN_MARK}">${json.replaceAll("<", "\\u003c")}</script>`;
}

export const damaged = (cause: string) => new Error(`this saved plan is damaged: ${cause}`);

type Test<Value> = (value: unknown) => value is Value;

const isText = (value: unknown) => typeof value === "string";
const isFlag = (value: unknown) => typeof value === "boolean";
const isFigure = (value: unknown) => typeof value === "number";
const isCount = (value: unknown): value is number => isFigure(value) && value >>> 0 === value;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const listOf =
  <Value>(test: Test<Value>) =>
  (value: unknown): value is Value[] =>
    Array.isArray(value) && value.every(test);
const orNone =
  <Value>(test: Test<Value>) =>
  (value: unknown): value is Value | undefined =>
    value === undefined || test(value);

/** Gives a record's members, each once it has passed its test. */
function membersOf(record: Record<string, unknown>) {
  return <Value>(name: string, test: Test<Value>) => {
    const value = record[name];
    if (!test(value)) throw damaged(`"${name}" is missing or wrong`);
    return value;
  };
}

async function unpack(texts: readonly string[]) {
  let room = MOST_DATA_BYTES;
  const counted = () =>
    new TransformStream<Uint8Array, Uint8Array>({
      transform: (part, next) => ((room -= part.length) < 0 ? next.error() : next.enqueue(part)),
    });
  const unpackOne = async (text: string, index: number) => {
    try {
      const packed = new Response(fromBase64url(text) ?? "").body;
      const stream = packed?.pipeThrough(new DecompressionStream("gzip")).pipeThrough(counted());
      const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
      return { bytes, blob: new Blob([bytes]) };
    } catch {
      throw damaged(
        room < 0 ? "its files are larger than a plan holds" : `its file ${index + 1} cannot be unpacked`,
      );
    }
  };
  return Promise.all(texts.map(unpackOne));
}

type Files = Awaited<ReturnType<typeof unpack>>;

function readOrigin(record: Record<string, unknown>, files: Files): Source["origin"] {
  const member = membersOf(record);
  if ("recipe" in record) return { recipe: readRecipe(member("recipe", isText)) };
  function fileAt(index: number) {
    if (!files[index]) throw damaged(`it lacks its file ${index + 1}`);
    return files[index];
  }
  const [sites, points, join] = BESIDE.map((role) => {
    const all = member(role, listOf(isCount)).map((index) => fileAt(index).bytes);
    return all.length > 0 ? all : null;
  });
  // The solver checks the options.
  const stated = member("options", isRecord) as ReadOptions;
  const options = { ...stated, sites: sites?.[0] ?? null, points: points ?? null, join: join ?? null };
  return {
    ...fileOrigin(member("name", isText), fileAt(member("file", isCount)).blob, options),
    sitesName: member("sitesName", orNone(isText)),
    pointsNames: member("pointsNames", orNone(listOf(isText))),
    joinName: member("joinName", orNone(isText)),
    isGuess: member("isGuess", orNone(isFlag)),
    scope: member("scope", orNone(isRecord)) as FileOrigin["scope"],
  };
}

function readPlan(record: Record<string, unknown>, files: Files): SavedPlan {
  const member = membersOf(record);
  const changes = member("changes", isRecord);
  for (const name of Object.keys(changes)) membersOf(changes)(name, isText);
  const origin = readOrigin(member("origin", isRecord), files);
  return {
    source: { origin, ...readChanges(changes as Record<string, string>)[0] },
    columns: Uint32Array.from(new Set(member("columns", listOf(isCount)))).sort(),
    isKept: member("isKept", isFlag),
    cost: member("cost", isFigure),
    covered: member("covered", isFigure),
  };
}

/** The text is searched, and never made a document, so nothing in it can load or run. */
function dataIn(html: string) {
  const opening = new RegExp(`<script\\s[^<>]*\\bid=["']?${PLAN_MARK}\\b[^<>]*>`, "i").exec(html);
  const start = opening ? opening.index + opening[0].length : html.length;
  const end = html.indexOf("</script", start);
  if (end < 0) throw damaged("its data is missing or cut short");
  try {
    const data: unknown = JSON.parse(html.slice(start, end));
    if (isRecord(data)) return data;
  } catch {
    // It is told below.
  }
  throw damaged("its data is not the JSON that it was saved with");
}

/** Checks the form alone: the solver checks the files, the questions and the covers. */
export async function readPlanFile(file: Blob): Promise<PlanFile> {
  if (file.size > MOST_FILE_BYTES) throw damaged("it is larger than any plan");
  const member = membersOf(dataIn(await file.text()));
  const version = member("version", isCount);
  if (version > VERSION)
    throw new Error(
      `this plan was saved by a later Coverlab: its format is version ${version}, and this page reads versions up to ${VERSION}`,
    );
  if (version < 1) throw damaged(`there is no version ${version}`);
  if (!member("hasData", isFlag))
    throw new Error(
      `this plan was saved without its data, which is over ${number(MOST_DATA_BYTES / 1e6)} MB. Open the files that it names instead`,
    );
  const [plans, files] = [member("plans", listOf(isRecord)), await unpack(member("files", listOf(isText)))];
  if (plans.length > MOST_PLANS) throw damaged(`it has ${number(plans.length)} plans`);
  return {
    title: member("title", isText).slice(0, MOST_TITLE_LETTERS),
    plans: plans.map((plan) => readPlan(plan, files)),
    shown: member("shown", isCount),
  };
}
