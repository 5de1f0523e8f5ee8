package plantuml

import (
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// A passage is lines that are not statements: a note, a title, a style or a macro.
type passage struct {
	at     foreign.Span
	closer string
	lines  []string
	braces int
	// use, if not nil, gets the whole text.
	use func(text string)
}

func (r *reader) continuePassage(line foreign.Line) {
	p := r.passage
	squeeze := func(text string) string { return strings.ToLower(strings.ReplaceAll(text, " ", "")) }
	text := squeeze(line.Text)
	closes := text == squeeze(p.closer)
	switch p.closer {
	case "}":
		p.braces += strings.Count(text, "{") - strings.Count(text, "}")
		closes = p.braces < 0
	case "end note":
		closes = closes || text == "endhnote" || text == "endrnote"
	case "</svg>", "</style>":
		closes = strings.HasSuffix(text, p.closer)
	case "end ref":
		closes = closes || text == "end"
	}
	if !closes {
		p.lines = append(p.lines, line.Text)
		return
	}
	if r.passage = nil; p.use != nil {
		p.use(strings.Join(p.lines, "\n"))
	}
}

// take gives use the text of a statement: that on its line, or else the lines that follow.
func (r *reader) take(line foreign.Line, text string, onLine bool, closer string, use func(string)) {
	if !onLine {
		r.passage = &passage{at: line.Span, closer: closer, use: use}
	} else if use != nil {
		use(text)
	}
}

var noteColours = regexp.MustCompile(`#\w+(:\w+)?(;[\w.]+(:\w+)?)+|#(back|line|text):\w+`)

// annotation reads a line that is a note, a caption or a setting.
func (r *reader) annotation(line foreign.Line, keyword, rest string) bool {
	switch keyword {
	case "note", "hnote", "rnote", "ref":
		rest = noteColours.ReplaceAllString(rest, "")
		head, text := cutLabel(rest)
		closer := "end note"
		if keyword == "ref" {
			closer = "end ref"
			r.Warn(line.Span, "reference", "a reference to another diagram is not followed: it is kept as a note, and its messages are left out")
		}
		r.take(line, text, text != "" || strings.HasSuffix(rest, ":") && head != rest, closer, func(text string) { r.diagram.Note(line.Span, noteText(text)) })
	case "title":
		r.take(line, strings.TrimPrefix(rest, ":"), rest != "", "end title", func(text string) { r.diagram.Title = name(text) })
	case "header", "footer", "caption":
		r.take(line, rest, rest != "", "end "+keyword, nil)
	case "legend":
		r.take(line, rest, !legendPlace.MatchString(rest), "end legend", nil)
	case "left", "right", "center":
		keyword, rest = foreign.Keyword(rest)
		return keyword == "to" || (keyword == "header" || keyword == "footer") && r.annotation(line, keyword, rest)
	case "skinparam", "skinparamlocked", "sprite", "style":
		if strings.Contains(rest, "<svg") {
			r.take(line, rest, strings.Contains(rest, "</svg>"), "</svg>", nil)
		} else {
			r.take(line, rest, !strings.HasSuffix(rest, "{"), "}", nil)
		}
	case "autonumber", "hide", "show", "set", "newpage", "ignore", "scale", "skin", "mainframe", "footbox",
		"minwidth", "rotate", "url", "top", "allow_mixing", "allowmixing":
	default:
		if !foreign.HasPrefix(line.Text, "<style>") {
			return false
		}
		r.take(line, "", strings.Contains(line.Text, "</"), "</style>", nil)
	}
	return true
}

var legendPlace = regexp.MustCompile(`(?i)^(top|bottom|left|right|center| )*$`)

// directive reads a line for the preprocessor, which is never run.
func (r *reader) directive(line foreign.Line) {
	keyword, rest := foreign.Keyword(line.Tail(1).Text)
	if keyword == "unquoted" || keyword == "final" {
		keyword, rest = foreign.Keyword(rest)
	}
	switch keyword {
	case "pragma", "theme", "else", "elseif", "endif", "endwhile", "endfor", "startsub", "endsub", "log", "assert":
		return
	case "include", "includeurl", "includesub", "include_once", "include_many", "import":
		r.Warn(line.Span, "include", "includes are never followed, so any message in %s is left out", foreign.Shown(rest))
	case "if", "ifdef", "ifndef", "while", "foreach":
		r.Warn(line.Span, "preprocessor", "the preprocessor is not run, so all lines under this !%s are read, once each", keyword)
	case "procedure", "function", "definelong":
		r.take(line, "", strings.Contains(rest, "!return") || strings.Contains(rest, ") return "), "!end"+keyword, nil)
		fallthrough
	default:
		r.Warn(line.Span, "preprocessor", "the preprocessor is not run, so what this line defines is read as it is spelt")
		if strings.HasSuffix(line.Text, "{") && r.passage == nil {
			r.take(line, "", false, "}", nil)
		}
	}
	macro, _ := foreign.Keyword(rest)
	r.macros, r.defined[macro] = true, macro != ""
}
