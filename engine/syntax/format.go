package syntax

import (
	"fmt"
	"strings"
)

// Format writes a parsed file again with standard spacing, quotes and line
// ends. It keeps the comments and the order of the lines, and formatting the
// result changes nothing. It refuses a file with errors, which would lose lines.
func Format(doc *Document) (string, error) {
	if len(doc.Errors) > 0 {
		first := doc.Errors[0]
		return "", fmt.Errorf("%d:%d: %s", first.Range.Start.Line, first.Range.Start.Column, first.Message)
	}
	return doc.tree.format(doc.Text), nil
}

// format writes the tree's statements among the comments of the text that they came from.
func (t *tree) format(text string) string {
	var out printer
	statements := t.statements
	number := int32(0)
	// Blank lines become one, and none at either end of the file or of a block.
	gap, atStart := false, true
	for _, line := range lines(text) {
		number++
		comment := trimSpace(line[commentStart(line):])
		var s *statement
		if len(statements) > 0 && statements[0].line == number {
			s, statements = &statements[0], statements[1:]
		}
		if s == nil && comment == "" {
			gap = true
			continue
		}
		if gap && !atStart && (s == nil || s.kind != closeLine) {
			out.blankLine()
		}
		depth := out.depth
		out.statement(t, s, comment)
		// An expanded tree has further members from lines that have been passed.
		for ; len(statements) > 0 && statements[0].line <= number; statements = statements[1:] {
			out.statement(t, &statements[0], "")
		}
		gap, atStart = false, out.depth > depth
	}
	return out.String()
}

// statement writes one line; s is nil where that is only a comment.
func (p *printer) statement(t *tree, s *statement, comment string) {
	if s == nil {
		p.line(comment)
		return
	}
	text := t.text(s)
	if comment != "" {
		text += " " + comment
	}
	switch s.kind {
	case parLine, peerLine:
		p.open(text)
	case closeLine:
		p.close(text)
	default:
		p.line(text)
	}
}

// text gives a statement in its standard form.
func (t *tree) text(s *statement) string {
	words := texts(t.wordsOf(s))
	switch s.kind {
	case choreographyLine:
		return headerText(Choreography, strings.Join(words, ""))
	case systemLine:
		return headerText(System, strings.Join(words, ""))
	case peersLine:
		return "peers " + t.names(t.wordsOf(s), ", ")
	case semanticsLine:
		return "semantics " + strings.ToLower(words[0])
	case parameterLine:
		return "parameter " + words[0] + " = " + words[1]
	case indexLine:
		return indexText(words)
	case initialLine:
		return "initial " + t.name(t.wordsOf(s)[0])
	case stateLine:
		return "state " + t.name(t.wordsOf(s)[0])
	case positionLine:
		return "position " + QuoteName(words[0]) + ": " + words[1] + ", " + words[2]
	case freeNoteLine:
		return "note: " + QuoteLabel(words[0])
	case placedNoteLine:
		return "note at " + words[0] + ", " + words[1] + ": " + QuoteLabel(words[2])
	case stateNoteLine:
		return "note on " + QuoteName(words[0]) + ": " + QuoteLabel(words[1])
	case edgeNoteLine:
		return "  note above: " + QuoteLabel(words[0])
	case slideLine, slideStepLine:
		return t.slideText(s)
	case parLine:
		return parText(words)
	case peerLine:
		return "peer " + t.name(t.wordsOf(s)[0]) + " {"
	case closeLine:
		return "}"
	default:
		return t.edgeText(s)
	}
}

func (t *tree) edgeText(s *statement) string {
	sources, target, message := t.edgeParts(s)
	text := t.names(sources, " & ") + " -> " + t.name(target)
	switch s.kind {
	case messageLine:
		text += ": " + t.names(message[:2], " -> ") + ": " + QuoteLabel(message[2].text)
	case sendLine:
		text += ": " + t.name(message[0]) + " ! " + QuoteLabel(message[1].text)
	case receiveLine:
		text += ": " + t.name(message[0]) + " ? " + QuoteLabel(message[1].text)
	}
	return text
}

func texts(words []word) []string {
	list := make([]string, len(words))
	for i, w := range words {
		list[i] = w.text
	}
	return list
}
