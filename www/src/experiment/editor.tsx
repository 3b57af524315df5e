// "Your own operator": a reader's `mutate` or `cross`, to run beside the built-in ones.

import { EXAMPLES } from "../lessons/operators";
import { CODE_LIMIT, fitsLink } from "../link/code";
import {
  code,
  codeFault,
  earlierCode,
  isEditorOpen,
  linkedCode,
  showCode,
  typeCode,
  typedCode,
} from "../state/code";
import { toggleEditor } from "../state/experiment";
import { runCode, runsCode, watchCode } from "../state/own-operator";
import type { Current } from "../state/session";
import { number } from "../text";
import { Button, Choice } from "../widgets/fields";

function Examples() {
  const all: (readonly [string, string])[] = [...EXAMPLES];
  for (const [name, text] of [
    ["What you typed", typedCode.value],
    ...earlierCode.value.map((text, index, { length }) => [`Your draft ${length - index}`, text] as const),
    ["The link's code", linkedCode.value],
  ] as const)
    if (text !== undefined && all.every((known) => known[1] !== text)) all.push([name, text]);
  return (
    <Choice
      label="Start from"
      value={all.find(([, text]) => text === code.value)?.[0] ?? ""}
      options={all.map(([name]) => name)}
      onChange={(chosen) => showCode(all.find(([name]) => name === chosen)?.[1] ?? "")}
    />
  );
}

function Text() {
  const [lines, faulty] = [code.value.split("\n"), codeFault.value?.line];
  return (
    <div class="editor">
      {/* An unseen copy of each line wraps as the text does, and so keeps its number beside it. */}
      <div class="numbers" aria-hidden="true">
        {lines.map((line, index) => (
          <div key={index}>
            <span class={index + 1 === faulty ? "faulty" : ""}>{index + 1}</span>
            <span>{line}</span>
          </div>
        ))}
      </div>
      <textarea
        aria-label="Your operator's code"
        spellcheck={false}
        autocapitalize="off"
        autocorrect="off"
        value={code.value}
        onInput={({ currentTarget }) => typeCode(currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) =>
          key === "Enter" && (ctrlKey || metaKey) && runsCode.peek() && runCode()
        }
      />
    </div>
  );
}

export function Editor({ now }: { now: Current }) {
  const isRunning = now.code === code.value;
  return (
    <section>
      <details
        class="own-operator"
        open={isEditorOpen.value}
        onToggle={({ currentTarget }) => toggleEditor(currentTarget.open)}
      >
        <summary>Your own operator, in JavaScript</summary>
        <Examples />
        <Text />
        <p class="verdict open" data-testid="code-fault" aria-live="polite">
          {codeFault.value?.text}
        </p>
        <div class="row">
          {isRunning && <Button onClick={() => watchCode(false)}>Watch it</Button>}
          {isRunning && <Button onClick={() => watchCode(true)}>Step through it</Button>}
          {!isRunning && runsCode.value && <small>Nothing runs until you press Run.</small>}
          {!runsCode.value && <small>No arm below uses this code. To compare it, vary Operator.</small>}
        </div>
        <p class="hint">
          Write <code>mutate(genes, problem, random)</code>,{" "}
          <code>cross(first, second, problem, random)</code> or both, and return a child: a 0 or 1 for each
          set. <code>problem</code> has <code>costs</code>, <code>sets</code> (each set's rows) and{" "}
          <code>coveredBy</code> (each row's sets), counted from 0. The code has no network and no storage.
          {!fitsLink(code.value) && ` With over ${number(CODE_LIMIT)} characters, it is too long for a link.`}
        </p>
      </details>
    </section>
  );
}
