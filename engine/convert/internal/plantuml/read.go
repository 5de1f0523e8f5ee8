// Package plantuml reads PlantUML's sequence diagrams.
package plantuml

import (
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/sequence"
)

const opener = "@startuml"

// Opens reports whether a line is the first of a diagram.
func Opens(line string) bool {
	return foreign.HasPrefix(line, opener)
}

// Import reads a file of one or more diagrams. One that stands alone needs no @startuml.
func Import(f *foreign.File) {
	var diagrams []foreign.Diagram
	for line := range f.Lines(f.Whole()) {
		if Opens(line.Text) {
			diagrams = append(diagrams, foreign.Diagram{Name: name(line.Text[len(opener):]), At: line.Span})
		}
	}
	part := f.PickPart(diagrams)
	if len(diagrams) > 0 {
		part.From = max(part.From, diagrams[0].At.From)
	}
	Read(f, part)
}

type reader struct {
	*foreign.File
	diagram *sequence.Diagram
	calls   calls
	inBox   bool
	// passage is the note, setting or definition of several lines that is being read.
	passage *passage
	// macros says that a line might be one that the preprocessor would replace.
	macros  bool
	defined map[string]bool
}

// Read reads the diagram in a part of a file.
func Read(f *foreign.File, part foreign.Span) {
	r := reader{File: f, defined: map[string]bool{}}
	var start foreign.Span
	opened, closed := false, false
	for line := range r.withoutComments(part) {
		if r.diagram == nil {
			r.diagram, start = sequence.New(f, line.Span), line.Span
		}
		if opened = opened || Opens(line.Text); foreign.HasPrefix(line.Text, "@end") {
			closed = true
			break
		}
		if r.passage != nil {
			r.continuePassage(line)
		} else if !Opens(line.Text) {
			r.statement(line)
		}
	}
	switch {
	case r.diagram == nil:
		f.Fail(foreign.Span{From: part.From, To: part.From}, "no-diagram", `there is no PlantUML diagram here: expected "@startuml"`)
	case r.passage != nil:
		f.Fail(r.passage.at, "syntax", "this has no closing %q", r.passage.closer)
	case closed:
		r.diagram.CloseAll() // as PlantUML does
	case opened:
		f.Warn(start, "no-enduml", `there is no "@enduml", so the file may be cut short`)
	}
	r.diagram.Write()
}

var blocks = map[string]sequence.Kind{
	"alt": sequence.Alt, "opt": sequence.Opt, "loop": sequence.Loop, "par": sequence.Par, "par2": sequence.Par,
	"break": sequence.Break, "critical": sequence.Critical, "group": sequence.Frame, "partition": sequence.Frame,
}

var (
	colours    = regexp.MustCompile(`^(#\w+ *)+`)
	decoration = regexp.MustCompile(`^(==.*==|\.\.\..*|….*|\|\|\d*\|+|\{\w+\} *<-> *\{\w+\}.*)$`)
	macroCall  = regexp.MustCompile(`^[$%]?\w+( *\(.*| [\w "#]*)?$`)
	otherKind  = regexp.MustCompile(`(?i)^(\[\*\]|\(\*\)|:.*;$|start$|(class|interface|enum|abstract|state|component|usecase|package|node|object|rectangle) |@start)`)
)

func (r *reader) statement(line foreign.Line) {
	if line.Text[0] == '&' || line.Text[0] == '/' {
		if line = line.Tail(1); r.message(line) {
			r.Warn(line.Span, "same-time", `a message drawn level with the one before is read as coming after it: use "par" for any order`)
			return
		}
	}
	keyword, rest := foreign.Keyword(line.Text)
	kind, opens := blocks[keyword]
	switch {
	case line.Text == "" || r.message(line):
	case opens:
		r.diagram.Open(line.Span, kind, keyword, label(colours.ReplaceAllString(rest, "")))
	case keyword == "else" || keyword == "elseif" || keyword == "also" || keyword == "and":
		r.diagram.Section(line.Span, keyword, label(colours.ReplaceAllString(rest, "")))
	case keyword == "box":
		r.inBox = true
	case keyword == "endbox", keyword == "end" && (foreign.HasPrefix(rest, "box") || r.inBox && r.diagram.Inside() == ""):
		r.inBox = false
	case closesBlock(keyword):
		r.diagram.Close(line.Span)
	case line.Text == "{":
		r.take(line, "", false, "}", nil) // of the setting on the line before
	case line.Text[0] == '!':
		r.directive(line)
	case r.declaration(line, keyword, rest), r.activation(line, keyword, rest), r.annotation(line, keyword, rest), decoration.MatchString(line.Text):
	case otherKind.MatchString(line.Text):
		r.Fail(line.Span, "not-a-sequence-diagram", "of PlantUML's diagrams only sequence diagrams can be imported, and %s belongs to another kind", foreign.Shown(line.Text))
	case r.macros && (macroCall.MatchString(line.Text) || r.defined[keyword]):
		r.Warn(line.Span, "preprocessor", "%s seems to call a macro; macros are not expanded, so any message in it is left out", foreign.Shown(line.Text))
	default:
		r.Error(line.Span, "syntax", `expected a message such as "A -> B: text", or a keyword, found %s`, foreign.Shown(line.Text))
	}
}

func closesBlock(keyword string) bool {
	block, ends := strings.CutPrefix(keyword, "end")
	_, known := blocks[block]
	return ends && (block == "" || known)
}

var declared = regexp.MustCompile(`(?i)^(` + namePattern + `)(?: *<<.*?>>)?(?: +as +(` + namePattern + `))?`)

func (r *reader) declaration(line foreign.Line, keyword, rest string) bool {
	switch keyword {
	case "create":
		if kind, after := foreign.Keyword(rest); after != "" && r.declaration(line, kind, after) {
			return true
		}
	case "participant", "actor", "boundary", "control", "entity", "database", "collections", "queue":
	default:
		return false
	}
	parts := declared.FindStringSubmatch(strings.TrimSpace(foreign.StraightQuotes(rest)))
	if parts == nil || r.declare(parts[1], parts[2]) == "" {
		return false
	}
	if strings.HasSuffix(rest, "[") {
		r.passage = &passage{at: line.Span, closer: "]"}
	}
	return true
}

// declare returns the id of a participant that is written "first" or "first as second".
func (r *reader) declare(first, second string) string {
	id, shown := name(first), ""
	switch {
	case second != "" && second[0] == '"' && first[0] != '"':
		shown = name(second)
	case second != "":
		id, shown = name(second), id
	}
	if id != "" {
		r.diagram.Participant(id, shown)
	}
	return id
}
