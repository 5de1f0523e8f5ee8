// Package mermaid reads Mermaid's sequence diagrams, and reads and writes state
// diagrams that have messages on their arrows.
package mermaid

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/graph"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/sequence"
)

var header = regexp.MustCompile(`(?i)^(sequenceDiagram|stateDiagram(?:-v2)?|classDiagram|erDiagram|(?:flowchart|graph) +(?:T[BD]|BT|LR|RL))(?: *(?:;|%%|$)| +(?:autonumber|participant|actor|title)\b)`)

// kindOf returns the kind of diagram that a line opens, in lower case, if it opens one.
func kindOf(line string) string {
	if line == "" || !strings.Contains("scefgSCEFG", line[:1]) {
		return ""
	}
	if parts := header.FindStringSubmatch(line); parts != nil {
		kind, _ := foreign.Keyword(parts[1])
		return kind
	}
	return ""
}

// Opens reports whether a line is the first of a diagram.
func Opens(line string) bool {
	return kindOf(afterDirective(foreign.LineAt(0, line)).Text) != ""
}

// OpensSequence reports whether a line is the first of a sequence diagram.
func OpensSequence(line string) bool {
	return kindOf(afterDirective(foreign.LineAt(0, line)).Text) == "sequencediagram"
}

// Import reads a file of one or more diagrams.
func Import(f *foreign.File) {
	var diagrams []foreign.Diagram
	for line := range f.Lines(f.Whole()) {
		if Opens(line.Text) {
			diagrams = append(diagrams, foreign.Diagram{At: line.Span})
		}
	}
	Read(f, f.PickPart(diagrams))
}

type reader struct {
	*foreign.File
	// One of diagram and states is set once the header has been read.
	diagram *sequence.Diagram
	states  *stateReader
	title   string
	// closer ends the front matter, directive or description that is being passed over.
	closer string
	opened foreign.Span
}

// Read reads the diagram in a part of a file.
func Read(f *foreign.File, part foreign.Span) {
	r := reader{File: f}
	for line := range f.Lines(part) {
		switch line = afterDirective(line); {
		case line.Text == "" || r.passOver(line):
		case r.diagram == nil && r.states == nil && strings.EqualFold(line.Text, "mermaid"):
			// A code block that is copied from a page brings its language along.
		case r.states != nil:
			r.states.line(line)
		case r.diagram == nil && kindOf(line.Text) == "statediagram":
			r.states = &stateReader{File: f, at: line.Span, nodes: map[string]*graph.Node{}}
		default:
			for _, statement := range statements(line) {
				r.statement(statement)
			}
		}
	}
	switch {
	case r.closer != "":
		f.Fail(r.opened, "syntax", "this has no closing %q", r.closer)
	case r.states != nil:
		r.states.write(r.title)
	case r.diagram != nil:
		r.diagram.Title = r.title
		r.diagram.Write()
	default:
		f.Fail(foreign.Span{From: part.From, To: part.From}, "no-diagram", `there is no Mermaid diagram here: expected "sequenceDiagram"`)
	}
}

// afterDirective leaves out the %%{settings}%% that a line starts with.
func afterDirective(line foreign.Line) foreign.Line {
	for strings.HasPrefix(line.Text, "%%{") {
		end := strings.Index(line.Text, "}%%")
		if end < 0 {
			break
		}
		line = line.Tail(end + len("}%%"))
	}
	return line
}

var openBraces = regexp.MustCompile(`(?i)^(accDescr *|(participant|actor) .*@)\{[^}]*$`)

// passOver reports whether a line is a comment or a setting.
func (r *reader) passOver(line foreign.Line) bool {
	switch text := line.Text; {
	case r.closer != "":
		if keyword, rest := foreign.Keyword(text); r.closer == "---" && keyword == "title" {
			r.title = yamlText(strings.TrimLeft(rest, ": "))
		}
		if strings.HasSuffix(text, r.closer) {
			r.closer = ""
		}
	case text == "---":
		r.closer, r.opened = "---", line.Span
	case strings.HasPrefix(text, "%%{"):
		r.closer, r.opened = "}%%", line.Span
	case strings.Contains(text, "{") && openBraces.MatchString(text):
		r.closer, r.opened = "}", line.Span
		return false
	default:
		return strings.HasPrefix(text, "%%") || text[0] == '#'
	}
	return true
}

func yamlText(text string) string {
	if unquoted, err := strconv.Unquote(text); err == nil {
		return foreign.Tidy(unquoted)
	}
	return label(strings.Trim(text, `"'“”`))
}
