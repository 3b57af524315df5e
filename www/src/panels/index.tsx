// Every panel that can unfold beside the views.

import type { ComponentType } from "preact";
import { PreviewPanel } from "../preview";
import type { Panel } from "../state/navigation";
import type { Current } from "../state/session";
import { AppearancePanel } from "./appearance";
import { AuthorPanel } from "./author";
import { ComparePanel } from "./compare";
import { InstancePanel } from "./instance";
import { PracticePanel } from "./practice";
import { SettingsPanel } from "./settings";
import { SharePanel } from "./share";

export const PANELS: Record<Panel, { title: string; Content: ComponentType<{ now: Current }> }> = {
  practice: { title: "Try it", Content: PracticePanel },
  compare: { title: "Compare", Content: ComparePanel },
  instance: { title: "Instance", Content: InstancePanel },
  preview: { title: "Check the reading", Content: PreviewPanel },
  settings: { title: "Settings", Content: SettingsPanel },
  share: { title: "Share", Content: SharePanel },
  display: { title: "Appearance", Content: AppearancePanel },
  author: { title: "Your own exercise", Content: AuthorPanel },
};
