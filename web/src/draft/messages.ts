/** The whole text, with a version that grows at each edit. */
export interface Draft {
  version: number;
  text: string;
}

declare module "../core/socket" {
  interface Outgoing {
    draft: Draft;
  }
}
