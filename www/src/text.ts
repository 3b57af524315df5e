// Numbers as the page writes them.

const plain = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });
const rounded = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });
const twoPlaces = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });

/** A cost or a count, in full. */
export const number = (value: number) => (Math.abs(value) < 1e-4 ? String(value) : plain.format(value));

/** A mean, a bound or another figure whose last decimals say nothing. */
export const roughly = (value: number) => (Math.abs(value) < 1 ? rounded : twoPlaces).format(value);

/** A label on an axis: short where that loses no digit. */
export const tick = (value: number) =>
  (Math.abs(value) >= 1e6 && Number(value.toPrecision(4)) === value ? compact : plain).format(value);

/** Equal shares may differ in their last bits, and must round alike all the same. */
const inHundredths = (share: number) => Number((100 * share).toPrecision(10));

export const percent = (share: number) =>
  share > 0 && share < 1e-5 ? "< 0.001%" : `${rounded.format(inHundredths(share))}%`;

/** From this gap on, a multiple is easier to picture than a percentage. */
const MULTIPLE_FROM = 2;
const twoDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** A wide gap as the cost over the bound, such as "58 times"; nothing for a narrow one. */
export const multiple = (gap: number) =>
  gap >= MULTIPLE_FROM ? `${twoDigits.format(1 + gap)} times` : undefined;

/** Rounded up to two digits, so that "at most" stays true. */
export const atMost = (share: number) => percent(roundedUp(share));

/** The least figure of two digits that is as large, such as 4,700 for 4,644.8. */
export function roundedUp(value: number) {
  if (!(value > 0)) return value;
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.ceil(Number((value / unit).toPrecision(10))) * unit).toPrecision(2));
}

/** Takes a decimal comma. 1,500 stays as typed, and so is refused: it may be 1.5 or 1500. */
export const withDecimalPoint = (text: string) =>
  /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(text) ? text : text.replace(/^(\s*-?\d*),(\d+\s*)$/, "$1.$2");

/** For a column of figures. */
export const alignedPercent = (share: number) =>
  share < 5e-5 ? "<0.01%" : `${inHundredths(share).toFixed(2)}%`;

export function seconds(value: number) {
  // A browser's clock ticks no finer.
  if (value < 5e-5) return "< 0.1 ms";
  return value < 1 ? `${rounded.format(1000 * value)} ms` : `${rounded.format(value)} s`;
}

export const plural = (noun: string) => (noun === "vertex" ? "vertices" : `${noun}s`);

export const count = (value: number, noun: string) => `${number(value)} ${value === 1 ? noun : plural(noun)}`;

/** The first few items, and how many more there are. */
export function list(items: readonly string[], most: number, total = items.length, separator = ", ") {
  const shown = items.slice(0, most).join(separator);
  return total > most ? `${shown} and ${number(total - most)} more` : shown;
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
