/** How the file of `quadrille edit` stands to the text: disk.Status in Go. */
export interface FileStatus {
  state: "saved" | "conflict" | "removed" | "failed";
  /** The last version that the file had. */
  version: number;
  reason?: string;
  /** Names the file's content, so that a choice holds for no other. */
  question: number;
  /** The file's side of a conflict. */
  text?: string;
}

declare module "../sync/messages" {
  interface Shared {
    /** The name of the file that edits are saved to, if there is one. */
    file?: string;
  }
}

declare module "../core/socket" {
  interface Outgoing {
    choose: { question: number; overwrite: boolean };
  }
  interface Incoming {
    file: FileStatus;
  }
}
