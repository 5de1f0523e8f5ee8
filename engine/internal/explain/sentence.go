// Package explain turns a run that goes wrong into a sentence in the diagram's own
// words, with its cause. A cause is a reading of the run, and no part of the verdict.
package explain

import (
	"strings"
)

// A Span is a piece of a sentence. A strong span is a message's label.
type Span struct {
	Text   string
	Strong bool
}

// A Finding describes a fault.
type Finding struct {
	Spans []Span
	Cause string
	// Letters are the messages that the sentence speaks of.
	Letters []int32
}

// The causes of a fault.
const (
	TwoDeciders    = "two-deciders"
	UninformedPeer = "uninformed-peer"
	UntoldTurn     = "untold-turn"
	Overtaking     = "overtaking"
	NeverReceived  = "never-received"
	Deadlock       = "deadlock"
)

// Text returns the sentence with its labels in quotes.
func (f Finding) Text() string {
	var text strings.Builder
	for _, span := range f.Spans {
		if span.Strong {
			text.WriteString(`"` + span.Text + `"`)
		} else {
			text.WriteString(span.Text)
		}
	}
	return text.String()
}

// say fills a template. Each of its slots takes a letter: {m} shows its label,
// {s} its sender and {r} its receiver.
func (r *reading) say(cause, template string, letters ...int32) Finding {
	finding := Finding{Cause: cause}
	plain := ""
	for _, letter := range letters {
		before, after, _ := strings.Cut(template, "{")
		plain, template = plain+before, after[2:]
		switch message := r.sys.Letters[letter]; after[0] {
		case 's':
			plain += message.Sender
		case 'r':
			plain += message.Receiver
		default:
			if plain != "" {
				finding.Spans = append(finding.Spans, Span{Text: plain})
			}
			finding.Spans, plain = append(finding.Spans, Span{message.Label, true}), ""
			finding.Letters = append(finding.Letters, letter)
		}
	}
	finding.Spans = append(finding.Spans, Span{Text: plain + template})
	return finding
}

// then joins two sentences, and keeps the cause of the first.
func (f Finding) then(next Finding) Finding {
	f.Spans[len(f.Spans)-1].Text += " "
	f.Spans, f.Letters = append(f.Spans, next.Spans...), append(f.Letters, next.Letters...)
	return f
}
