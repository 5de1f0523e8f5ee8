package render

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/quadrille-editor/quadrille/engine/render/internal/font"
)

const (
	styleMessage = "message"
	styleSign    = "sign"
	styleNote    = "note"

	textSize    = 12
	messageSize = 13
	lineHeight  = 16
	baseline    = 12

	// Longer text is wrapped and then cut short. An edge's description has all of it.
	widestName    = 160
	widestMessage = 190
	widestNote    = 200
	messageLines  = 4
	noteLines     = 24
	notePadding   = 8
)

func peerStyle(index int) string {
	return "peer-" + strconv.Itoa(index%len(lightTheme.peers))
}

func (s Span) size() float64 {
	if s.Style == styleMessage {
		return messageSize
	}
	return textSize
}

// printable replaces what XML cannot hold, what would not show, and what would
// turn the text after it round.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\t':
			return ' '
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF, r >= 0x202A && r <= 0x202E, r >= 0x2066 && r <= 0x2069:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// fitting returns the length in bytes of the longest start of text that fits a width.
func fitting(text string, size, width float64) int {
	const mostBytes = 1000 // for characters of no width
	for i, r := range text {
		if width -= font.Width(string(r), size); width < 0 || i > mostBytes {
			return i
		}
	}
	return len(text)
}

// shortName puts a name on one line of bounded width.
func shortName(name string) string {
	name = strings.ReplaceAll(printable(name), "\n", " ")
	if fits := fitting(name, textSize, widestName); fits < len(name) {
		return name[:fits] + "…"
	}
	return name
}

// wrap breaks text into lines, at spaces where it can.
func wrap(text, style string, width float64, mostLines int) [][]Span {
	var lines [][]Span
	size := Span{Style: style}.size()
	for rest := printable(text); rest != "" || lines == nil; {
		line, _, _ := strings.Cut(rest, "\n")
		if fits := fitting(line, size, width); fits < len(line) {
			if space := strings.LastIndexByte(line[:fits+1], ' '); space > 0 {
				fits = space
			}
			line = line[:fits]
		}
		rest = strings.TrimPrefix(strings.TrimLeft(rest[len(line):], " "), "\n")
		if len(lines) == mostLines-1 && rest != "" {
			line, rest = line+"…", ""
		}
		lines = append(lines, []Span{{line, style}})
	}
	return lines
}

func lineWidth(spans []Span) float64 {
	width := 0.0
	for _, span := range spans {
		width += font.Width(span.Text, span.size())
	}
	return width
}

// newLabel sets lines of text, flush left, in a box at the origin.
func newLabel(lines [][]Span, padding float64) *Label {
	label := &Label{Box: Box{Height: float64(len(lines))*lineHeight + 2*padding}}
	for i, spans := range lines {
		label.Box.Width = max(label.Box.Width, math.Ceil(lineWidth(spans))+2*padding)
		label.Lines = append(label.Lines, Line{Point{padding, padding + baseline + float64(i)*lineHeight}, spans})
	}
	return label
}

func (l *Label) moveTo(box Box) {
	shift := Point{box.X - l.Box.X, box.Y - l.Box.Y}
	l.Box = box
	for i := range l.Lines {
		l.Lines[i].At = l.Lines[i].At.plus(shift)
	}
}

// align sets the lines flush left or, for a label to the left of its edge, flush right.
func (l *Label) align(flushRight bool) {
	for i, line := range l.Lines {
		l.Lines[i].At.X = l.Box.X
		if flushRight {
			l.Lines[i].At.X += l.Box.Width - lineWidth(line.Spans)
		}
	}
}
