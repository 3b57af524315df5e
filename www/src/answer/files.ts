// The files that plans were made from, by name. A saved plan holds them all, so it must name them all.

import { instanceName } from "../names";
import type { Plan } from "../state/outcome";

type Sourced = Pick<Plan, "source">;

/** Files that were opened under one name may differ, so they are numbered in the order of the plans. */
function copyText({ source: { origin } }: Sourced, among: readonly Sourced[]) {
  if ("recipe" in origin) return "";
  const namesakes = among.flatMap(({ source: { origin: other } }) =>
    "content" in other && other.name === origin.name ? [other.content] : [],
  );
  const copies = [...new Set([...namesakes, origin.content])];
  return copies.length > 1 ? ` (copy ${copies.indexOf(origin.content) + 1})` : "";
}

export function filesText(plan: Sourced, among: readonly Sourced[]) {
  const { origin } = plan.source;
  const name = instanceName({ ...plan, settings: {} }) + copyText(plan, among);
  if ("recipe" in origin) return `${name}, a generated example`;
  const { sitesName, pointsNames, joinName } = origin;
  const sites = sitesName && `sites from ${sitesName}`;
  const map = pointsNames && `coordinates from ${pointsNames.join(" and ")}`;
  return [name, sites, map, joinName && `joined with ${joinName}`].filter(Boolean).join("; ");
}

export function fileNames(plans: readonly Sourced[]) {
  const names = plans.flatMap((plan) => {
    const { origin } = plan.source;
    if ("recipe" in origin) return [];
    const { name, sitesName, pointsNames = [], joinName } = origin;
    return [name + copyText(plan, plans), sitesName, ...pointsNames, joinName].flatMap((one) => one ?? []);
  });
  return new Intl.ListFormat("en-GB").format(new Set(names));
}
