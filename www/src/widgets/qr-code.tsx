// A link as a QR code that fills the screen, for a class to scan from the projector.

import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { encode } from "uqr";
import { complain } from "../state/notices";
import { number } from "../text";
import { Button } from "./fields";

/** What the largest code holds. */
const MOST_BYTES = 2_953;
/** Beyond this, phones at the back of a room cannot resolve the squares. */
const DENSE_FROM = 800;
const QUIET_ZONE = 4;

function Code({ text, onClose }: { text: string; onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const { size, data } = encode(text, { ecc: "L", border: QUIET_ZONE });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <dialog class="qr" ref={dialog} aria-label="QR code" onClose={onClose}>
      <svg
        viewBox={`0 0 ${size} ${size}`}
        role="img"
        aria-label="The link as a QR code"
        aria-describedby="qr-help"
      >
        <path d={squares.join("")} />
      </svg>
      <p id="qr-help">
        {text.startsWith("file:")
          ? "This link leads to a file on this computer, which a phone cannot open."
          : "Point a phone's camera at it."}
        {text.length > DENSE_FROM && " A shorter link would be easier to scan."}
      </p>
      <Button onClick={onClose}>Close</Button>
    </dialog>
  );
}

export function QrButton({ text }: { text: string }) {
  const isOpen = useSignal(false);
  function open() {
    const bytes = new TextEncoder().encode(text).length;
    isOpen.value = bytes <= MOST_BYTES;
    const limit = `a QR code holds ${number(MOST_BYTES)}`;
    if (!isOpen.peek()) complain("action", `This link has ${number(bytes)} bytes, and ${limit}.`);
  }
  return (
    <>
      <Button onClick={open}>Show QR code</Button>
      {isOpen.value && <Code text={text} onClose={() => (isOpen.value = false)} />}
    </>
  );
}
