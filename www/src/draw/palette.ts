// One meaning per colour, in every view. The hues are Okabe and Ito's, which colour-blind people tell apart.

const light = {
  page: "#f6f5f1",
  paper: "#ffffff",
  ink: "#1c2128",
  muted: "#565e69",
  /** What is there but not chosen. */
  dim: "#9aa2ad",
  rule: "#dcdee2",
  /** Chosen columns, covers and the best cost. */
  cover: "#0067b1",
  coverTint: "#9fcbec",
  /** Uncovered rows and non-covers. */
  fault: "#b84a00",
  faultTint: "#fbdcc2",
  /** Lower bounds. */
  bound: "#007a5a",
  /** Published figures. */
  published: "#a04a86",
  /** What the reader points at. */
  pointed: "#f5c400",
  /** What a child has from its second parent. What it has from the first is in `cover`. */
  fromY: "#c2388f",
  fromYTint: "#f0b6d9",
  /** An experiment's later arms. The first two are in `cover` and `ink`. */
  armC: "#7a3fd1",
  armD: "#8a6d00",
  armE: "#c2255c",
};

export type Palette = typeof light;
export type Colour = keyof Palette;

const dark: Palette = {
  page: "#111418",
  paper: "#1a1e24",
  ink: "#e8eaed",
  muted: "#a9b1bc",
  dim: "#6f7884",
  rule: "#343a43",
  cover: "#62b8f0",
  coverTint: "#2b5d82",
  fault: "#f5a04a",
  faultTint: "#54371b",
  bound: "#3fcf9f",
  published: "#e09cc6",
  pointed: "#f0e442",
  fromY: "#ff8fd0",
  fromYTint: "#77345c",
  armC: "#b79cff",
  armD: "#cdb45a",
  armE: "#ff7a9c",
};

export const palettes = { light, dark };

export function rgb(hex: string): [number, number, number] {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}
