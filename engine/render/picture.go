package render

// A Point is a place in a picture, in CSS pixels. Y grows downwards.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// A Box is a rectangle, given by its top left corner and its size.
type Box struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// A Curve is a chain of cubic Bézier pieces: a starting point, and then two
// control points and an end for each piece.
type Curve []Point

// A Picture is one machine, laid out. It holds all the geometry, so that SVG and
// the editor's canvas draw the same thing.
type Picture struct {
	// Title is the picture's name, for people who cannot see it.
	Title string `json:"title"`
	// Bounds holds everything, with a margin.
	Bounds Box `json:"bounds"`
	// States and Edges have the same indexes as in the machine.
	States []State `json:"states"`
	Edges  []Edge  `json:"edges"`
	// Drafts are the edges that have no message yet.
	Drafts []Edge `json:"drafts"`
	Forks  []Fork `json:"forks"`
	Notes  []Note `json:"notes"`
}

// A State is a box with round ends.
type State struct {
	Name string `json:"name"`
	// Text is the name as it is shown: on one line, and cut short if very long.
	Text string `json:"text"`
	Box  Box    `json:"box"`
	// Entry is the arrow into the initial state, and nil on every other.
	Entry *Arrow `json:"entry,omitempty"`
	// End marks a state with no way out.
	End bool `json:"end,omitempty"`
	// MayStop marks a state in which a peer may stop.
	MayStop bool `json:"may_stop,omitempty"`
}

// An Arrow is a curve that ends in a head.
type Arrow struct {
	Curve Curve `json:"curve"`
	// Head is a triangle, tip first.
	Head [3]Point `json:"head"`
}

// An Edge is an arrow into its target: from its source, or from the bar of a join.
type Edge struct {
	Sources []int `json:"sources"`
	Target  int   `json:"target"`
	Arrow
	Join *Join `json:"join,omitempty"`
	// Label is nil on a draft.
	Label *Label `json:"label,omitempty"`
	// Description says in words what the edge is.
	Description string `json:"description"`
}

// A Join is the bar in which an edge's sources meet.
type Join struct {
	Bar Box `json:"bar"`
	// Legs has a curve from each source to the bar, in the order of the sources.
	Legs []Curve `json:"legs"`
}

// A Fork is an arc across the edges of one alternative, near their source.
type Fork struct {
	State int   `json:"state"`
	Edges []int `json:"edges"`
	// Arcs is one curve, unless other edges leave between those of the fork: then
	// the arc has a gap at each of them.
	Arcs []Curve `json:"arcs"`
	// Dots are where the arc meets each edge.
	Dots []Point `json:"dots"`
}

// A Label is lines of text and the box that holds them.
type Label struct {
	Box   Box    `json:"box"`
	Lines []Line `json:"lines"`
}

// A Line is text that starts at a point on its baseline.
type Line struct {
	At    Point  `json:"at"`
	Spans []Span `json:"spans"`
}

// A Span is a piece of a line in one style.
type Span struct {
	Text string `json:"text"`
	// Style is "message", "sign", "note", or "peer-0" to "peer-7" for a peer's colour.
	Style string `json:"style"`
}

// A Note is a remark in a box.
type Note struct {
	Label
	// Tie leads to the state or edge that the note is on, if there is one.
	Tie Curve `json:"tie,omitempty"`
}
