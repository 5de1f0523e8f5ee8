package mermaid

import (
	"html"
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

type message struct{ left, arrow, right, text string }

// A name may hold "-x", so the arrows that cannot be part of one are tried first.
var arrows = []*regexp.Regexp{
	regexp.MustCompile(`<<--?>>|--?>>?|--?\)|--?(?:\|[\\/]|\\\\|//)|(?:[\\/]\||\\\\|//)--?`),
	regexp.MustCompile(`--[xX]`),
	regexp.MustCompile(`-[xX]`),
}

func parseMessage(line string) (m message, ok bool) {
	head, text, found := strings.Cut(line, ":")
	if !found {
		return m, false
	}
	head = foreign.PlainArrows(head)
	for _, arrow := range arrows {
		if at := arrow.FindStringIndex(head); at != nil {
			// Activations and central connections stand beside the arrow.
			left := strings.TrimSuffix(strings.TrimSpace(head[:at[0]]), "()")
			right := strings.TrimPrefix(strings.TrimLeft(head[at[1]:], " +-"), "()")
			m = message{id(left), head[at[0]:at[1]], id(right), text}
			return m, m.left != "" && m.right != "" && !strings.Contains(right, ">") && !strings.HasSuffix(left, "<")
		}
	}
	return m, false
}

// statements splits a line at each semicolon that a statement follows. Any other
// semicolon is text.
func statements(line foreign.Line) (found []foreign.Line) {
	start, offset := 0, 0
	flush := func(end int) {
		if statement := foreign.LineAt(line.From+start, line.Text[start:end]); statement.Text != "" {
			found = append(found, statement)
		}
	}
	before := ""
	for piece := range strings.SplitSeq(line.Text, ";") {
		if text := strings.TrimSpace(piece); offset > 0 && !endsInEntity.MatchString(before) {
			if strings.HasPrefix(text, "%%") {
				flush(offset - 1)
				return found
			}
			keyword, _ := keywordOf(text)
			if _, isMessage := parseMessage(text); isMessage || keyword != "" || text == "" || start == 0 && Opens(strings.TrimSpace(before)) {
				flush(offset - 1)
				start = offset
			}
		}
		before, offset = piece, offset+len(piece)+1
	}
	flush(len(line.Text))
	return found
}

var (
	endsInEntity = regexp.MustCompile(`[#&]\w+$`)
	entity       = regexp.MustCompile(`&#?\w+;|#\w+;`)
	lineBreak    = regexp.MustCompile(`(?i)</?br */?>`)
	wrapSetting  = regexp.MustCompile(`(?i)^ *:?(no)?wrap:`)
)

func id(text string) string {
	return foreign.Unquote(foreign.Tidy(text))
}

func label(text string) string {
	return foreign.Tidy(noteText(text))
}

// noteText returns a text as Mermaid shows it, with its line breaks.
func noteText(text string) string {
	return foreign.TidyLines(unescapeText(text))
}

func unescapeText(text string) string {
	if strings.ContainsAny(text, "<;:") {
		text = lineBreak.ReplaceAllString(wrapSetting.ReplaceAllString(text, ""), "\n")
		text = entity.ReplaceAllStringFunc(text, unescape)
	}
	return text
}

// unescape reads HTML's entities, and Mermaid's own #35; and #quot;.
func unescape(code string) string {
	asHTML := code
	if code[0] == '#' && code[1] >= '0' && code[1] <= '9' {
		asHTML = "&" + code
	} else if code[0] == '#' {
		asHTML = "&" + code[1:]
	}
	if text := html.UnescapeString(asHTML); text == ";" || !strings.HasSuffix(text, ";") {
		return text
	}
	return code
}
