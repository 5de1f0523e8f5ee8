/** A change set, as CodeMirror's toJSON gives it. */
export type ChangesJson = (number | [number, ...string[]])[];

export interface Updates {
  /** The version that the updates lead to. */
  version: number;
  updates: { client: string; changes: ChangesJson }[];
  /** That of the text at this version. Only a socket's first message has it. */
  checksum?: number;
}

export interface Cursor {
  client: string;
  name: string;
  version: number;
  anchor: number;
  head: number;
  gone?: boolean;
}

/** How a page reaches its stored diagram: pages.Shared in Go. */
export interface Shared {
  role: "edit" | "comment" | "view" | "frozen";
  path: string;
  version: number;
  embedded: boolean;
}

declare module "../core/editor" {
  interface Boot {
    /** A draft has none, even once it is stored. */
    shared?: Shared;
  }
}

declare module "../core/socket" {
  interface Outgoing {
    /** The whole text, to be analysed but not stored. */
    draft: { version: number; text: string };
    push: { version: number; client: string; changes: ChangesJson[] };
    cursor: Cursor;
  }
  interface Incoming {
    updates: Updates;
    snapshot: { version: number; text: string };
    cursor: Cursor;
  }
}
