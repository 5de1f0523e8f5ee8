// What a gesture asks of the server, and its answer. The Go twins are in engine/syntax (intent.go, names.go).

export interface Point {
  x: number;
  y: number;
}

export interface Message {
  sender: string;
  receiver: string;
  label: string;
}

/** An edge by what it is, so that the name outlives other people's edits. A draft has no message. */
export interface EdgeRef {
  sources: string[];
  target: string;
  message?: Message;
}

/** A note by its text and what it is on. `at` is the place of a free note, and no part of its name. */
export interface NoteRef {
  text: string;
  state?: string;
  edge?: EdgeRef;
  twin?: number;
  at?: Point;
}

export interface Selection {
  states?: string[];
  edges?: EdgeRef[];
  notes?: NoteRef[];
}

/** The centres of states, by name. Make one with `Object.fromEntries`: a state may be called `__proto__`. */
export type Positions = Record<string, Point>;

/** The server picks the name if none is given. */
interface NewState {
  name?: string;
  at?: Point;
}

/** An existing state, or a new one. */
type End = { to: string } | NewState;

/**
 * A message by its parts, or as typed: "Sender -> Receiver: label"; in a peer's block "Peer ! label" or
 * "Peer ? label". "Receiver: label" and a bare label take the rest from the edge's old message, or from the guess.
 */
type Said = { text: string } | { message: Message };

type NotePlace = { state: string } | { edge: EdgeRef } | { at?: Point };

export type Gesture =
  | ({ kind: "add-state" } & NewState)
  /** With no message it makes a draft. With `edge`, the new edge is parallel to that one. */
  | ({ kind: "connect"; from: string[]; edge?: EdgeRef } & End & Partial<Said>)
  | ({ kind: "set-message"; edge: EdgeRef } & Said)
  | { kind: "make-parallel" | "make-choice"; edges: EdgeRef[] }
  | { kind: "add-source" | "remove-source"; edge: EdgeRef; state: string }
  /** `state` says which source of a join moves. */
  | ({ kind: "set-source"; edge: EdgeRef; state?: string } & End)
  | ({ kind: "set-target"; edge: EdgeRef } & End)
  /** The states change places. To swap the peers, use "set-message". */
  | { kind: "reverse"; edge: EdgeRef }
  /** Puts a state into an edge. The new half, after or before the old message, is a draft unless it is given one. */
  | ({ kind: "insert-after" | "insert-before"; edge: EdgeRef } & NewState & Partial<Said>)
  /** Puts a step between a state and all that leaves it. */
  | ({ kind: "insert-at"; state: string } & NewState & Partial<Said>)
  | { kind: "set-initial"; state: string }
  | { kind: "rename-state"; state: string; name: string }
  | { kind: "rename-peer"; peer: string; name: string }
  | { kind: "add-peer"; name: string }
  | { kind: "set-title"; text: string }
  | { kind: "set-semantics"; name: string }
  | ({ kind: "add-note"; text: string } & NotePlace)
  /** Empty text deletes the note. */
  | { kind: "set-note"; note: NoteRef; text: string }
  /** Ties a note to something else, or frees it with its centre at a point. */
  | ({ kind: "move-note"; note: NoteRef } & NotePlace)
  /** `notes` are free notes that move along, each with its new `at`. States that have gone are skipped. */
  | { kind: "move"; positions: Positions; notes?: NoteRef[] }
  /** Deleting a state deletes its edges, but a join only loses that source. A copy has the edges between its states. */
  | ({ kind: "delete" | "copy" } & Selection)
  /** `at` is the middle of what is pasted. Without it, that lands a little off its own place. */
  | { kind: "paste"; text: string; at?: Point }
  /** The server lays the drawing out afresh, and writes every position. */
  | { kind: "tidy" };

export type Intent = Gesture & {
  /** The block to work in, in a peer system. */
  peer?: string;
  /** Where the user sees the states in `Names.unplaced`. They get that position, so the gesture moves nothing. */
  pin?: Positions;
};

/** The likely peers of a message that leaves a state. Either may be empty. */
export interface Guess {
  sender: string;
  receiver: string;
  /** The start of that message as it is typed, such as "Shop -> ". */
  text: string;
}

/** Comes with each layout as `names`. `edges`, `drafts`, `notes` and `guesses` (by state) have the picture's indexes. */
export interface Names {
  /** `text` is the message as it is typed. */
  edges: (EdgeRef & { text: string })[];
  drafts: EdgeRef[];
  notes: NoteRef[];
  guesses: Guess[];
  peers: string[];
  /** Each distinct message, for completing a label. */
  messages: Message[];
  /** The states that have no position in the text. */
  unplaced: string[];
}

/** A change as CodeMirror takes it. All those of one answer refer to the old text. */
export interface Change {
  from: number;
  to: number;
  insert: string;
}

/**
 * Ask one intent at a time, naming the version that the text pane holds, with no unsent edits. Apply `changes` as one
 * transaction, and only if the text has not changed since; otherwise, and on "stale", ask again after a short pause.
 */
export interface Ask {
  id: number;
  version: number;
  intent: Intent;
}

export type Answer = { id: number; version: number } & (
  | {
      status: "done";
      changes: Change[];
      /** What was made or changed, by its names in the new text. */
      select: Selection;
      /** An edge that was just made and has no message: open the inline editor on it. */
      edit?: EdgeRef;
      /** The .chor text of a "copy". */
      copied?: string;
    }
  /** Nothing changes, and `reason` is a sentence for the user. */
  | { status: "refused"; reason: string }
  /** The text has moved on, or someone else's gesture is about to move it. */
  | { status: "stale" }
);

declare module "../core/socket" {
  interface Outgoing {
    intent: Ask;
  }
  interface Incoming {
    answer: Answer;
  }
}
