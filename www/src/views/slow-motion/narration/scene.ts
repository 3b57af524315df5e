// What is said of one scene.

export interface Narration {
  words: string;
  formula: string;
}

/** A random draw or a cumulative chance. */
export const fixed = (value: number) => value.toFixed(4);
