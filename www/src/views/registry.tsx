// Every view, by the name that a link and `data-view` give it.

import type { ComponentChild } from "preact";
import type { Shown } from "../state/playback";
import { isSlow } from "../state/slow-motion";
import { AncestryView } from "./ancestry";
import { BuildingBlockView } from "./building-block";
import { ComparisonView } from "./comparison";
import { CostsView } from "./costs";
import { DiversityView } from "./diversity";
import { CurvesView } from "./experiment/curves";
import { FinalsView } from "./experiment/finals";
import { VerdictView } from "./experiment/verdict";
import { GenesView, MOST_GENES } from "./genes";
import { HistoryView } from "./history";
import { IndividualsView } from "./individuals";
import { MapView } from "./map";
import { MatrixView } from "./matrix";
import { MultipliersView } from "./multipliers";
import { PicksView } from "./picks";
import { PopulationView } from "./population";
import { ResultsTable } from "./results";
import { RouletteView } from "./roulette";
import { SearchView } from "./search";
import { SlowMotionView } from "./slow-motion";
import { Pseudocode } from "./slow-motion/pseudocode";
import { SpreadView } from "./spread";
import { WorkingView } from "./working";

interface View {
  title: string;
  /** Nothing, where the view does not apply to this run. */
  render(shown: Shown): ComponentChild;
  /** The views that take its place then. */
  standIns?: readonly string[];
  /** `extra` opens from Watch, `slow` needs slow motion, and `compare` shows runs that a link does not hold. */
  kind?: "extra" | "slow" | "compare";
}

export const VIEWS: Readonly<Record<string, View>> = {
  matrix: { title: "Coverage matrix", render: (shown) => <MatrixView shown={shown} /> },
  map: {
    title: "Map",
    render: (shown) => shown.description.map && <MapView shown={shown} map={shown.description.map} />,
  },
  costs: {
    title: "Population costs",
    render: (shown) => shown.snapshot.population && <CostsView shown={shown} />,
    standIns: ["search"],
  },
  roulette: {
    title: "Roulette",
    render: (shown) => shown.snapshot.population && <RouletteView shown={shown} />,
    standIns: ["picks", "multipliers"],
  },
  history: { title: "Cost by generation", render: (shown) => <HistoryView shown={shown} /> },
  individuals: {
    title: "Individuals",
    render: (shown) => shown.snapshot.population && <IndividualsView shown={shown} />,
    kind: "extra",
  },
  diversity: {
    title: "Diversity",
    render: (shown) => shown.snapshot.population && <DiversityView shown={shown} />,
    kind: "extra",
  },
  population: {
    title: "Population",
    render: (shown) => shown.snapshot.population && <PopulationView shown={shown} />,
    kind: "extra",
  },
  ancestry: {
    title: "Ancestry",
    render: (shown) => shown.snapshot.population && <AncestryView shown={shown} />,
    kind: "extra",
  },
  "building-block": {
    title: "Building block",
    render: (shown) => shown.snapshot.population && <BuildingBlockView shown={shown} />,
    kind: "extra",
  },
  "slow-motion": {
    title: "Slow motion",
    render: (shown) => isSlow.value && <SlowMotionView shown={shown} />,
    kind: "slow",
  },
  pseudocode: {
    title: "Pseudocode",
    render: (shown) => shown.snapshot.population && <Pseudocode shown={shown} />,
    kind: "slow",
  },
  genes: {
    title: "Genes",
    render: (shown) => shown.description.columns <= MOST_GENES && <GenesView shown={shown} />,
  },
  working: {
    title: "Working",
    render: (shown) =>
      shown.snapshot.working && <WorkingView shown={shown} working={shown.snapshot.working} />,
  },
  search: {
    title: "Progress of the search",
    render: (shown) => shown.snapshot.rival && <SearchView shown={shown} rival={shown.snapshot.rival} />,
  },
  picks: {
    title: "Greedy picks",
    render: (shown) =>
      shown.snapshot.rival?.kind === "greedy" && (
        <PicksView shown={shown} picks={shown.snapshot.rival.picks} />
      ),
  },
  multipliers: {
    title: "Row multipliers",
    render: (shown) => {
      const { rival } = shown.snapshot;
      return rival && rival.kind !== "greedy" && <MultipliersView shown={shown} bars={rival.multipliers} />;
    },
  },
  comparison: {
    title: "Runs compared",
    render: (shown) => <ComparisonView shown={shown} />,
    kind: "compare",
  },
  spread: { title: "Over seeds", render: () => <SpreadView />, kind: "compare" },
  results: { title: "Results", render: (shown) => <ResultsTable shown={shown} />, kind: "compare" },
  "experiment-cost": {
    title: "Experiment: best cost",
    render: (shown) => <CurvesView shown={shown} measure="cost" />,
  },
  "experiment-diversity": {
    title: "Experiment: diversity",
    render: (shown) => <CurvesView shown={shown} measure="diversity" />,
  },
  "experiment-finals": { title: "Experiment: final costs", render: (shown) => <FinalsView shown={shown} /> },
  "experiment-verdict": { title: "Experiment: verdict", render: (shown) => <VerdictView shown={shown} /> },
};

export const viewsOfKind = (kind: View["kind"]) =>
  Object.keys(VIEWS).filter((name) => VIEWS[name]?.kind === kind);

/** Those of these views that apply, with stand-ins for the others. */
export function applicable(names: readonly string[], shown: Shown): string[] {
  const found = names.flatMap((name) =>
    VIEWS[name]?.render(shown) ? [name] : applicable(VIEWS[name]?.standIns ?? [], shown),
  );
  return [...new Set(found)];
}
