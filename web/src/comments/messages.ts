import type { Semantics } from "../analysis/messages";
import type { EdgeRef } from "../draw/intent";

/** What a thread is about: pin.Pin in Go. With no field it is the whole diagram. */
export interface Pin {
  peer?: string;
  state?: string;
  edge?: EdgeRef;
  /** A finding's code. The state or the edge then tells it from others of its kind. */
  finding?: string;
  semantics?: Semantics;
  /** Set by the server while the drawing lacks the state or the edge. */
  gone?: boolean;
}

export interface Comment {
  name: string;
  role: "edit" | "comment";
  text: string;
  written_at: string;
}

export interface Thread {
  id: number;
  pin: Pin;
  /** What the pin named when the thread began, in words. */
  quote: string;
  resolved: boolean;
  comments: Comment[];
}

declare module "../core/socket" {
  interface Incoming {
    /** Without `all`, only the threads that have changed. */
    threads: { all?: boolean; threads: Thread[]; deleted?: number[] };
  }
}
