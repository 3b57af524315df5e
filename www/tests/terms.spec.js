// The course's terms: one glossary, one lesson for each, and no screen that uses one sooner.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LESSONS } from "../src/lessons/course.ts";
import { TERMS } from "../src/lessons/terms.ts";
import { expect, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";

const placeOf = (lesson) => LESSONS.findIndex(({ name }) => name === lesson);

test("each term means what the glossary says, and its lesson's text brings it in", () => {
  const glossary = readFileSync(join(ROOT, "docs/glossary.md"), "utf8");
  const rows = [...glossary.matchAll(/^\| (.+?) \| (.+?) \|(?: `(\w+)`)? ?\|?$/gm)].filter((row) => row[3]);
  expect(rows.map((row) => row.slice(1)).sort()).toEqual(
    TERMS.map(({ word, meaning, lesson }) => [word, meaning, lesson]).sort(),
  );
  for (const { word, pattern, lesson } of TERMS) {
    const { paragraphs, observation } = LESSONS[placeOf(lesson)];
    expect([...paragraphs, observation].join(" "), word).toMatch(pattern);
  }
});

function watchCanvases() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  globalThis.drawn = new Set();
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    drawn.add(text);
    fillText.call(this, text, ...place);
  };
}

/** All that can be read, with what the pictures have drawn since the last call. Of a menu, that is its choice. */
function screenText() {
  const [texts, walker] = [[...drawn], document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)];
  drawn.clear();
  while (walker.nextNode()) {
    const { parentElement: holder, data } = walker.currentNode;
    const isSeen = holder.checkVisibility({ opacityProperty: true }) && !holder.closest(".unseen");
    if (isSeen || holder.matches("option:checked")) texts.push(data);
  }
  return texts.join(" ");
}

test("no screen of the course uses a term before its lesson", async ({ lab, page }) => {
  await page.addInitScript(watchCanvases);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(`#lesson=${LESSONS[0].name}`);
  for (const [place, { name, title, views, experiment, slowMotion, practises }] of LESSONS.entries()) {
    async function check() {
      const text = await page.evaluate(screenText);
      const early = TERMS.filter(({ lesson, pattern }) => placeOf(lesson) > place && pattern.test(text));
      expect(
        early.map(({ word }) => word),
        name,
      ).toEqual([]);
      // No lesson teaches these.
      expect(text, name).not.toMatch(/\b(Idle|N?[iI]ter|patience)\b/);
    }
    if (place > 0) await lab.press("Next lesson");
    await expect(page.getByTestId("lesson").getByRole("heading")).toHaveText(title);
    await lab.view(views[0]).waitFor();
    await page.getByTestId("lesson").getByText("Answer", { exact: true }).click();
    await check();
    if (slowMotion) {
      await lab.press(slowMotion.button);
      const heading = lab.view("slow-motion").locator(".subtitle");
      await expect(heading).toContainText("generation 1");
      while (!(await heading.textContent()).includes("generation 2")) {
        await check();
        const before = await page.locator(".narration").textContent();
        await lab.view("slow-motion").getByText("Next", { exact: true }).press("Enter");
        await expect(page.locator(".narration")).not.toHaveText(before);
        await expect(heading).toContainText("generation");
      }
    } else if (experiment) {
      await lab.press("Run the experiment");
      await expect(lab.button("Runs as CSV")).toBeEnabled();
    } else if (!practises) {
      await lab.press("Step");
      await expect(lab.generation).toHaveText("1");
      await check();
      await lab.press("Play");
      await lab.topSpeed();
      await lab.outcome.waitFor();
    }
    await check();
  }
});

test.describe("with a finger", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a term explains itself on a tap, and from the keyboard", async ({ lab, page }) => {
    await lab.open("#lesson=elitism");
    const [meaning, term] = [
      page.locator("#meaning"),
      (text) => page.locator(".term", { hasText: text }).first(),
    ];
    await term("bound").tap();
    await expect(meaning).toContainText("A figure that no cover can beat");
    await expect(meaning).toBeInViewport({ ratio: 1 });
    await term("elites").focus();
    await expect(meaning).toContainText("always live on");
    await page.keyboard.press("Escape");
    await expect(meaning).toBeHidden();
  });
});
