import "./style/base.css";
import "./style/controls.css";
import "./style/layout.css";
import "./style/views.css";
import { render } from "preact";
import { missingFeatures } from "./engine/wasm";
import { startAddress } from "./link/address";
import { App } from "./shell/app";
import { startFileInput } from "./shell/file-input";
import { startShortcuts } from "./shell/shortcuts";
import { startCompare } from "./state/compare";
import { startDisplay } from "./state/display";
import { startIslands } from "./state/islands";
import { complain } from "./state/notices";
import { startPlayback } from "./state/playback";
import { startPractice } from "./state/practice";
import { startSlowMotion } from "./state/slow-motion";

startDisplay();
render(<App />, document.getElementById("app") ?? document.body);

const missing = missingFeatures();
if (missing.length > 0) {
  const advice = "Chrome 111, Firefox 115, Safari 16.4 and their later versions have all that it needs.";
  complain("worker", `Coverlab cannot run, since this browser lacks ${missing.join(" and ")}. ${advice}`);
} else {
  startPlayback();
  startSlowMotion();
  startIslands();
  startCompare();
  startPractice();
  startFileInput();
  startShortcuts();
  void startAddress();
}
