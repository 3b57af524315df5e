import { enlarged } from "../state/display";
import { current } from "../state/session";
import { Caption } from "./caption";
import { Choosers, Transport } from "./controls";
import { FileInput } from "./file-input";
import { Notices } from "./notices";
import { SidePanel, Tools } from "./side-panel";
import { Stage } from "./stage";
import { Status } from "./status";

export function App() {
  const now = current.value;
  return (
    <>
      <header>
        <div class="bar">
          <h1>Coverlab</h1>
          {now && <Choosers now={now} />}
          {now && <Transport />}
        </div>
        {now && (
          <div class="bar">
            <Status />
            <Tools />
          </div>
        )}
        <Caption />
        <Notices />
        <FileInput />
      </header>
      <main class={enlarged.value ? "one-view" : ""}>
        {now && <SidePanel now={now} />}
        <Stage />
      </main>
    </>
  );
}
