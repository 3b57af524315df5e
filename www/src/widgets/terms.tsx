// Text in which the course's terms explain themselves, on hover, on a tap and from the keyboard.

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clamp } from "../draw/surface";
import { TERMS, type Term } from "../lessons/terms";
import { openLesson } from "../state/staging";

const GAP = 6;

const asked = signal<{ term: Term; at: Element } | undefined>();

function Word({ term, text }: { term: Term; text: string }) {
  const own = useRef<HTMLElement>(null);
  const show = () => (asked.value = own.current ? { term, at: own.current } : undefined);
  const hide = () => asked.peek()?.at === own.current && (asked.value = undefined);
  useLayoutEffect(() => () => void hide(), []);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it is a word of a sentence, and does nothing but tell.
    <span
      ref={own}
      class={term.lesson === openLesson.value?.name ? "term new" : "term"}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard and a finger ask by giving it the focus.
      tabIndex={0}
      aria-describedby="meaning"
      onPointerEnter={show}
      onFocus={show}
      onPointerLeave={({ pointerType }) => pointerType !== "touch" && hide()}
      onBlur={hide}
      onKeyDown={({ key }) => key === "Escape" && hide()}
    >
      {text}
    </span>
  );
}

/** In a lesson, marks each term where it first stands, unless a text in `after` has it. */
export function Explained({ text, after = [] }: { text: string; after?: readonly string[] }) {
  const found = (openLesson.value ? TERMS : []).flatMap((term) => {
    const match = after.some((earlier) => term.pattern.test(earlier)) ? null : term.pattern.exec(text);
    return match ? [{ term, start: match.index, end: match.index + match[0].length }] : [];
  });
  found.sort((a, b) => a.start - b.start);
  return (
    <>
      {found.flatMap(({ term, start, end }, index) => [
        text.slice(found[index - 1]?.end ?? 0, start),
        <Word key={term.word} term={term} text={text.slice(start, end)} />,
      ])}
      {text.slice(found.at(-1)?.end ?? 0)}
    </>
  );
}

/** The meaning of the term that is asked about, under it or over it. */
export function Meaning() {
  const [now, tip] = [asked.value, useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    if (!now || !tip.current) return;
    const [{ left, top, bottom }, { offsetWidth, offsetHeight }] = [
      now.at.getBoundingClientRect(),
      tip.current,
    ];
    const y = bottom < 0.7 * innerHeight ? bottom + GAP : top - GAP - offsetHeight;
    tip.current.style.translate = `${clamp(left, GAP, innerWidth - offsetWidth - GAP) + scrollX}px ${y + scrollY}px`;
  }, [now]);
  return (
    <div id="meaning" class="tooltip meaning" role="tooltip" ref={tip} hidden={!now}>
      {now && (
        <>
          <b>{now.term.word}:</b> {now.term.meaning}
        </>
      )}
    </div>
  );
}
