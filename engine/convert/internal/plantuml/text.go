package plantuml

import (
	"html"
	"iter"
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// withoutComments yields the lines that are left when comments are taken out. A line
// that ends in a backslash goes on in the next.
func (r *reader) withoutComments(part foreign.Span) iter.Seq[foreign.Line] {
	return func(yield func(foreign.Line) bool) {
		var comment, broken *foreign.Span
		var start strings.Builder
		for line := range r.Lines(part) {
			text := curlyApostrophes.Replace(line.Text)
			if comment == nil && strings.HasPrefix(text, "/'") {
				comment, text = &line.Span, "  "+text[2:]
			}
			if comment != nil {
				end := strings.Index(text, "'/")
				if end < 0 {
					continue
				}
				comment, line, text = nil, line.Tail(end+2), strings.TrimSpace(text[end+2:])
			}
			if text == "" || text[0] == '\'' {
				continue
			}
			if strings.Contains(line.Text, "/'") {
				line.Text = strings.TrimSpace(innerComment.ReplaceAllStringFunc(line.Text, blank))
			}
			if before, goesOn := strings.CutSuffix(line.Text, `\`); goesOn && !strings.HasSuffix(before, `\`) {
				if start.WriteString(before); broken == nil {
					broken = &line.Span
				}
				continue
			}
			if broken != nil {
				line.From, line.Text, broken = broken.From, start.String()+line.Text, nil
				start.Reset()
			}
			if line.Text != "" && !yield(line) {
				return
			}
		}
		if comment != nil {
			r.Fail(*comment, "syntax", `this comment has no closing "'/"`)
		}
		if broken != nil {
			r.Fail(*broken, "syntax", "the line ends in a backslash, but no line follows")
		}
	}
}

// In a path such as '/a/' or '/b/', the marks have no space on their outer side.
var innerComment = regexp.MustCompile(` /'.*?'/( |$)|/' .*?'/$`)

func blank(text string) string {
	return strings.Repeat(" ", len(text))
}

// The padding keeps offsets, and stays inside a comment.
var curlyApostrophes = strings.NewReplacer("’/", "  '/", "‘/", "  '/", "‘", "'  ", "’", "'  ")

var (
	markup = regexp.MustCompile(`(?i)</?(?:[biusw]|sub|sup|del|strike|plain|(?:color|size|font|back|img)(?:[: ][^<>]*)?)>|<[&$][\w-]+>`)
	bold   = regexp.MustCompile(`\*\*(.+?)\*\*|""(.+?)""`)
	entity = regexp.MustCompile(`&#\d+;`)
	breaks = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\n", `\l`, "\n", `\t`, " ")
)

// noteText returns a text as PlantUML shows it, with its line breaks but no styles.
func noteText(text string) string {
	if strings.ContainsAny(text, `\<*"&`) {
		text = bold.ReplaceAllString(markup.ReplaceAllString(breaks.Replace(text), ""), "$1$2")
		text = entity.ReplaceAllStringFunc(text, html.UnescapeString)
	}
	return foreign.TidyLines(text)
}

func label(text string) string {
	return foreign.Tidy(noteText(text))
}

func name(text string) string {
	return foreign.Unquote(label(text))
}
