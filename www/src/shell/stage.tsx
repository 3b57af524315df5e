// Which views are on the page. Those that do not apply to an algorithm give way to ones that do.

import { repeats } from "../state/compare";
import { enlarged, panel, showPopulation } from "../state/display";
import { isPractising } from "../state/focus";
import { type Shown, shown } from "../state/playback";
import { isSlow } from "../state/slow-motion";
import { ComparisonView } from "../views/comparison";
import { CostsView } from "../views/costs";
import { HistoryView } from "../views/history";
import { MapView } from "../views/map";
import { MatrixView } from "../views/matrix";
import { MultipliersView } from "../views/multipliers";
import { PicksView } from "../views/picks";
import { PopulationView } from "../views/population";
import { ResultsTable } from "../views/results";
import { RouletteView } from "../views/roulette";
import { SearchView } from "../views/search";
import { SlowMotionView } from "../views/slow-motion";
import { Pseudocode } from "../views/slow-motion/pseudocode";
import { SpreadView } from "../views/spread";

function Insides({ shown }: { shown: Shown }) {
  const { rival } = shown.snapshot;
  if (!rival) {
    return (
      <>
        {isSlow.value ? <Pseudocode shown={shown} /> : <CostsView shown={shown} />}
        <RouletteView shown={shown} />
      </>
    );
  }
  return (
    <>
      <SearchView shown={shown} rival={rival} />
      {rival.kind === "greedy" ? (
        <PicksView shown={shown} picks={rival.picks} />
      ) : (
        <MultipliersView shown={shown} bars={rival.multipliers} />
      )}
    </>
  );
}

export function Stage() {
  const now = shown.value;
  if (!now) return null;
  if (panel.value === "compare") {
    return (
      <div key="compare" class="stage comparing">
        <div class="upper">
          <ComparisonView shown={now} />
          {repeats.value.length > 0 && <SpreadView />}
        </div>
        <ResultsTable shown={now} />
      </div>
    );
  }
  const { map } = now.description;
  const population = showPopulation.value && now.snapshot.population && <PopulationView shown={now} />;
  const matrix = <MatrixView shown={now} />;
  // Building a cover by hand needs room to click, and no view of the population.
  if (map && isPractising.value) {
    return (
      <div class="stage practising">
        <div class="upper">
          {matrix}
          <MapView shown={now} map={map} />
        </div>
      </div>
    );
  }
  const states = [
    isSlow.value && "slow",
    population && "with-population",
    enlarged.value === "slow-motion" && "alone",
  ];
  return (
    <div class={["stage", ...states].filter(Boolean).join(" ")}>
      <div class="upper">
        {isSlow.value ? <SlowMotionView shown={now} /> : matrix}
        {map && !isSlow.value && <MapView shown={now} map={map} />}
      </div>
      <div class="side">
        <Insides shown={now} />
      </div>
      <div class="lower">
        {isSlow.value ? matrix : <HistoryView shown={now} />}
        {population}
      </div>
    </div>
  );
}
