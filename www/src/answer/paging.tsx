// A long list that the worker gives a page at a time.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { attempt } from "../state/notices";
import type { Plan } from "../state/outcome";
import type { Current } from "../state/session";
import { number, plural } from "../text";
import { Button } from "../widgets/fields";

interface Page {
  total: number;
  lines: unknown[];
}

/** The last page stays while the next plan is looked for, so that nothing jumps. */
export function usePages<Query extends { skip: number }, List extends Page>(
  now: Current,
  plan: Plan,
  first: Query,
  fetch: (cover: Uint32Array, query: Query) => Promise<List>,
) {
  const query = useSignal(first);
  const listed = useSignal<{ cover: Uint32Array; list: List } | undefined>();
  const cover = plan.source === now.source ? plan.columns : undefined;
  const ask = (changes: Partial<Query>) => (query.value = { ...query.peek(), skip: 0, ...changes });

  useEffect(() => {
    if (!cover) return;
    let isWanted = true;
    void attempt(async () => {
      const list = await fetch(cover, query.peek());
      if (!isWanted) return;
      if (list.lines.length === 0 && query.peek().skip > 0) ask({});
      else listed.value = { cover, list };
    });
    return () => {
      isWanted = false;
    };
  }, [cover, now.engine, query.value]);

  return { query: query.value, ask, list: listed.value?.list, isStale: listed.value?.cover !== cover };
}

interface Props {
  noun: string;
  list: Page;
  query: { skip: number; take: number; search: string };
  ask(changes: { skip: number }): unknown;
}

export function Pager({ noun, list: { total, lines }, query: { skip, take, search }, ask }: Props) {
  if (total === 0 && search) return <p class="hint">No {noun} has that name or number.</p>;
  if (total <= take) return null;
  return (
    <div class="row">
      <Button disabled={skip === 0} onClick={() => ask({ skip: skip - take })}>
        Earlier {plural(noun)}
      </Button>
      <Button disabled={skip + take >= total} onClick={() => ask({ skip: skip + take })}>
        Later {plural(noun)}
      </Button>
      {number(skip + 1)} to {number(skip + lines.length)} of {number(total)}
    </div>
  );
}
