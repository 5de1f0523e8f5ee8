import type { RunEvent, Semantics } from "../analysis/messages";
import type { Picture } from "../canvas";
import type { Change } from "../draw/intent";
import type { Frame, PlayRequest } from "../run/messages";

/** A `slide` line of the file: syntax.Slide in Go. */
export interface Slide {
  kind: "view" | "grades" | "findings" | "repair" | "projections" | "run";
  caption?: string;
  semantics?: Semantics;
  names?: string[];
  events?: RunEvent[];
}

export interface Slides {
  version: number;
  slides: Slide[];
}

/** What a slide needs from the server: the frames of a run, or the picture of a peer. */
export type Need = { run: Pick<PlayRequest, "semantics" | "events" | "random"> } | { peer: string };

export interface Staged {
  frames?: Frame[];
  picture?: Picture;
  error?: string;
}

/** A place in the presentation. One slide of the file may have several parts, as `findings` has. */
export interface Place {
  slide: number;
  part: number;
  step: number;
  /** That of the slides which name none. */
  semantics: Semantics;
}

export interface Talk extends Place {
  client: string;
  name: string;
  /** Whoever takes over counts one more. */
  turn: number;
  ended?: boolean;
}

declare module "../core/socket" {
  interface Outgoing {
    slides: { version: number };
    arrange: Slides;
    stage: Need & { version: number; key: string };
    talk: Talk;
  }
  interface Incoming {
    slides: Slides;
    arranged: { version: number; changes: Change[] };
    staged: Staged & { version: number; key: string };
    talk: Talk;
  }
}
