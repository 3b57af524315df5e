// The slim bar of a page in a frame.

import { link, pageAddress } from "../link/address";
import { writeLink } from "../link/fragment";
import { isSlow } from "../state/slow-motion";
import { staging } from "../state/staging";
import { SlowMotionButton } from "./navigation";
import { Progress } from "./status";
import { Transport } from "./transport";

export function EmbeddedBar() {
  const { views, step } = staging.value;
  const whole = link.value && writeLink({ ...link.value, staging: { ...staging.value, isEmbedded: false } });
  return (
    <div class="bar slim">
      <Transport />
      {(isSlow.value || step || views?.includes("slow-motion")) && <SlowMotionButton />}
      <p class="status">
        <Progress />
      </p>
      <a href={pageAddress + (whole ?? "")} target="_blank" rel="noopener">
        Coverlab
      </a>
    </div>
  );
}
