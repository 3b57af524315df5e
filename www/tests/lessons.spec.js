// Each lesson's claims, on its own seed. A figure is read from the run, and must stand in the lesson's text.

import { LESSONS as COURSE } from "../src/lessons/course.ts";
import { expect, input, numberIn, test } from "./support/lab.js";

/** Each lesson's name and subject, in the course's order. */
const LESSONS = Object.entries({
  covering: "map",
  generation: "map",
  roulette: "roulette",
  pressure: "diversity",
  crossover: "individuals",
  convergence: "individuals",
  mutation: "history",
  elitism: "history",
  penalty: "costs",
  memetic: "history",
  luck: "experiment-finals",
  replication: "experiment-finals",
  budget: "map",
});

/** A lesson's run to its end, with some settings changed. It gives the history's lines. */
async function historyOf(lab, name, changes = "") {
  // Only the fragment changes, so the page loads once in a test.
  await lab.page.goto(`${lab.url}#lesson=${name}`);
  await expect(lab.page).toHaveURL(/recipe=/);
  await expect(lab.generation).toHaveText("0");
  await lab.page.goto(`${lab.page.url()}&${changes}&at=100000`);
  await lab.outcome.waitFor();
  await lab.press("Share");
  const [names, ...lines] = (await lab.save("history", "CSV"))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  await lab.press("Share");
  const history = lines.map((cells) =>
    Object.fromEntries(names.map((name, index) => [name, Number(cells[index])])),
  );
  if (!changes) expectBaseline(name, history.at(-1).best);
  return history;
}

/** The figure that a reader who has changed the run compares with. */
function expectBaseline(name, best) {
  expect(COURSE.find((lesson) => lesson.name === name).baseline).toContain(`the run ended at ${best}.`);
}

const uniformFrom = (history) => history.find(({ diversity }) => diversity === 0)?.generation;
const cheapestAlive = async (lab) =>
  numberIn(/covers? costing ([\d,]+)/.exec(await lab.summary("costs").textContent())[1]);

const play = (lab) => lab.press("Play").then(() => lab.finish());
const says = (lab, text) => expect(lab.page.getByTestId("lesson")).toContainText(text);

test("the first screen leads to the lessons, and each is a link", async ({ lab, page }) => {
  await lab.open();
  await page.getByRole("link", { name: "start the lessons" }).click();
  await page.getByText("All lessons").click();
  const links = page.getByRole("complementary").getByRole("listitem").getByRole("link");
  await expect(links).toHaveText(COURSE.map(({ title }) => title));
  const targets = await links.evaluateAll((all) => all.map(({ hash }) => /lesson=(\w+)/.exec(hash)[1]));
  expect(targets).toEqual(LESSONS.map(([name]) => name));
  await links.last().click();
  await expect(page.getByTestId("lesson").getByRole("heading")).toHaveText(COURSE.at(-1).title);
});

/** Notes each text that a canvas had to cut short. */
function watchLabels() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  globalThis.drawn = new Set();
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    drawn.add(text);
    fillText.call(this, text, ...place);
  };
}

function cutTexts() {
  const texts = document.querySelectorAll(
    "h2, .subtitle, .legend li, .turns b, .instruction p, label, button",
  );
  const isCut = (one) =>
    one.checkVisibility() &&
    !one.closest(".unseen") &&
    one.scrollWidth > one.clientWidth + 1 &&
    one.clientWidth > 0;
  return [
    ...[...texts].filter(isCut).map((one) => one.textContent),
    ...[...drawn].filter((text) => text.endsWith("…")),
  ];
}

for (const [width, height, isPresenting] of [
  [1366, 768, true],
  [1366, 768],
  [820, 1180],
  [390, 844],
]) {
  test(`at ${width} × ${height}${isPresenting ? ", presenting" : ""}, each lesson starts paused, whole and in sight`, async ({
    lab,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await page.addInitScript(watchLabels);
    await lab.open(`#lesson=${LESSONS[0][0]}`);
    if (isPresenting) {
      await page.keyboard.press("p");
      await expect(page.locator("html")).toHaveClass(/presenting/);
    }
    await lab.view(LESSONS[0][1]).waitFor();
    const next = page.locator(".turns > button", { hasText: "Next lesson" });
    const turn = await next.boundingBox();
    for (const [place, [name, subject]] of LESSONS.entries()) {
      if (place > 0) await page.mouse.click(turn.x + turn.width / 2, turn.y + turn.height / 2);
      await expect(page).toHaveURL(new RegExp(`lesson=${name}&`));
      await Promise.all([
        expect(lab.canvas(subject), name).toBeInViewport({ ratio: 0.99 }),
        expect(page.getByTestId("instruction"), name).toBeInViewport({ ratio: 1 }),
        expect(page.getByTitle("Pause")).toBeHidden(),
        expect(lab.generation).toHaveText("0"),
      ]);
      expect(await next.boundingBox()).toEqual(turn);
      const [told, seen] = await Promise.all([
        page.getByTestId("instruction").boundingBox(),
        lab.canvas(subject).boundingBox(),
      ]);
      expect(told.y, `${name}: the instruction is above its subject`).toBeLessThan(seen.y);
      if (isPresenting) await expect(page.locator(".question"), name).toBeInViewport({ ratio: 0.99 });
      const areas = await page
        .locator("[data-view]")
        .evaluateAll((all) => all.map((view) => [view.offsetWidth * view.offsetHeight, view.dataset.view]));
      expect(areas.sort((a, b) => b[0] - a[0])[0][1], name).toBe(subject);
      expect(areas.length, name).toBeLessThanOrEqual(isPresenting ? 2 : 3);
      expect(await page.evaluate(cutTexts), name).toEqual([]);
      await expect(page.locator("#app"), name).not.toContainText(/onePoint|Niter|p₁|\(p3\)|reproduction/);
    }
    await page.getByText("All lessons").click();
    await page.getByRole("link", { name: "The roulette" }).click();
    await expect(lab.canvas("roulette")).toBeInViewport({ ratio: 0.99 });
  });
}

test("what a lesson says of its own run goes when a setting changes, and can be had back", async ({
  lab,
  page,
}) => {
  await lab.open("#lesson=penalty");
  await says(lab, "Here M is only 5");
  await lab.type("Penalty (M)", "50");
  await says(lab, "You have changed the run. As the lesson set it up, the run ended at 53.");
  await expect(page.getByTestId("lesson")).not.toContainText("Here M is only 5");
  await page.getByRole("link", { name: "Go back to the lesson's run" }).click();
  await says(lab, "Here M is only 5");
  await expect(lab.field("Penalty (M)")).toHaveValue("5");
});

test("leaving the lessons gives back the problem that was open", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(input("table.csv"));
  await expect(lab.size).toHaveText("6 × 8");
  await lab.choose("repair");
  await lab.press("Lessons");
  await page.getByRole("link", { name: "The roulette" }).click();
  await expect(lab.size).toHaveText("20 × 40");
  await lab.press("Next lesson");
  await expect(lab.size).toHaveText("40 × 80");
  await lab.press("Watch");
  await expect(lab.size).toHaveText("6 × 8");
  await expect(lab.field("Algorithm")).toHaveValue("repair");
  await expect(page).toHaveURL(/^(?!.*lesson=).*file=table/);
});

test("on a phone, the button of lesson 2 brings its pictures and Next into sight", async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await lab.open("#lesson=generation");
  await lab.press("Then breed one generation");
  await expect(lab.canvas("individuals")).toBeInViewport({ ratio: 0.99 });
  await expect(lab.button("Next")).toBeInViewport({ ratio: 1 });
});

test("generation: four offspring of sixteen genes, and a best that never gets worse", async ({ lab }) => {
  await lab.open("#lesson=generation");
  await expect(lab.size).toHaveText("20 × 16");
  await says(lab, `16 genes and ${(2 ** 16).toLocaleString("en-US")} possible individuals`);
  await lab.press("Then breed one generation");
  await expect(lab.view("slow-motion")).toContainText("offspring 1 of 4");
  await lab.press("To the ranking");
  await expect(lab.summary("slow-motion")).toContainText("8 in all");
  await lab.press("Watch", "Slow motion");
  for (let generation = 1; generation < 8; generation++) {
    await lab.press("Step");
    await expect(lab.generation).toHaveText(`${generation}`);
    expect(await cheapestAlive(lab)).toBe(await lab.read("best-cost"));
  }
});

test("a gene and its station change each other, by mouse and by keyboard", async ({ lab, page }) => {
  await lab.open("#lesson=generation");
  const [gene, station] = [/^Gene 1:/, /^Station 1,/].map((name) => page.getByRole("button", { name }));
  await gene.click();
  await expect(station).toHaveAttribute("aria-pressed", "true");
  await expect(lab.summary("map")).toContainText("5 stations of 16 built");
  const { x, y, width } = await station.boundingBox();
  await page.mouse.click(x + width / 2, y + width / 2);
  await expect(gene).toHaveText("0");
  await station.press("Enter");
  await expect(gene).toHaveText("1");
});

test("lesson 1 can be finished by keyboard alone, and presenting keeps its ones and names", async ({
  lab,
  page,
}) => {
  await page.addInitScript(watchLabels);
  await lab.open("#lesson=covering");
  await lab.button("Next lesson").focus();
  for (let chosen = 0; chosen < 16; ) {
    await page.keyboard.press("Tab");
    if ((await page.locator(".station:focus").count()) === 0) continue;
    await page.keyboard.press("Space");
    chosen += 1;
  }
  await expect(page.getByTestId("own-cover")).toContainText("A cover");
  await page.keyboard.press("p");
  await expect(page.locator("html")).toHaveClass(/presenting/);
  for (const [view, labels] of [
    ["map", ["Ashford", "10"]],
    ["matrix", ["1", "Ashford", "10"]],
  ]) {
    const texts = await lab.canvas(view).evaluate(async (canvas) => {
      const [context, texts] = [canvas.getContext("2d"), []];
      context.fillText = (text) => texts.push(text);
      document.activeElement.click();
      while (texts.length === 0) await new Promise(requestAnimationFrame);
      return texts;
    });
    expect(texts, view).toEqual(expect.arrayContaining(labels));
    if (view === "matrix") expect(texts.filter((text) => text === "1").length).toBeGreaterThan(20);
  }
});

test("an earlier run stays on the charts, named by its setting", async ({ lab }) => {
  await lab.open("#lesson=pressure");
  const harsh = await play(lab);
  await lab.type("Tournament size (k)", "2");
  await expect(lab.summary("history")).toContainText(`Earlier, with tournament size 20: best ${harsh}.`);
  await expect(lab.summary("diversity")).toContainText("Earlier, with tournament size 20: 0%");
  await lab.press("Next lesson");
  await expect(lab.summary("history")).not.toContainText("Earlier");
});

test("pressure: large tournaments are quicker, and end worse", async ({ lab }) => {
  const gentle = await historyOf(lab, "pressure", "tournamentSize=2");
  const harsh = await historyOf(lab, "pressure");
  await says(lab, `gone by generation ${uniformFrom(harsh)}, and the run ends at ${harsh.at(-1).best}.`);
  await says(lab, `${gentle[10].best} against ${harsh[10].best} at generation 10.`);
  await says(lab, `lasts until generation ${uniformFrom(gentle)}, and it ends at ${gentle.at(-1).best}.`);
});

test("crossover: selection alone finds nothing new", async ({ lab }) => {
  const crossed = await historyOf(lab, "crossover", "crossoverRate=0.9");
  const copied = await historyOf(lab, "crossover");
  expect(copied.at(-1).best).toBe(copied[0].best);
  await says(
    lab,
    `take over by generation ${uniformFrom(copied)}, and the cost never moves from ${copied[0].best}.`,
  );
  await lab.press("Answer");
  await expect(lab.verdict).toHaveText("proven optimal");
  const optimum = await lab.read("answer-cost");
  await lab.press("Lessons");
  await says(lab, `the run ends at ${crossed.at(-1).best}, where the optimum is ${optimum}.`);
});

test("mutation: one flip for each offspring beats none, and many", async ({ lab }) => {
  const one = await historyOf(lab, "mutation", "mutationRate=auto");
  const none = await historyOf(lab, "mutation", "mutationRate=0");
  const many = await historyOf(lab, "mutation");
  expect(uniformFrom(none)).toBeLessThan(50);
  expect(Math.min(...many.map(({ diversity }) => diversity))).toBeGreaterThan(0.3);
  await says(lab, `The diversity stays high, and the run ends at ${many.at(-1).best}.`);
  await says(
    lab,
    `auto ends at ${one.at(-1).best}. At 0 the population converges early and ends at ${none.at(-1).best}.`,
  );
});

test("elitism: only an elite keeps the best alive", async ({ lab }) => {
  const kept = (await historyOf(lab, "elitism", "elites=1")).at(-1).best;
  expect(await cheapestAlive(lab)).toBe(kept);
  await expect(lab.view("history").getByRole("list")).not.toContainText("best alive");
  const lost = (await historyOf(lab, "elitism")).at(-1).best;
  await expect(lab.summary("history")).toContainText(`best ${lost}, best alive ${await cheapestAlive(lab)}`);
  await says(
    lab,
    `ever seen costs ${lost}, but when the run ends the best still alive costs ${await cheapestAlive(lab)}.`,
  );
  await says(lab, `With one elite the run ends at ${kept}.`);
});

test("covering: the best bargains do not make the cheapest cover", async ({ lab }) => {
  await lab.open("#lesson=covering");
  await lab.choose("greedy");
  const greedy = await play(lab);
  await expect(lab.outcome).toContainText("every district is covered");
  await lab.choose("exact");
  await expect(lab.view("working")).toContainText("Press Step");
  await play(lab);
  await expect(lab.outcome).toContainText("proven optimal");
  await says(lab, `it pays ${greedy}. The cheapest cover costs ${await lab.read("best-cost")}:`);
});

test("roulette: the worst has a small chance, but has one", async ({ lab }) => {
  await lab.open("#lesson=roulette");
  const [best, worst] = (await lab.summary("roulette").textContent()).match(/[\d.]+%/g).map(numberIn);
  await says(lab, "under 1%, against about 20% for the best");
  expect(Math.round(best)).toBe(20);
  expect(worst).toBeGreaterThan(0);
  expect(worst).toBeLessThan(1);
});

test("penalty: a small M lets the non-covers win", async ({ lab }) => {
  await lab.open("#lesson=penalty");
  const stuck = await play(lab);
  expectBaseline("penalty", stuck);
  await says(
    lab,
    `By generation 10 all 40 individuals are non-covers, and the best cover found stays at ${stuck}.`,
  );
  await expect(lab.summary("costs")).toContainText("40 non-covers costing 0.");
  const mended = await lab.rerun(async () => {
    await lab.goTo(10);
    await expect(lab.summary("costs")).toContainText("no covers, and 40 non-covers");
    await lab.type("Penalty (M)", "auto");
  });
  await says(lab, `the run ends at ${mended}.`);
  const repaired = await historyOf(lab, "penalty", "repair=true");
  await expect(lab.summary("costs")).toContainText("no non-covers");
  await says(lab, `the run also ends at ${repaired.at(-1).best}.`);
});

test("convergence: without mutation all become one, and mutation frees them", async ({ lab }) => {
  await lab.open("#lesson=convergence");
  const stuck = await play(lab);
  expectBaseline("convergence", stuck);
  await says(lab, `By generation 8 all 20 are the same, and the cost is stuck at ${stuck},`);
  const freed = await lab.rerun(async () => {
    await lab.goTo(8);
    await expect(lab.summary("individuals")).toContainText(
      "all 20 are shown as maps of their stations, and 1 picture is",
    );
    expect(await lab.read("best-cost")).toBe(stuck);
    await lab.type("Mutation", "0.3");
  });
  await says(lab, `the run ends at ${freed}.`);
});

test("memetic: each switch closes part of the gap", async ({ lab }) => {
  await lab.open("#lesson=memetic");
  const printed = await play(lab);
  expectBaseline("memetic", printed);
  await says(
    lab,
    `needs over 1,000 generations to shed them. It ends at ${printed}, about twice the lower bound`,
  );
  expect(await lab.read("generation")).toBeGreaterThan(1000 + 100);
  expect(printed / (await lab.read("lower-bound"))).toBeCloseTo(2, 0.5);

  await lab.rerun(() => lab.field("Sparse start").check());
  await lab.rerun(async () => {
    expect(await lab.read("best-cost")).toBeLessThan(printed);
    await lab.field("Greedy repair").check();
  });
  const mended = await lab.rerun(() => lab.field("Drop redundant columns").check());
  const memetic = await lab.rerun(() => lab.choose("memetic"));
  await expect(lab.view("history").getByText(/^earlier/)).toHaveText(
    [
      "",
      ", sparse start on",
      ", sparse start on, greedy repair on",
      ", sparse start on, greedy repair on, drop redundant columns on",
    ].map((switches) => `earlier: paper${switches}`),
  );
  await lab.choose("exact");
  await expect(lab.view("search")).toBeVisible();
  await expect(lab.outcome).toContainText("proven optimal");
  expect(await lab.read("best-cost")).toBe(memetic);
  expect(mended).toBeLessThan(1.1 * memetic);
  await says(lab, `within 10% of the optimum, and memetic finds the optimum, ${memetic}.`);
});

/** Runs a lesson's experiment, and gives each arm's final costs in the order of their seeds. */
async function experimentOf(lab, name) {
  await lab.open(`#lesson=${name}`);
  await lab.press("Run the experiment");
  await expect(lab.button("Runs as CSV")).toBeEnabled();
  const lines = String((await lab.download(lab.button("Runs as CSV"))).bytes)
    .trim()
    .split("\n");
  const costs = (arm) =>
    lines.filter((line) => line.startsWith(`${arm},`)).map((line) => Number(line.split(",").at(-5)));
  return [..."ABC"].map(costs);
}

test("luck: one seed favours two-point crossover, and thirty do not", async ({ lab }) => {
  const arms = await experimentOf(lab, "luck");
  const [one, two, uniform] = arms
    .map((costs) => costs.toSorted((a, b) => a - b))
    .map((costs) => (costs[14] + costs[15]) / 2);
  await says(lab, `two-point crossover gets to ${arms[1][0]} and one-point only to ${arms[0][0]}.`);
  await says(lab, `their medians are ${two} and ${one},`);
  await says(lab, `with a median of ${uniform}, does beat both`);
  for (const verdict of ["A against B could be luck", "C ends cheaper than A", "C ends cheaper than B"])
    await expect(lab.view("experiment-verdict")).toContainText(verdict);
});

test("replication: only repair reaches the optimum as often as the paper reports", async ({ lab }) => {
  const arms = await experimentOf(lab, "replication");
  await lab.press("Answer");
  await expect(lab.verdict).toHaveText("proven optimal");
  const optimum = await lab.read("answer-cost");
  await lab.press("Lessons");
  const [small, large, repaired] = arms.map((costs) => costs.filter((cost) => cost === optimum).length);
  await says(lab, `with an optimum of ${optimum}.`);
  await expect(lab.page.getByTestId("instruction")).toContainText(`the optimum, ${optimum}.`);
  await says(
    lab,
    `in ${small} of 20 runs, and 200 in ${large}. With those two changes, they do in ${repaired}.`,
  );
});

test("budget: a penalty is slow to find what is affordable, and repair finds the optimum", async ({
  lab,
}) => {
  const repaired = (await historyOf(lab, "budget", "repair=true")).at(-1).best;
  const penalised = await historyOf(lab, "budget");
  await expect(lab.view("history").getByRole("heading")).toHaveText("Uncovered districts by generation");
  await says(
    lab,
    `until generation ${penalised.find(({ best }) => best > 0).generation}. The run ends with ${penalised.at(-1).best} districts`,
  );
  await says(lab, `leaves ${repaired} districts uncovered, which is the optimum`);
  await says(lab, `at least ${await lab.read("uncovered-bound")} must be`);
  await expect(lab.field("Greedy repair")).toHaveAccessibleDescription(/^Drop what covers the least/);
  expect(await lab.read("best-uncovered")).toBe(penalised.at(-1).best);
  await expect(lab.view("history")).toContainText(`lower bound ${await lab.read("uncovered-bound")}`);
  await lab.press("Answer");
  await expect(lab.verdict).toHaveText("proven optimal");
  expect(await lab.read("answer-uncovered")).toBe(repaired);
  expect(await lab.read("answer-covered")).toBe(40 - repaired);
  await lab.field("Goal").selectOption("");
  await expect(lab.answer).toHaveText("65");
});

test("under a budget, every view counts what is left uncovered", async ({ lab, page }) => {
  await lab.open("#lesson=budget");
  await expect(page).toHaveURL(/recipe=/);
  const run = new URL(page.url()).hash.replace(/lesson=\w+&/, "");
  await lab.open(`${run}&at=20&views=matrix,individuals,costs,history,ancestry`);
  await expect(lab.generation).toHaveText("20");
  const left = await lab.read("best-uncovered");
  await expect(lab.view("matrix")).toContainText(new RegExp(`best choice: .* leaves ${left} uncovered`));
  await expect(lab.summary("individuals")).toContainText(`The best: uncovered districts ${left}.`);
  await expect(lab.summary("costs")).toContainText(`uncovered districts of ${left} to`);
  await expect(lab.summary("history")).toContainText(`At generation 20: best ${left},`);
  await expect(lab.view("ancestry")).toContainText(`uncovered districts ${left}`);
  await lab.open(`${run}&at=20&step=1.1`);
  await expect(page.getByTestId("formula")).toContainText(/^uncovered districts/);
  await expect(lab.view("pseudocode")).toContainText("uncovered districts, + a penalty per station too many");
});
