// A raster from the worker, with a grid where its cells are large enough for one.

import type { Colour } from "./palette";
import type { Box, Surface } from "./surface";

/** Cells at least this large, in pixels, get gaps between them. */
export const GRID_FROM = 5;

export function drawRaster(surface: Surface, image: ImageData, box: Box, grid: Colour) {
  const [width, height] = [box.width / image.width, box.height / image.height];
  surface.image(image, box);
  for (let x = 1; width >= GRID_FROM && x < image.width; x++) {
    surface.rule(box.x + x * width, box.y, box.x + x * width, box.y + box.height, grid);
  }
  for (let y = 1; height >= GRID_FROM && y < image.height; y++) {
    surface.rule(box.x, box.y + y * height, box.x + box.width, box.y + y * height, grid);
  }
  surface.outline(box, "rule");
}
