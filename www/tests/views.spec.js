// What the three main views tell on pointing, and the matrix's zoom.

import { expect, numberIn, SHORT, TINY, test } from "./support/lab.js";

test("the roulette tells each slice's cost, Δ and probability, and the matrix follows it", async ({
  lab,
}) => {
  await lab.open("#lesson=roulette&views=roulette,costs,matrix");
  const slices = [];
  // The table beside the wheel has a line for each of the eight.
  for (let down = 0.2; down < 0.85; down += 0.025) {
    await lab.hover("roulette", 0.9, down);
    if (!(await lab.tooltip("roulette").isVisible())) continue;
    const [rank, cost, delta, percent] = (await lab.tooltip("roulette").textContent()).split("\n");
    slices[numberIn(rank) - 1] = { cost, delta: numberIn(delta), percent: numberIn(percent) };
    await expect(lab.summary("matrix")).toContainText(`${rank}:`);
  }
  expect(slices.filter(Boolean)).toHaveLength(8);
  const penalty = numberIn(/penalty of ([\d,]+)/.exec(await lab.summary("costs").textContent())[1]);
  const costs = slices.map(({ cost }) => numberIn(cost) + (cost.includes("penalty") ? penalty : 0));
  const deltas = costs.map((cost) => Math.max(...costs) + 1 + 1 / 8 - cost);
  const sum = deltas.reduce((a, b) => a + b);
  slices.forEach(({ delta, percent }, rank) => {
    expect(Math.abs(delta - deltas[rank])).toBeLessThan(0.006);
    expect(Math.abs(percent - (100 * deltas[rank]) / sum)).toBeLessThan(0.06);
  });
});

test("the costs keep covers and non-covers apart", async ({ lab }) => {
  await lab.open(`${SHORT}&density=0.35`);
  await lab.passes(0);
  await lab.goTo(0);
  await expect(lab.summary("costs")).toContainText(/\d+ covers? costing .*, and \d+ non-covers? costing/);
});

test("the matrix names a cell, zooms, pans, and brings the chosen columns together", async ({
  lab,
  page,
}) => {
  await lab.open(TINY);
  await lab.finish();
  await lab.hover("matrix", 0.12, 0.18);
  await expect(lab.tooltip("matrix")).toContainText(/column 1\b.*cost \d+/i);
  await expect(lab.tooltip("matrix")).toContainText(/row 1\b.*covered/i);
  await expect(lab.tooltip("matrix")).toContainText("of the population");

  await lab.open(SHORT);
  await lab.finish();
  const pointed = async (across) => {
    await lab.hover("matrix", across, 0.5);
    return numberIn(/^Column \d+/.exec(await lab.tooltip("matrix").textContent())?.[0] ?? "");
  };
  await expect.poll(() => pointed(0.063)).toBe(1);
  await lab.hover("matrix", 0.5, 0.5);
  await page.mouse.wheel(0, -600);
  await expect.poll(() => pointed(0.063)).toBeGreaterThan(10);
  const zoomed = await pointed(0.063);
  await page.mouse.down();
  await lab.hover("matrix", 0.4, 0.5);
  await page.mouse.up();
  await expect.poll(() => pointed(0.063)).toBeLessThan(zoomed);
  await lab.press("Fit");
  await expect.poll(() => pointed(0.063)).toBe(1);

  const chosen = /Columns: (\d+), (\d+), (\d+)/.exec(await lab.summary("matrix").textContent());
  await lab.field("chosen first").check();
  await expect.poll(() => pointed(0.093)).toBe(Number(chosen[3]));
});

/** The share of the matrix's top strip that is blue. The strip ends at the first blank line of pixels. */
const blueInStrip = (lab) =>
  lab.canvas("matrix").evaluate((canvas) => {
    const [left, width] = [0.1, 0.8].map((share) => Math.round(share * canvas.width));
    let [blue, any] = [0, 0];
    for (let y = 0; y < canvas.height; y++) {
      const [{ data }, before] = [canvas.getContext("2d").getImageData(left, y, width, 1), any];
      for (let at = 0; at < data.length; at += 4) {
        any += Number(data[at] < 255);
        blue += Number(data[at] < 20 && data[at + 2] > 150);
      }
      if (any > 0 && any === before) break;
    }
    return blue / any;
  });

test("a large matrix opens as a staircase, and its strips show the share that is chosen", async ({ lab }) => {
  await lab.open(
    "#algorithm=paper&seed=1&population=10&density=0.3&at=0&recipe=railway,rows:300,columns:30000,seed:1",
  );
  await expect(lab.field("chosen first")).toBeChecked();
  await expect(lab.view("matrix").getByRole("list")).toContainText("waste");
  const rowAt = async (across, down) => {
    await lab.hover("matrix", across, down);
    await expect(lab.tooltip("matrix")).toContainText(/Row \d+/);
    return lab.tooltip("matrix").textContent();
  };
  expect(await rowAt(0.1, 0.2)).toMatch(/, chosen/);
  // Nothing lies under the stairs.
  await lab.hover("matrix", 0.1, 0.7);
  await expect(lab.tooltip("matrix")).toContainText("but not this one");

  await lab.field("chosen first").uncheck();
  await expect(lab.view("matrix").getByRole("list")).not.toContainText("waste");
  await expect.poll(() => blueInStrip(lab)).toBeCloseTo(0.3, 1);
});
