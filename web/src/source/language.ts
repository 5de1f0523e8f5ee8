import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

// Highlighting only: the server's parser alone decides what a text means.

interface LineState {
  /** How many colons the line has had: peers follow the first, and the label the second. */
  colons: number;
  started: boolean;
}

const name = /^[\p{L}\p{M}\p{N}_.]+/u;
const quoted = /^"(?:[^"\\]|\\.)*"?/;
const sign = /^(?:->|[→&!?{},])/;
const edgeAhead = /^\s*(?:->|→|&)/;

function token(stream: StringStream, line: LineState): string | null {
  if (stream.sol()) Object.assign(line, { colons: 0, started: false });
  if (stream.eatSpace()) return null;
  const first = !line.started;
  line.started = true;

  const afterSpace = /\s/.test(stream.string.charAt(stream.pos - 1));
  if (stream.match(first ? /^#.*/ : afterSpace ? /^#(?:\s.*|$)/ : /^(?!)/)) return "comment";
  if (line.colons >= 2) {
    if (!stream.match(quoted)) stream.match(/^\S+/);
    return "labelName";
  }
  if (stream.eat(":")) {
    line.colons++;
    return "punctuation";
  }
  if (stream.match(sign)) return "punctuation";
  if (stream.match(quoted)) return line.colons === 1 ? "typeName" : "string";
  if (stream.match(name)) {
    if (first && !stream.match(edgeAhead, false)) return "keyword";
    return line.colons === 1 ? "typeName" : null;
  }
  stream.next();
  return null;
}

export const chor = [
  StreamLanguage.define<LineState>({
    name: "chor",
    startState: () => ({ colons: 0, started: false }),
    token,
    languageData: { commentTokens: { line: "#" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "chor-comment" },
      { tag: tags.keyword, class: "chor-keyword" },
      { tag: tags.punctuation, class: "chor-sign" },
      { tag: tags.typeName, class: "chor-peer" },
      { tag: tags.labelName, class: "chor-label" },
    ]),
  ),
];
