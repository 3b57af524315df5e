// Save the plan: one HTML file that asks for nothing and runs nothing, with the data to open it again.

import { computed } from "@preact/signals";
import { render } from "preact";
import { download } from "../../download";
import { palettes } from "../../draw/palette";
import { fitsPlanFile, MOST_DATA_BYTES, writePlanData } from "../../link/plan-file";
import { PLAN_MARK } from "../../link/plan-mark";
import { fileStem } from "../../names";
import { hasCurve, tradeoff } from "../../state/curve";
import { compared, isSamePlan, keptPlans } from "../../state/kept-plans";
import { notify } from "../../state/notices";
import { asSaved, type Plan } from "../../state/outcome";
import { type Current, current } from "../../state/session";
import { title as givenTitle } from "../../state/title";
import DOCUMENT_STYLE from "../../style/document.css?inline";
import PLAN_STYLE from "../../style/plan.css?inline";
import { fileNames } from "../files";
import { type Contents, MOST_LISTED, Page } from "./page";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
/** A plan that is saved at once waits so long for its curve. */
const CURVE_MS = 5_000;

export const usualTitle = (now: Current) => `Plan for ${fileStem(now).replaceAll("-", " ")}`;

const isCurveReady = computed(
  () => !hasCurve.value || tradeoff.value?.hasEnded || tradeoff.value?.curve?.isWhole,
);

async function untilCurve() {
  let stop = () => {};
  await new Promise((resolve) => {
    stop = isCurveReady.subscribe((isReady) => isReady && resolve(true));
    setTimeout(resolve, CURVE_MS);
  });
  stop();
}

interface Feature {
  geometry: { coordinates: [lon: number, lat: number] };
  properties: { kind: string; number: number };
}

/** The page's map is projected, so these come from the GeoJSON. Four decimals are about ten metres. */
async function positionsOf({ engine }: Current, { description, columns }: Plan) {
  const { isGeographic, columnNames, map } = description;
  if (!isGeographic || columnNames || !map) return new Map<number, string>();
  const text = new TextDecoder().decode(await engine.call("writePlan", columns, true));
  const sites = (JSON.parse(text).features as Feature[]).filter(
    ({ properties }) => properties.kind === "site",
  );
  return new Map(
    sites.map(
      ({
        geometry: {
          coordinates: [lon, lat],
        },
        properties,
      }) => [properties.number - 1, `${lat.toFixed(4)}, ${lon.toFixed(4)}`],
    ),
  );
}

function holdingText(plans: readonly Plan[]) {
  const [subject, names] = [plans.length > 1 ? "the plans were" : "the plan was", fileNames(plans)];
  return `holds all the data that ${subject} made from${names && `: the whole of ${names}`}`;
}

function htmlOf(contents: Contents, data: string) {
  const [body, title] = [document.createElement("div"), document.createElement("title")];
  title.textContent = contents.title;
  render(<Page {...contents} />, body);
  const page = body.innerHTML;
  render(null, body);
  const colours = Object.entries(palettes.light).map(([name, colour]) => `--${name}:${colour}`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${PLAN_MARK}">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${title.outerHTML}
<style>:root{${colours.join(";")}}${PLAN_STYLE}${DOCUMENT_STYLE}</style>
</head>
<body>
${page}
${data}
</body>
</html>
`;
}

export async function savePlan(now: Current, plan: Plan) {
  const title = givenTitle.peek().trim() || usualTitle(now);
  // The plan on show stands for its twin, so that the data is that of which the document speaks.
  const withShown = (plans: readonly Plan[]) => plans.map((one) => (isSamePlan(one, plan) ? plan : one));
  const [kept, others] = [withShown(keptPlans.peek()), withShown(compared.peek())];
  const [columns, rows, positions] = await Promise.all([
    now.engine.call("listColumns", plan.columns, {
      withOthers: false,
      search: "",
      skip: 0,
      take: others.length > 1 ? MOST_LISTED.besideComparison : MOST_LISTED.columns,
    }),
    now.engine.call("listRows", plan.columns, {
      search: "",
      skip: 0,
      take: plan.description.rowNames ? MOST_LISTED.rows : MOST_LISTED.numbers,
    }),
    positionsOf(now, plan),
    untilCurve(),
  ]);
  // The question may have changed during that wait, and the curve with it.
  const curve = current.peek()?.source === plan.source ? tradeoff.peek()?.curve : undefined;
  const all = kept.includes(plan) ? kept : [...kept, plan];
  const plans = all.map((one, index) => asSaved(one, index < kept.length));
  const data = await writePlanData({ title, plans, shown: all.indexOf(plan) });
  const [hasData, name] = [fitsPlanFile(plans), `${fileStem(now)}-plan.html`];
  const holding = holdingText(all);
  const html = htmlOf(
    { title, plan, compared: others, columns, positions, rows, curve, hasData, holding },
    data,
  );
  download(name, new Blob([html], { type: "text/html" }));
  const text = hasData
    ? `Saved ${name}. It ${holding}. Whoever gets it can read that, and drop it here to open the plan.`
    : `Saved ${name} without the data, which is over ${MOST_DATA_BYTES / 1e6} MB. It can be read and printed, but not opened here again.`;
  notify({ topic: "action", isError: false, text });
}
