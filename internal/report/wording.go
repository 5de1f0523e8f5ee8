package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

var likeness = map[network.Semantics]string{
	network.Rendezvous: "Like an unbuffered Go channel",
	network.P2P:        "Like a TCP connection per pair",
	network.Queue:      "One ordered inbox each (elsewhere “mailbox”)",
	network.Mailbox:    "A broker with no ordering (elsewhere “bag”)",
}

var causeTitles = map[verify.Cause]string{
	verify.TwoDeciders:    "Two peers decide at once",
	verify.UninformedPeer: "A peer is not told which branch was taken",
	verify.UntoldTurn:     "A sender is not told that its turn has come",
	verify.Overtaking:     "One message overtakes another",
	verify.NeverReceived:  "A message is never received",
	verify.Deadlock:       "A peer waits for ever",
}

const implementable = "implementable"

// A question is a verdict, with the rule that a no breaks.
type question struct {
	name, rule string
	verify.Verdict
}

// questionsOf leaves out implementable beside the grade realisable, as it gives no
// credit to parallel messages that cross.
func questionsOf(v verify.Verdicts) []question {
	leaves := string(verify.Unrealisable)
	if v.Grade == verify.Reordered {
		leaves = string(verify.Reordered)
	}
	return slices.DeleteFunc([]question{
		{"realisable", leaves, v.Realisable},
		{"synchronisable", string(verify.Unsynchronisable), v.Synchronisable},
		{"stuck-free", string(verify.Stuck), v.StuckFree},
		{implementable, unimplementableRule, v.Implementable},
	}, func(q question) bool {
		return q.Answer == "" || q.name == implementable && v.Grade == verify.Realisable
	})
}

func answersOf(v verify.Verdicts) string {
	var answers []string
	for _, q := range questionsOf(v) {
		answers = append(answers, q.name+": "+string(q.Answer))
	}
	return strings.Join(answers, ", ")
}

// reasonsOf gives the sentences behind a grade that no finding has.
func reasonsOf(v verify.Verdicts) (reasons []string) {
	for _, q := range questionsOf(v) {
		matters := q.Answer == verify.Unknown || q.Answer == verify.Yes && !isFault(v.Grade)
		if matters && !slices.Contains(reasons, q.Reason) {
			reasons = append(reasons, q.Reason)
		}
	}
	if v.Remark != "" {
		reasons = append(reasons, v.Remark)
	}
	return reasons
}

func isFault(grade verify.Grade) bool {
	return grade == verify.Unrealisable || grade == verify.Unsynchronisable || grade == verify.Stuck
}

func historyTitle(defined verify.Definition) string {
	return "The history of " + defined.Peer + " that no rendezvous run uses"
}

// sizeRemark is empty unless the file has a family of any size.
func (r Report) sizeRemark() string {
	parameter := r.Document.AnySize()
	if parameter == nil {
		return ""
	}
	return fmt.Sprintf("The grades are for every %[1]s: a yes holds for all sizes, and a fault names its own. The pictures have %[1]s = %[2]d.", parameter.Name, parameter.Value)
}

// scope says where a finding holds, such as "Under p2p and queue".
func (f finding) scope() string {
	if f.inDrawing {
		return "In the drawing itself"
	}
	names := make([]string, len(f.under))
	for i, semantics := range f.under {
		names[i] = string(semantics)
	}
	return "Under " + listed(names)
}

func (f finding) title() string {
	return f.statements[0].title
}

func listed(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// counted gives "1 state" or "2 states".
func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// eventSpans says what happens in an event.
func eventSpans(event network.Event) []verify.Span {
	label := verify.Span{Text: event.Label, Strong: true}
	if event.Action == network.Send {
		return []verify.Span{{Text: event.Sender + " sends "}, label, {Text: " to " + event.Receiver}}
	}
	return []verify.Span{{Text: event.Receiver + " receives "}, label, {Text: " from " + event.Sender}}
}

func plainText(spans []verify.Span) string {
	var text strings.Builder
	for _, span := range spans {
		if span.Strong {
			text.WriteString(`"` + span.Text + `"`)
		} else {
			text.WriteString(span.Text)
		}
	}
	return text.String()
}
