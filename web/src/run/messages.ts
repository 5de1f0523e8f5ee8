import type { Message, RunEvent, Semantics } from "../analysis/messages";
import type { Marking } from "../canvas";
import type { PeerPicture } from "../projections/messages";

export interface Buffer {
  sender?: string;
  receiver: string;
  messages: Message[];
}

/** An edge that stands for one of a frame's enabled events: on a peer's machine, or else on the choreography. */
export interface Offer {
  peer?: string;
  edge: number;
  event: number;
}

/** The whole system after one event. engine/simulate/frame.go describes each field. */
export interface Frame {
  event?: RunEvent;
  sent_at?: number;
  choreography: Marking;
  peers: (Marking & { name: string; may_stop: boolean })[];
  buffers: Buffer[];
  enabled: RunEvent[];
  allowed: Message[];
  left: boolean;
  unreceivable: Message[];
  stuck: boolean;
  repeats: number;
  offers: Offer[];
}

export interface PlayRequest {
  id: number;
  version: number;
  semantics: Semantics;
  events: RunEvent[];
  /** The first frame wanted: the client has the earlier ones. */
  from: number;
  /** Asks for so many more events, chosen at random. */
  random?: { seed: number; steps: number };
  /** The peers whose machines are wanted as pictures. */
  pictures: string[];
}

declare module "../core/socket" {
  interface Outgoing {
    play: PlayRequest;
  }
  interface Incoming {
    frames: { id: number; from: number; frames: Frame[]; done: boolean; error?: string };
    machine: PeerPicture & { version: number };
  }
}

export function sameMessage(a: Message, b: Message): boolean {
  return a.sender === b.sender && a.receiver === b.receiver && a.label === b.label;
}
