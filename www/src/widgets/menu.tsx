// A button that unfolds others. A choice, Escape or a press elsewhere folds it again.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./icon";

export function Menu({ label, children }: { label: string; children: ComponentChildren }) {
  const [isOpen, opener] = [useSignal(false), useRef<HTMLButtonElement>(null)];
  useLayoutEffect(() => {
    if (!isOpen.value) return;
    const stop = new AbortController();
    function close({ target }: Event) {
      if (!(target instanceof Node) || opener.current?.contains(target)) return;
      if (opener.current?.parentElement?.contains(target)) opener.current.focus();
      isOpen.value = false;
    }
    function onKey(event: KeyboardEvent) {
      if (event.key !== "Escape") return;
      event.preventDefault();
      opener.current?.focus();
      isOpen.value = false;
    }
    document.addEventListener("click", close, stop);
    document.addEventListener("keydown", onKey, stop);
    return () => stop.abort();
  }, [isOpen.value]);
  return (
    <div class="dropdown">
      <button
        type="button"
        ref={opener}
        aria-expanded={isOpen.value}
        onClick={() => (isOpen.value = !isOpen.value)}
      >
        {label} <Icon name="down" />
      </button>
      {isOpen.value && <div>{children}</div>}
    </div>
  );
}
