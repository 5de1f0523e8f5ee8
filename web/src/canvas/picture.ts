// The geometry that the server sends. engine/render/picture.go describes each field.

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** A starting point, and then two control points and an end for each cubic piece. */
export type Curve = Point[];

export interface Picture {
  title: string;
  bounds: Box;
  states: State[];
  edges: Edge[];
  drafts: Edge[];
  forks: Fork[];
  notes: Note[];
}

export interface State {
  name: string;
  text: string;
  box: Box;
  entry?: Arrow;
  end?: boolean;
  may_stop?: boolean;
}

export interface Arrow {
  curve: Curve;
  head: Point[];
}

export interface Edge extends Arrow {
  sources: number[];
  target: number;
  join?: Join;
  label?: Label;
  description: string;
}

export interface Join {
  bar: Box;
  legs: Curve[];
}

export interface Fork {
  state: number;
  edges: number[];
  arcs: Curve[];
  dots: Point[];
}

export interface Label {
  box: Box;
  lines: Line[];
}

export interface Line {
  at: Point;
  spans: Span[];
}

export interface Span {
  text: string;
  style: string;
}

export interface Note extends Label {
  tie?: Curve;
}

/** Some states and edges of a picture, by their indexes in the machine. */
export interface Parts {
  states: readonly number[];
  edges: readonly number[];
}

/** One thing in a picture that can be selected, by its index in the list of its kind. */
export interface Part {
  kind: "state" | "edge" | "draft" | "note";
  index: number;
}

/** Where a machine stands in a run: the engine's simulate.Marking. */
export interface Marking {
  tokens: readonly Token[] | null;
  fired: readonly number[] | null;
}

/** A token is fresh, or open with the edges that it has still to fire. */
export interface Token {
  state: number;
  open?: readonly number[];
}
