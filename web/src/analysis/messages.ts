import type { Picture } from "../canvas";

export type Semantics = "rendezvous" | "p2p" | "queue" | "mailbox";

export interface Message {
  sender: string;
  receiver: string;
  label: string;
}

export interface RunEvent extends Message {
  event: "send" | "receive";
}

/** A stretch of the text, in UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

export interface Problem extends Range {
  message: string;
  line: number;
}

/** What the parser found in one version of the text. */
export interface Outline {
  version: number;
  title: string;
  semantics: Semantics;
  /** Only a "ready" text is checked. "empty" has no message yet. */
  status: "ready" | "empty" | "invalid";
  errors: Problem[];
  peers: string[];
  states: Range[];
  edges: Range[];
}

export type Grade = "realisable" | "reordered" | "unrealisable" | "stuck" | "unknown";

export interface Verdict {
  answer: "yes" | "no" | "unknown";
  reason: string;
  spans?: { text: string; strong?: boolean }[];
  cause?: string;
  edges?: number[];
  run?: RunEvent[];
}

export interface Verdicts {
  grade: Grade;
  realisable: Verdict;
  stuck_free: Verdict;
  implementable: Verdict;
  remark?: string;
  pending?: boolean;
}

export interface Condition {
  holds: boolean;
  violations: { message: string; state: string; edges: number[] }[] | null;
  more?: boolean;
}

export interface Warning {
  code: string;
  message: string;
  line: number;
  column: number;
  states?: number[];
  edges?: number[];
  run?: RunEvent[];
}

/** A line of `quadrille check --json`. */
export interface Report {
  errors?: { message: string }[];
  warnings?: Warning[] | null;
  conditions?: { sequence: Condition; choice: Condition };
  semantics?: Partial<Record<Semantics, Verdicts>>;
}

export interface Check {
  version: number;
  report: Report;
  explored: number;
  done: boolean;
  /** Says why the check could not be made. */
  error?: string;
}

export interface Layout {
  version: number;
  picture?: Picture;
  /** Says why there is no picture. */
  error?: string;
}

declare module "../core/socket" {
  interface Incoming {
    outline: Outline;
    check: Check;
    layout: Layout;
  }
}
