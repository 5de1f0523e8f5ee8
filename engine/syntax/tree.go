package syntax

// A tree lists the statements of a file in order, one to a line, with the place
// of every part, so that a change to the model can be a small edit of the text.
// The lines between statements are blank, comments, or in error.
type tree struct {
	statements []statement
	words      []word
	// patterns has those of the words that are patterns, by where they start.
	patterns map[int32]*pattern
}

// A span is part of a line. It is a compact [Range], as a file has millions.
type span struct {
	start, end        int32 // byte offsets
	column, endColumn int32
}

// A word is a name, a number or a text, with its quotes undone and in NFC.
type word struct {
	span
	text string
}

type statementKind uint8

// The kinds of statement, each with its words.
const (
	choreographyLine statementKind = iota // title, if any
	systemLine                            // title, if any
	peersLine                             // peers
	semanticsLine                         // name
	parameterLine                         // name, size
	indexLine                             // name, range; the index whose value it skips, if any
	initialLine                           // state
	stateLine                             // state
	positionLine                          // state, x, y
	freeNoteLine                          // text
	placedNoteLine                        // x, y, text
	stateNoteLine                         // state, text
	edgeNoteLine                          // text
	slideLine                             // kind, semantics, names, caption
	slideStepLine                         // keyword, sender, receiver, label
	parLine                               // indexes, if any
	peerLine                              // peer
	closeLine                             //
	draftLine                             // sources, target
	messageLine                           // sources, target, sender, receiver, label
	sendLine                              // sources, target, receiver, label
	receiveLine                           // sources, target, sender, label
)

// A statement's span leaves out the indentation and the comment.
type statement struct {
	span
	line               int32
	firstWord, endWord int32
	// closer is the index of the statement that closes the block that this one
	// opens, and 0 if there is none.
	closer int32
	kind   statementKind
	// generic says that the line, or a block round it, has a pattern or an index.
	generic bool
}

func (t *tree) wordsOf(s *statement) []word {
	return t.words[s.firstWord:s.endWord]
}

// edgeParts splits the words of an edge.
func (t *tree) edgeParts(s *statement) (sources []word, target word, message []word) {
	words := t.wordsOf(s)
	states := len(words)
	switch s.kind {
	case messageLine:
		states -= 3
	case sendLine, receiveLine:
		states -= 2
	}
	return words[:states-1], words[states-1], words[states:]
}

func (s span) on(line int32) Range {
	return Range{
		Start: Position{Offset: int(s.start), Line: int(line), Column: int(s.column)},
		End:   Position{Offset: int(s.end), Line: int(line), Column: int(s.endColumn)},
	}
}

func (s *statement) isEdge() bool {
	return s.kind >= draftLine
}

func (s *statement) whole() Range {
	return s.on(s.line)
}
