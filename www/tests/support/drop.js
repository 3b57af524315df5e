/**
 * Drags files from the disk onto the middle of the page, through the browser's own drag and drop.
 * @param {import("@playwright/test").Page} page
 * @param {...string} files
 * @returns {Promise<void>}
 */
export async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  const { width, height } = page.viewportSize();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await devtools.send("Input.dispatchDragEvent", { type, x: width / 2, y: height / 2, data });
  }
  await devtools.detach();
}
