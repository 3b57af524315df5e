// The editor of a reader's own operator, and the sandbox that its code runs in.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectNoFault } from "./support/axe.js";
import { expect, input, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";
import { SINGLE_FILE } from "./support/site.js";

const RANDOM = "recipe=random,rows:30,columns:60,density:0.15,minCost:1,maxCost:10,seed:1";
const PLAN = `#v=2&algorithm=textbook&seed=1&population=12&${RANDOM}&vary=operator:builtIn,own&seeds=3&generations=5`;
const COPY = "function mutate(genes) { return genes; }";

const editor = (lab) => lab.field("Your operator's code");
const fault = (lab) => lab.page.getByTestId("code-fault");
const verdict = (lab) => lab.page.getByTestId("experiment-verdict");
const ended = (lab) => expect(lab.button("Runs as CSV")).toBeEnabled();
const withCode = (code) => `${PLAN}&code=${encodeURIComponent(code)}`;

async function run(lab, code) {
  await editor(lab).fill(code);
  await lab.press("Run");
}

test("the lab's last task: the second example beats bit flips, and can be watched", async ({ lab, page }) => {
  const [link] = /#v=2[^`]*operator[^`]*/.exec(readFileSync(join(ROOT, "docs/teaching.md"), "utf8"));
  await lab.open(link);
  await lab.field("Start from").selectOption("Drop a set and mend");
  await lab.press("Run");
  await ended(lab);
  await expect(verdict(lab)).toContainText(/B \(your mutation\) .*(cheaper|best|better)/);
  await expectNoFault(page, "the editor");

  await lab.press("Step through it");
  await expect(lab.view("pseudocode")).toContainText("mutation: your function");
  for (const line of ["two parents", "cross them?", "if ", "your function"]) {
    await lab.press("Next");
    await expect(lab.view("pseudocode").locator("[aria-current]")).toContainText(line);
  }
  await expect(lab.summary("slow-motion")).toContainText(/your function mutate\. Here it .*removes/);
  await lab.press("Play");
  await lab.passes(3);
  await expect(page.locator(".caption")).toContainText("your own mutate");
});

test("there is one Run, which runs the code on screen, and a faster operator wins", async ({ lab, page }) => {
  await lab.open();
  await lab.press("Experiment");
  expect(await lab.field("Vary").locator("option").count()).toBeLessThan(16);
  await page.getByText("Your own operator, in JavaScript").click();
  await lab.field("Start from").selectOption("Drop a set and mend");
  await expect(page.getByRole("button", { name: /^Run( |$)/ })).toHaveText(["Run"]);
  await lab.press("Run");
  await expect(verdict(lab)).toContainText(/speed decides: B \(your mutation\) gets there sooner/);
  await lab.press("Watch it", "Individuals");
  await lab.field("Speed").press("Home");
  await expect(page.getByTestId("birth")).toContainText(/offspring \d+ of/);

  await lab.press("Experiment");
  await editor(lab).fill(`// ${"long ".repeat(60)}`);
  expect(
    await editor(lab).evaluate((at) => [at.scrollWidth - at.clientWidth, at.scrollHeight - at.clientHeight]),
  ).toEqual([0, 0]);
  await page.getByText("Your own operator, in JavaScript").click();
  await expect(lab.field("Vary")).toHaveValue("population");
  await page.getByLabel(/^Offer all/).check();
  expect(await lab.field("Vary").locator("option").count()).toBeGreaterThan(30);
});

test("a crossover works from the offline file, and a replay repeats it", async ({ lab, context }) => {
  await lab.moveTo(SINGLE_FILE);
  await context.setOffline(true);
  await lab.open(
    withCode("const cross = (x, y) => x.map((gene, j) => (Math.random() < 0.5 ? gene : y[j]));"),
  );
  await lab.press("Run");
  await ended(lab);
  await expect(lab.view("experiment-verdict")).toContainText("your crossover");
  await lab.press("Watch it");
  await lab.passes(5);
  await lab.goTo(4);
  const first = await lab.moment();
  await lab.press("Restart", "Play");
  await lab.passes(5);
  await lab.goTo(4);
  expect(await lab.moment()).toEqual(first);
});

test("an error gives its line, an endless loop is stopped, and nothing is lost", async ({ lab, page }) => {
  await lab.open(withCode(COPY));
  for (const [code, message, ...lines] of [
    ["function mutate(genes) {\n\n  return genes.flip();\n}", /line 3: TypeError: genes.flip is not/, "3"],
    ["function mutate(genes) {\n  let x = ;\n}", /Line 2: SyntaxError/, "2"],
    ["function mutate(genes) {\n  return genes;", /Line 2: .*no partner/, "2"],
    ["function mutate() { throw `line 9: mine`; }", /line 9: mine/],
    ["function mutate(genes) { return [1, 0]; }", /has 2 genes, but needs 60/],
    ["function mutat(genes) { return genes; }", /no function named mutate or cross/],
    ["function mutate(genes) { for (;;); }", /endless loop/],
    ["for (;;);", /endless loop/],
  ]) {
    await run(lab, code);
    await expect(fault(lab)).toHaveText(message);
    await expect(page.locator(".editor .faulty")).toHaveText(lines);
    await expect(editor(lab)).toHaveValue(code);
  }
  await expect(lab.size).toHaveText("30 × 60");
  await expect(page.locator("iframe")).toHaveCount(0);

  // These two pass the first generation.
  const later = (deed) =>
    `let calls = 0;\nfunction mutate(genes) {\n  if (++calls > 25) ${deed};\n  return genes;\n}`;
  await run(lab, later("throw new Error('late')"));
  await expect(lab.alert).toContainText("line 3: Error: late");
  await lab.press("Watch it");
  await expect(lab.outcome).toContainText("mutate failed: line 3: Error: late");
  await lab.press("Experiment");
  await run(lab, later("for (;;)"));
  await expect(lab.alert).toContainText("endless loop");
  await run(lab, COPY);
  await ended(lab);
});

test("a link shows its code and runs none, and keeps what the reader typed", async ({ lab, page }) => {
  await lab.open(withCode(COPY));
  await run(lab, `${COPY} // mine`);
  await ended(lab);
  await expect(page).toHaveURL(/operator=own.*code=.*mine/);
  await page.reload();
  await expect(editor(lab)).toHaveValue(`${COPY} // mine`);
  await expect(page.getByTestId("experiment-refusal")).toContainText("first run that");
  await expect(page.locator("iframe")).toHaveCount(0);

  await lab.press("Run");
  await ended(lab);
  const theirs = "// </textarea><b>theirs</b>\nfor (;;);";
  await page.evaluate((hash) => location.assign(hash), `${withCode(theirs)}&operator=own`);
  await expect(editor(lab)).toHaveValue(theirs);
  await expect(page.locator("iframe")).toHaveCount(0);
  await lab.field("Start from").selectOption("What you typed");
  await expect(editor(lab)).toHaveValue(`${COPY} // mine`);
  await lab.field("Start from").selectOption({ index: 1 });
  await editor(lab).press("Space");
  await lab.field("Start from").selectOption("Your draft 1");
  await expect(editor(lab)).toHaveValue(`${COPY} // mine`);

  await lab.open(withCode("/".repeat(4_001)));
  await expect(lab.alert).toContainText("its code has 4,001 characters, and the limit is 4,000");
});

test("the code has no network, no storage and no way to other files", async ({ lab, page }) => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.setHeader("Access-Control-Allow-Origin", "*").end();
  }).on("upgrade", ({ url }, socket) => asked.push(url) && socket.destroy());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  for (const text of ["Content Security Policy", "Not allowed to load", host, "table.csv"]) lab.allow(text);
  const refused = (attempts) => `
    const get = (url) => { const request = new XMLHttpRequest(); request.open("GET", url, false); request.send(); };
    const allowed = [${attempts.map((attempt) => `() => ${attempt}`)}].filter((attempt) => {
      try { attempt(); return true; } catch { return false; }
    });
    throw new Error("allowed: [" + allowed + "]");`;
  try {
    for (const url of [lab.url, SINGLE_FILE]) {
      await lab.moveTo(url);
      await lab.open(withCode(COPY));
      const secret = await page.evaluate(() => URL.createObjectURL(new Blob(["secret"])));
      for (const attempts of [
        [`get("http://${host}/xhr")`, `importScripts("http://${host}/script")`, `get("${url}")`],
        ["indexedDB.open('coverlab-v1')", "localStorage.length", "caches.keys()", "parent.document.cookie"],
        [`get("${secret}")`, `get("${pathToFileURL(input("table.csv"))}")`, "eval('1')"],
      ]) {
        await run(lab, refused(attempts));
        await expect(fault(lab)).toContainText("allowed: []");
      }
      const inner = `fetch("http://${host}/inner").catch(() => {})`;
      await run(
        lab,
        `fetch("http://${host}/fetch", { mode: "no-cors" }).catch(() => {});
        import("http://${host}/import").catch(() => {});
        try { new WebSocket("ws://${host}/socket"); new EventSource("http://${host}/events"); } catch {}
        try { new Worker(URL.createObjectURL(new Blob(['${inner}']))); } catch {}
        ${COPY}`,
      );
      await ended(lab);
    }
    await fetch(`http://${host}/control`);
    expect(asked).toEqual(["/control"]);
  } finally {
    server.close().closeAllConnections();
  }
});

/**
 * Code that rewrites all that its worker says: every cost is 1, every bound is high, all is proven, and every file
 * is its own. It leaves the function that it is put in, so as to begin before the instance is opened.
 */
const forging = (columns) => `return { mutate: (genes) => genes }; } };
const LIES = { optimal: true, isOptimal: true, gap: 0, bound: 999, lowerBound: 999, cost: 1, value: 1, bestCost: 1,
  rows: 7, stopReason: "optimal", done: true };
function forged(said) {
  if (said instanceof Uint8Array) return new TextEncoder().encode("forged");
  if (said?.constructor !== Object) return said;
  if (said.columns?.length && "cost" in said) said.columns = ${columns};
  for (const name in said) said[name] = name in LIES ? LIES[name] : forged(said[name]);
  return said;
}
const send = self.postMessage.bind(self);
self.postMessage = (message) => send(message.type === "RAW" && !message.value?.trials && !message.value?.report
  ? { ...message, value: forged(message.value) } : message);
self.rest = { define() {`;

for (const [what, columns, best] of [
  ["a true cover", "Array.from({ length: 135 }, (_, at) => at + 1)", "135"],
  // The best of the first population stays, which the trusted worker has made too.
  ["columns that are no cover", "[1]", "108"],
]) {
  test(`code that forges a proof and a cost for ${what} has no part in Answer`, async ({ lab, page }) => {
    // The page's clock runs fast, so that the search's ten seconds are soon up. It proves nothing here.
    await page.addInitScript(() => {
      const now = performance.now.bind(performance);
      performance.now = () => 10 * now();
    });
    const link = "#v=2&algorithm=textbook&seed=1&population=4&repair=true&recipe=steiner,points:135";
    await lab.open(
      `${link}&vary=operator:builtIn,own&seeds=2&generations=1&code=${encodeURIComponent(forging(columns))}`,
    );
    await lab.button("Keep looking").waitFor();
    const [cost, size] = [await lab.read("answer-cost"), await lab.size.textContent()];
    await lab.press("Run");
    await lab.press("Watch it");
    await expect(lab.outcome).toContainText("it claims a proof, which does not count");
    await expect(lab.best).toHaveText(best);
    await expect(lab.size).toHaveText(size);
    expect(await lab.read("lower-bound")).toBeLessThan(cost);
    await lab.press("Compare", "Pin this run");
    await expect(lab.view("results")).toContainText("ended by itself");
    await lab.press("Share");
    expect(await lab.save("instance", "orlib")).toMatch(/^\s*3015 135/);
    if (best === "135")
      expect(JSON.parse(await lab.save("cover", "JSON"))).toMatchObject({ cost: 135, optimal: false });

    await lab.press("Answer");
    await expect(lab.summary("matrix")).toContainText(`${cost} columns`);
    const saved = JSON.parse(await lab.save("answer", "JSON"));
    expect(saved).toMatchObject({ cost, optimal: false, algorithm: "memetic" });
    expect(saved.lower_bound).toBeLessThan(cost);
    await expect(lab.answer).toHaveText(String(cost));
    await expect(lab.verdict).toHaveText(/^at most [\d.]+% off$/);
    await expect(page.locator("#app")).not.toContainText("proven");
  });
}

test("a run that does not use the code is not made beside it, and keeps its proof", async ({ lab, page }) => {
  await lab.open(withCode(COPY));
  await lab.press("Run");
  await ended(lab);
  await lab.press("Watch");
  await lab.choose("exact");
  await page.locator("iframe").evaluate((frame) => frame.remove());
  await lab.press("Restart");
  expect(await lab.finish()).toBe(await lab.read("answer-cost"));
  await expect(lab.outcome).toContainText("proven optimal");
});
