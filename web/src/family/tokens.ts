import type { StringStream } from "@codemirror/language";

/** The words that are keywords only after the one that opens the line. */
const within: Record<string, RegExp> = {
  parameter: /^any\b/i,
  index: /^(?:in|except)\b/i,
  par: /^for\b/i,
};

/** Subscripts, closed or not yet. */
export const subscripts = /^\[(?:[^\]:#]*\]|[^\s:#]*)/;

/** Highlights the rest of a line that declares a parameter or an index, or repeats a block. */
export function declarationToken(stream: StringStream, keyword: string): string | undefined {
  const words = Object.hasOwn(within, keyword) ? within[keyword] : undefined;
  if (!words) return undefined;
  if (stream.match(words)) return "keyword";
  if (stream.match(/^[\p{L}\p{M}\p{N}_]+/u)) return "variableName";
  stream.next();
  return "punctuation";
}

/** Finds a peer as the text writes it. A pattern such as Worker[i] takes the place of its first member. */
export function placeOfPeer(peers: readonly string[], written: string): number {
  const name = written.replace(/^"(.*)"(\[.*)?$/, "$1$2").normalize();
  const place = peers.indexOf(name);
  const bracket = name.lastIndexOf("[");
  return place >= 0 || bracket < 0 ? place : peers.findIndex((peer) => peer.startsWith(name.slice(0, bracket + 1)));
}
