// Package markdown finds the sequence diagrams in the code blocks of a Markdown file.
//
// It looks for fences however they are indented, and for diagrams with none:
// documentation sites put them in tabs, admonitions, HTML and template tags, where a
// CommonMark parser sees no code block.
package markdown

import (
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/mermaid"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/plantuml"
)

// margin holds the marks of the quotes and lists that a code block may stand in.
const margin = "> -*+0123456789.)"

// Opens reports whether a line opens or closes a code block.
func Opens(line string) bool {
	return fenceOf(line) != ""
}

// fenceOf returns the marks with which a line opens or closes a code block, if it does.
// Azure's wikis write ":::mermaid".
func fenceOf(line string) string {
	line = strings.TrimLeft(line, margin)
	if len(line) < 3 || !strings.Contains("`~:", line[:1]) {
		return ""
	}
	rest := strings.TrimLeft(line, line[:1])
	if marks := line[:len(line)-len(rest)]; len(marks) >= 3 && !strings.Contains(rest, "`") && (marks[0] != ':' || rest == "" || language(rest) == "mermaid") {
		return marks
	}
	return ""
}

func language(info string) string {
	name, _ := foreign.Keyword(strings.TrimLeft(info, margin+"`~:{"))
	return name
}

type block struct {
	foreign.Diagram
	body  foreign.Span
	read  func(*foreign.File, foreign.Span)
	quote bool
}

// Import reads one of the diagrams. Each is named by the heading above it.
func Import(f *foreign.File) {
	blocks := find(f)
	if len(blocks) == 0 {
		f.Fail(foreign.Span{}, "no-diagram", "this Markdown file has no code block with a Mermaid or PlantUML sequence diagram")
	}
	diagrams := make([]foreign.Diagram, len(blocks))
	for i, b := range blocks {
		diagrams[i] = b.Diagram
	}
	picked := blocks[f.Pick(diagrams)]
	if picked.quote {
		unquote(f, picked.body)
	}
	picked.read(f, picked.body)
}

// unfenced stands for the fence of a diagram that a tag, or nothing, has opened.
const unfenced = "\n"

var closingTag = regexp.MustCompile(`(?i)^(</(div|pre|code|mermaid)|\{\{[<%]|\{%|-->$)`)

func readerOf(line string) func(*foreign.File, foreign.Span) {
	switch {
	case mermaid.OpensSequence(line):
		return mermaid.Read
	case plantuml.Opens(line):
		return plantuml.Read
	}
	return nil
}

func find(f *foreign.File) (blocks []block) {
	var open block
	var fence, heading string
	closeAt := func(end int) {
		if open.body.To, fence = end, ""; open.read != nil {
			blocks = append(blocks, open)
		}
	}
	for line := range f.Lines(f.Whole()) {
		marks, text := fenceOf(line.Text), strings.TrimLeft(line.Text, "> ")
		if fence == unfenced && marks != "" {
			closeAt(line.From)
		}
		switch {
		case fence == unfenced && closingTag.MatchString(text):
			closeAt(line.From)
		case fence == unfenced && foreign.HasPrefix(text, "@enduml"):
			closeAt(line.To)
		case fence == "" && readerOf(text) != nil:
			fence = unfenced
			open = block{Diagram: foreign.Diagram{Name: heading, At: line.Span}, body: line.Span, read: readerOf(text), quote: line.Text[0] == '>'}
		case fence == "" && marks != "" && text != ":::":
			fence = marks
			open = block{Diagram: foreign.Diagram{Name: heading, At: line.Span}, body: foreign.Span{From: line.To}, quote: line.Text[0] == '>'}
			if name := language(text); name == "plantuml" || name == "puml" {
				open.read = plantuml.Read
			}
		case fence == "" && text != "" && text[0] == '#':
			heading = foreign.Tidy(strings.Trim(text, "#"))
		case fence == "":
		case marks == text && strings.HasPrefix(marks, fence):
			closeAt(line.From)
		case open.read == nil:
			open.read = readerOf(text)
		}
	}
	if fence != "" {
		closeAt(len(f.Text))
	}
	return blocks
}

// unquote blanks the marks of a block quote.
func unquote(f *foreign.File, body foreign.Span) {
	text := []byte(f.Text)
	for line := range f.Lines(body) {
		for i := line.From; i < line.To && (text[i] == '>' || text[i] == ' '); i++ {
			text[i] = ' '
		}
	}
	f.Text = string(text)
}
