// The operators that the editor starts from.

const FLIP = `// Flips one gene, chosen at random.
function mutate(genes, problem, random) {
  const j = Math.floor(random() * genes.length);
  genes[j] = 1 - genes[j];
  return genes;
}
`;

const MEND = `// Drops a set, and mends the gaps cheaply.
function mutate(genes, problem, random) {
  const { costs, coveredBy } = problem;
  const chosen = [...genes.keys()]
    .filter((j) => genes[j]);
  const pick = random() * chosen.length;
  const dropped = chosen[Math.floor(pick)];
  if (chosen.length > 0) genes[dropped] = 0;

  // For each row, the sets that cover it.
  for (const sets of coveredBy) {
    if (sets.some((j) => genes[j])) continue;
    const [cheapest] = sets
      .filter((j) => j !== dropped)
      .sort((a, b) => costs[a] - costs[b]);
    if (cheapest >= 0) genes[cheapest] = 1;
  }
  return genes;
}
`;

export const EXAMPLES = [
  ["Flip one gene", FLIP],
  ["Drop a set and mend", MEND],
] as const;
