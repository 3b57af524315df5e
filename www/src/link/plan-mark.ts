// How a saved plan is told from any other file, without the code that reads one.

/** It is the id of the data's `script`, and stands near the top too, so that a file that is cut short has it. */
export const PLAN_MARK = "coverlab-plan";
const HEAD_BYTES = 4_096;

export async function isPlanFile(content: Blob) {
  // The real reading tells of a file that cannot be read.
  const head = await content
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => "");
  return head.trimStart().startsWith("<") && head.includes(PLAN_MARK);
}
