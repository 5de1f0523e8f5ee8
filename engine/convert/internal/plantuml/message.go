package plantuml

import (
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

const (
	namePattern = `"[^"]+"|[\pL\pN\pM_.@$]+`
	// An end is a participant, perhaps with an alias.
	endPattern   = `(?:(` + namePattern + `)(?: +as +(` + namePattern + `))?)`
	stylePattern = `(?:\[[^\]]*\])?`
	// The marks o and x need a space on their other side, or they are part of a name.
	arrowPattern = `((?: [ox]|^[\[?][ox]?)? *(?:\(\d+\))?(<<?_?|//?|\\\\?)?(?:-+` + stylePattern + `-*|\[[^\]]*\]-+)(_?>>?|//?|\\\\?)?(?:\(\d+\))?(?:[ox] |[ox]?[\]?]|[ox]$)?)`
)

var (
	messagePattern = regexp.MustCompile(`(?i)^(?:\{\w+\} *)?` + endPattern + `? *?` + arrowPattern + ` *` + endPattern + `?` +
		`((?: *& *(?:` + namePattern + `))*) *((?:\+\+|--|\*\*|!!| )*)(?:#\w+)? *(?:<<.*>>)? *(?:\[\[.*\]\])? *$`)
	moreReceivers = regexp.MustCompile(namePattern)
	styles        = regexp.MustCompile(`\[[^\]]*\]`)
)

// cutLabel splits a line at its first colon outside quotes and brackets.
func cutLabel(text string) (head, label string) {
	straight := foreign.StraightQuotes(text)
	quoted, link := false, false
	for i := range len(straight) {
		switch {
		case straight[i] == '"':
			quoted = !quoted
		case strings.HasPrefix(straight[i:], "[["), strings.HasPrefix(straight[i:], "]]"):
			link = straight[i] == '['
		case straight[i] == ':' && !quoted && !link:
			return strings.TrimSpace(straight[:i]), text[i+1:]
		}
	}
	return strings.TrimSpace(straight), ""
}

// message reads a line if it is a message.
func (r *reader) message(line foreign.Line) bool {
	head, text := cutLabel(line.Text)
	if head = foreign.PlainArrows(head); !strings.Contains(head, "-") {
		return false
	}
	parts := messagePattern.FindStringSubmatch(head)
	if parts == nil {
		return false
	}
	arrow, toLeft, toRight := parts[3], parts[4] != "", parts[5] != ""
	bare := strings.ToLower(styles.ReplaceAllString(arrow, ""))
	if crossed := strings.Index(bare, "x"); !toLeft && !toRight {
		toLeft, toRight = crossed >= 0 && crossed < strings.Index(bare, "-"), crossed > strings.Index(bare, "-")
	}
	if !toLeft && !toRight || parts[1] == "" && parts[6] == "" {
		return false
	}
	if strings.Contains(strings.ToLower(arrow), "hidden") {
		return true // it only makes room in the picture
	}
	if strings.Contains(bare, "x") {
		r.Warn(line.Span, "lost-message", "buffers lose nothing, so this message is read as delivered, though its arrow has a cross")
	}

	c := call{r.declare(parts[1], parts[2]), r.declare(parts[6], parts[7])}
	if !toRight {
		c = c.reversed()
	}
	if toLeft && toRight && c.sender != "" && c.receiver != "" {
		r.diagram.Exchange(line.Span, c.sender, c.receiver, label(text))
	} else {
		r.send(line, c, text)
	}
	for _, receiver := range moreReceivers.FindAllString(parts[8], -1) {
		r.send(line, call{c.sender, r.declare(receiver, "")}, text)
	}
	r.calls.sent(c, parts[9], strings.Count(bare, "-") > 1)
	return true
}

func (r *reader) send(line foreign.Line, c call, text string) {
	if c.sender == "" || c.receiver == "" {
		r.Warn(line.Span, "outside-message", "%s comes from or goes to no participant, so it is left out", foreign.Shown(label(text)))
		return
	}
	r.diagram.Message(line.Span, c.sender, c.receiver, label(text))
}
