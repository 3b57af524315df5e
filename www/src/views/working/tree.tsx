// The nodes of branch and bound so far, each under its parent.

import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Description, Proof, TreeNode } from "../../../wasm/coverlab";
import { columnList, rowLabel } from "../../names";
import type { Shown } from "../../state/playback";
import { openNode, unfoldNode } from "../../state/working";
import { plural } from "../../text";
import { Prices } from "./prices";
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

function ending(description: Description, { ending, best, bound, row }: TreeNode) {
  const { nouns } = description;
  const label = row === null ? undefined : rowLabel(description, row);
  const stranded = label === undefined ? `some ${nouns[1]}` : `${nouns[1]} ${label}`;
  return {
    cover: `A cover that costs ${figure(bound)}, so it ends here.`,
    bound: Number.isFinite(bound)
      ? `Cut: it cannot beat the best cover, which costs ${figure(best ?? 0)}.`
      : `Cut: with any ${nouns[0]} that is left for ${stranded}, it cannot beat the best cover, ${figure(best ?? 0)}.`,
    noCover: `Cut: no ${nouns[0]} is left for ${stranded}.`,
    narrowed: `The best cover so far costs ${figure(best ?? 0)}, so any ${nouns[0]} that would raise the bound that far is now ruled out.`,
    branched: `That is below the best cover, ${figure(best ?? 0)}, so it branches.`,
  }[ending];
}

interface Props {
  shown: Shown;
  /** Of the node that is unfolded. */
  proof: Proof | null;
  nodes: TreeNode[];
  parents: number[];
  /** The index of the nodes' parent, or −1 for the roots. */
  under: number;
}

function Node({ index, ...props }: Props & { index: number }) {
  const { shown, proof, nodes, under } = props;
  const { description } = shown;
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
  const bound = figure(node.bound);
  const isOpen = openNode.value === index;
  const toggle = () => unfoldNode(isOpen ? undefined : index);
  return (
    <li>
      <div
        class={node.isPriced ? `${node.ending} priced` : node.ending}
        aria-current={index === nodes.length - 1 && "step"}
      >
        <b>
          {index + 1}.{" "}
          {node.decision
            ? `${isTaken ? "Take" : "Leave out"} ${named([column])}`
            : parent
              ? isUnchanged
                ? `No ${description.nouns[0]} could be ruled out, so again`
                : "Again, with what is left"
              : root}
          .
        </b>{" "}
        {node.isPriced ? (
          <>
            <button type="button" class="link" aria-expanded={isOpen} onClick={toggle}>
              Bound {bound}
            </button>
            {bound === rounded ? ". " : `, so at least ${rounded}. `}
          </>
        ) : (
          ["bound", "narrowed", "branched"].includes(node.ending) &&
          Number.isFinite(node.bound) &&
          `At least ${rounded}, as its parent or what it has taken shows. `
        )}
        {ending(description, node)}
        <div>
          {settled("taken", "Forced:")}
          {settled("ruledOut", "Too dear to help:")}
        </div>
      </div>
      {isOpen && proof && shown.look.node === index && (
        <section class="proof" aria-label={`Prices of node ${index + 1}`}>
          <Prices shown={shown} proof={proof} isOfNode />
        </section>
      )}
      <Nodes {...props} under={index} />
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

export function Tree({ shown, nodes, proof }: Pick<Props, "shown" | "nodes" | "proof">) {
  const { description, snapshot, values } = shown;
  useEffect(() => () => unfoldNode(undefined), [values]);
  const tree = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => tree.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }),
    [nodes.length],
  );
  const { generation, done } = snapshot.status;
  return (
    <div class="tree" ref={tree}>
      <p class="hint">
        Each node gets a bound, a cost that none of its covers can beat, from prices on the{" "}
        {plural(description.nouns[1])}. Click a node to check it. The prices suggest a cover too.
      </p>
      <Nodes shown={shown} proof={proof} nodes={nodes} parents={parentsOf(nodes)} under={-1} />
      <p role="status">
        {nodes.length === 0 && !done && "Press Step to bound the root."}
        {generation > nodes.length && `Only the first ${nodes.length} nodes are shown. `}
        {done && <b>No node is left, so the best cover is the cheapest.</b>}
      </p>
    </div>
  );
}
