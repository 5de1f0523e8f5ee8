import type { Picture } from "../canvas";

export type Form = "machine" | "minimal" | "epsilon";

/** One peer's machine, or why there is no picture of it. */
export interface PeerPicture {
  peer: string;
  picture?: Picture;
  error?: string;
}

declare module "../core/socket" {
  interface Outgoing {
    project: { version: number; form: Form; peers: string[] };
    counterpart: { version: number };
  }
  interface Incoming {
    projection: PeerPicture & { version: number; form: Form };
    /** A choreography's projections as a peer system, or a system's composition. */
    counterpart: { version: number; text?: string; error?: string };
  }
}
