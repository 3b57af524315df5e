import "./style/base.css";
import "./style/controls.css";
import "./style/layout.css";
import "./style/notices.css";
import "./style/views.css";
import "./style/genetics.css";
import "./style/places.css";
import "./style/narrow.css";
import "./style/experiment.css";
import { render } from "preact";
import { missingFeatures } from "./engine/wasm";
import { startAddress } from "./link/address";
import { App } from "./shell/app";
import { startDropAndPaste } from "./shell/drop-and-paste";
import { startShortcuts } from "./shortcuts";
import { startAlternatives } from "./state/alternatives";
import { startAncestry } from "./state/ancestry";
import { startAnswer } from "./state/answer";
import { startAuthoring } from "./state/authoring";
import { startBuildingBlock } from "./state/building-block";
import { startCompare } from "./state/compare";
import { startDisplay } from "./state/display";
import { startExperiment } from "./state/experiment";
import { startIslands } from "./state/islands";
import { look } from "./state/look";
import { complain } from "./state/notices";
import { startPlayback } from "./state/playback";
import { startPractice } from "./state/practice";
import { startRasters } from "./state/rasters";
import { startRecovery } from "./state/recovery";
import { startSlowMotion } from "./state/slow-motion";

startDisplay();
render(<App />, document.getElementById("app") ?? document.body);

const missing = missingFeatures();
if (missing.length > 0) {
  const advice = "Chrome 111, Firefox 115, Safari 16.4 and their later versions have all that it needs.";
  complain("worker", `Coverlab cannot run, since this browser lacks ${missing.join(" and ")}. ${advice}`);
} else {
  startPlayback(look);
  startRecovery();
  startRasters();
  startAnswer();
  startAlternatives();
  startAuthoring();
  startSlowMotion();
  startAncestry();
  startBuildingBlock();
  startIslands();
  startCompare();
  startExperiment();
  startPractice();
  startDropAndPaste();
  startShortcuts();
  startAddress();
}
