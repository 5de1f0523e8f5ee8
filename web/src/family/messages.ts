import type { Range } from "../analysis/messages";
import type { Picture } from "../canvas";

/** A number that sets the size of a family. The range is that of its value. */
export interface Parameter extends Range {
  name: string;
  /** For a family of any size, how many members are drawn. */
  value: number;
  any: boolean;
}

/** The picture with one branch for each family. */
export interface Folded {
  version: number;
  picture?: Picture;
  error?: string;
  /** What each state and edge of the full picture became. */
  states: number[] | null;
  edges: number[] | null;
}

declare module "../analysis/messages" {
  interface Outline {
    parameters: Parameter[];
    foldable: boolean;
  }
  interface Report {
    /** Set when the verdicts are about a family of every size. */
    sizes?: { parameter: string; checked: number[] };
  }
  interface Verdict {
    /** The size at which a family of any size has this fault. */
    size?: number;
  }
  interface Warning {
    size?: number;
  }
}

declare module "../core/socket" {
  interface Outgoing {
    fold: { version: number };
  }
  interface Incoming {
    folded: Folded;
  }
}
