// Which views are on the page, and where. Those that do not apply to an algorithm give way to ones that do.

import { Fragment } from "preact";
import { draft } from "../state/authoring";
import { repeats } from "../state/compare";
import { enlarged, presenting } from "../state/display";
import { isExperimentView } from "../state/experiment";
import { extraViews, panel, place } from "../state/navigation";
import type { Shown } from "../state/playback";
import { isPractising } from "../state/practice";
import { isSlow } from "../state/slow-motion";
import { isEmbedded, lesson, staging } from "../state/staging";
import { applicable, VIEWS } from "../views/registry";

interface Arrangement {
  kind: string;
  upper: readonly string[];
  side?: readonly string[];
  lower?: readonly string[];
}

/** The first is the subject, and the largest. */
function around([subject = "matrix", ...others]: readonly string[]): Arrangement {
  // A string of genes needs the width, and little height.
  if (subject === "genes") return { kind: "strip", upper: [subject], lower: others };
  const kind = subject === "individuals" ? "gallery" : others.length === 1 ? "featured pair" : "featured";
  return { kind, upper: [subject], side: others.slice(0, 2), lower: others.slice(2) };
}

function arrangeExperiment(): Arrangement {
  const { views = [] } = staging.value;
  if (views.some(isExperimentView)) return around(views);
  if (isEmbedded.value) return around(["experiment-cost", "experiment-verdict"]);
  const upper = ["experiment-cost", "experiment-diversity"];
  return { kind: "experimenting", upper, lower: ["experiment-finals", "experiment-verdict"] };
}

function arrange(shown: Shown): Arrangement {
  if (place.value === "experiment") return arrangeExperiment();
  if (panel.value === "compare") {
    const upper = repeats.value.length > 0 ? ["comparison", "spread"] : ["comparison"];
    return { kind: "comparing", upper, lower: ["results"] };
  }
  // Building a cover by hand needs room to click, and no view of the population.
  if (panel.value === "practice" && shown.description.map) return { kind: "", upper: ["matrix", "map"] };
  const taught = place.value === "lessons" ? lesson.value?.views : undefined;
  // Large type leaves room for two views beside a lesson's text, and a frame for one.
  const room = isEmbedded.value ? 1 : presenting.value ? 2 : undefined;
  const picture = shown.description.map ? "map" : "matrix";
  const drafted = panel.value === "author" && draft.value.views.length > 0 ? draft.value.views : undefined;
  const framed = isEmbedded.value ? [picture, "history"] : undefined;
  const named = drafted ?? staging.value.views;
  if (shown.snapshot.working && !named && !framed && !isPractising.value) return around(["working", picture]);
  const chosen = named ?? taught?.slice(0, taught[0] === "genes" ? undefined : room) ?? framed;
  const extras = taught && !named ? [] : extraViews.value;
  if (isSlow.value && !(isEmbedded.value && chosen) && !staging.value.views?.includes("slow-motion")) {
    if (
      [...(taught ?? []), ...extras, ...(named ?? [])].includes("individuals") ||
      (taught && lesson.value?.slowMotion)
    )
      return { kind: "breeding", upper: ["individuals"], side: ["slow-motion"] };
    if (taught) return around(["slow-motion", "pseudocode", picture].slice(0, room));
    const kind = enlarged.value === "slow-motion" ? "slow alone" : "slow";
    const lower = ["matrix", ...(extras.length > 0 ? extras : ["map"])];
    return { kind, upper: ["slow-motion"], side: ["pseudocode", "roulette"], lower };
  }
  if (chosen && panel.value !== "practice") {
    const isAskedFor = staging.value.step || chosen.includes("ancestry") || lesson.value?.slowMotion;
    const first = isSlow.value && isEmbedded.value && isAskedFor ? ["slow-motion"] : [];
    return around(applicable([...first, ...chosen, ...extras], shown));
  }
  if (extras.includes("individuals") && shown.snapshot.population && panel.value !== "practice")
    return around(["individuals", picture, "history", ...extras.filter((name) => name !== "individuals")]);
  if (extras.length > 1) {
    const upper = ["matrix", extras.at(-3) ?? "map"];
    return { kind: "with-extras", upper, side: ["history", "roulette"], lower: extras.slice(-2) };
  }
  if (presenting.value && extras.length === 0) return around([picture, "history", "roulette"]);
  return {
    kind: extras.length > 0 && !isPractising.value ? "with-extras" : "",
    upper: ["matrix", "map"],
    side: ["costs", "roulette"],
    lower: ["history", ...extras],
  };
}

export function Stage({ shown }: { shown: Shown }) {
  const { kind, ...slots } = arrange(shown);
  const filled = Object.entries(slots)
    .map(([slot, names]) => [slot, applicable(names, shown)] as const)
    .filter(([, names]) => names.length > 0);
  return (
    <div class={["stage", kind, ...filled.map(([slot]) => `has-${slot}`)].join(" ")}>
      {filled.map(([slot, names]) => (
        <div key={slot} class={slot}>
          {names.map((name) => (
            <Fragment key={name}>{VIEWS[name]?.render(shown)}</Fragment>
          ))}
        </div>
      ))}
    </div>
  );
}
