// The nodes of branch and bound so far, each under its parent.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Description, TreeNode } from "../../../wasm/coverlab";
import { columnList } from "../../names";
import type { Shown } from "../../state/playback";
import { plural } from "../../text";
import { figure } from "./table";

/** A node without a decision is its parent, bounded again. */
const parentsOf = (nodes: TreeNode[]) =>
  nodes.map(({ component, depth, decision }, index) =>
    nodes
      .slice(0, index)
      .findLastIndex(
        (other) => other.component === component && other.depth === depth - Number(Boolean(decision)),
      ),
  );

function ending({ nouns }: Description, { ending, best, bound }: TreeNode) {
  return {
    cover: `A cover that costs ${figure(bound)}, so it ends here.`,
    bound: Number.isFinite(bound)
      ? `Cut: it cannot beat the best cover, which costs ${figure(best ?? 0)}.`
      : `Cut: one ${nouns[1]} is left whose every ${nouns[0]} would raise the bound to the best cover, ${figure(best ?? 0)}.`,
    noCover: `Cut: some ${nouns[1]} has no ${nouns[0]} left.`,
    narrowed: `The best cover so far costs ${figure(best ?? 0)}, so the prices now settle what ${plural(nouns[0])} they can.`,
    branched: `That is below the best cover, ${figure(best ?? 0)}, so it branches.`,
  }[ending];
}

interface Props {
  description: Description;
  nodes: TreeNode[];
  parents: number[];
  /** The index of the nodes' parent, or −1 for the roots. */
  under: number;
}

function Node({ description, nodes, parents, under, index }: Props & { index: number }) {
  const [node, parent] = [nodes[index], nodes[under]];
  if (!node) return null;
  const named = (columns: number[]) => columnList(description, columns, columns.length);
  const [column = -1, isTaken] = node.decision ?? [];
  const settled = (list: "taken" | "ruledOut", verb: string) => {
    const columns = node[list].filter((other) => other !== column && !parent?.[list].includes(other));
    return columns.length > 0 && <small>{`${verb} ${named(columns)}. `}</small>;
  };
  const isUnchanged =
    !node.decision &&
    parent?.taken.length === node.taken.length &&
    parent.ruledOut.length === node.ruledOut.length;
  const isParted = nodes.some(({ component }) => component > 0);
  const root = isParted ? `The root of part ${node.component + 1}` : "The root";
  const rounded = figure(node.rounded);
  const bound = figure(node.bound, 2) === rounded ? rounded : figure(node.bound, 3);
  return (
    <li>
      <div class={node.ending} aria-current={index === nodes.length - 1 && "step"}>
        <b>
          {index + 1}.{" "}
          {node.decision
            ? `${isTaken ? "Take" : "Leave out"} ${named([column])}`
            : parent
              ? isUnchanged
                ? "They settle none"
                : "The rest"
              : root}
          .
        </b>{" "}
        {Number.isFinite(node.bound) &&
          `Bound ${bound}${bound === rounded ? "" : `, so at least ${rounded}`}. `}
        {ending(description, node)}
        <div>
          {settled("taken", "Forced:")}
          {settled("ruledOut", "Too dear to help:")}
        </div>
      </div>
      <Nodes description={description} nodes={nodes} parents={parents} under={index} />
    </li>
  );
}

function Nodes(props: Props) {
  const children = [...props.nodes.keys()].filter((index) => props.parents[index] === props.under);
  if (children.length === 0) return null;
  return (
    <ul>
      {children.map((index) => (
        <Node key={index} {...props} index={index} />
      ))}
    </ul>
  );
}

export function Tree({ shown: { description, snapshot }, nodes }: { shown: Shown; nodes: TreeNode[] }) {
  const tree = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => tree.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }),
    [nodes.length],
  );
  const { generation, done } = snapshot.status;
  return (
    <div class="tree" ref={tree}>
      <p class="hint">
        Each node gets a bound from prices on the {plural(description.nouns[1])}, and those prices suggest a
        cover too.
      </p>
      <Nodes description={description} nodes={nodes} parents={parentsOf(nodes)} under={-1} />
      <p role="status">
        {nodes.length === 0 && !done && "Press Step to bound the root."}
        {generation > nodes.length && `Only the first ${nodes.length} nodes are shown. `}
        {done && <b>No node is left, so the best cover is the cheapest.</b>}
      </p>
    </div>
  );
}
