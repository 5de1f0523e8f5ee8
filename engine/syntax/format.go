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
	var out printer
	statements := doc.tree.statements
	number := int32(0)
	// Blank lines become one, and none at either end of the file or of a block.
	gap, atStart := false, true
	for _, line := range lines(doc.Text) {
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
		out.statement(&doc.tree, s, comment)
		gap, atStart = false, out.depth > depth
	}
	return out.String(), nil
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
		return "peers " + joinNames(words, ", ")
	case semanticsLine:
		return "semantics " + strings.ToLower(words[0])
	case initialLine:
		return "initial " + QuoteName(words[0])
	case stateLine:
		return "state " + QuoteName(words[0])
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
		return "par {"
	case peerLine:
		return "peer " + QuoteName(words[0]) + " {"
	case closeLine:
		return "}"
	default:
		return t.edgeText(s)
	}
}

func (t *tree) edgeText(s *statement) string {
	sources, target, message := t.edgeParts(s)
	text := arrowText(texts(sources), target.text)
	switch s.kind {
	case messageLine:
		text += messageText(message[0].text, message[1].text, message[2].text)
	case sendLine:
		text += actionText(message[0].text, "!", message[1].text)
	case receiveLine:
		text += actionText(message[0].text, "?", message[1].text)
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
