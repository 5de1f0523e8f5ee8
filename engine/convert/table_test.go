package convert_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/traces"
)

// Tables list the complete traces up to this length.
const longestTrace = 4

// A row is a file, with "|" for a line break.
type row struct {
	name, source string
	// want has the complete traces with commas between them, in any order. A message
	// from A to B is only its label. It is empty for a file that is refused.
	want string
	// problems has the warnings, or else the errors, as "code:line".
	problems string
}

func spell(m machine.Message) string {
	if m.Sender == "A" && m.Receiver == "B" {
		return m.Label
	}
	return m.Sender + ">" + m.Receiver + ":" + m.Label
}

func tracesOf(t *testing.T, doc *syntax.Document, options traces.Options) []string {
	t.Helper()
	set, err := traces.Of(t.Context(), doc.Drawings[0].Machine, options)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for trace := range set.All() {
		words := make([]string, len(trace))
		for i, message := range trace {
			words[i] = spell(message)
		}
		all = append(all, strings.Join(words, " "))
	}
	slices.Sort(all)
	return all
}

func listed(problems []syntax.Problem) string {
	var list []string
	for _, problem := range problems {
		list = append(list, fmt.Sprintf("%s:%d", problem.Code, problem.Range.Start.Line))
	}
	return strings.Join(list, " ")
}

func lines(source string) string {
	return strings.NewReplacer("¦", "|", "|", "\n").Replace(source)
}

// runTable reads each row with no file name, so its content must tell its format.
func runTable(t *testing.T, format convert.Format, rows []row) {
	for _, r := range rows {
		t.Run(r.name, func(t *testing.T) {
			file := convert.Read("", []byte(lines(r.source)), convert.Options{})
			doc := file.Document
			problems := doc.Warnings
			if r.want == "" || len(doc.Errors) > 0 {
				problems = doc.Errors
			}
			if file.Format != format || listed(problems) != r.problems || (len(doc.Errors) > 0) != (r.want == "") {
				t.Fatalf("read as %s with %+v, want %s with %q", file.Format, problems, format, r.problems)
			}
			if r.want == "" {
				return
			}
			want := slices.Sorted(strings.SplitSeq(r.want, ", "))
			got := tracesOf(t, doc, traces.Options{Complete: true, MaxLength: longestTrace})
			if !slices.Equal(got, want) {
				t.Fatalf("complete traces %q, want %q, of\n%s", got, want, doc.Text)
			}
			expectNoDeadEnd(t, doc)
		})
	}
}

// expectNoDeadEnd checks that every short trace starts a complete one, so that the
// complete traces tell all.
func expectNoDeadEnd(t *testing.T, doc *syntax.Document) {
	t.Helper()
	open := map[string]bool{}
	for _, trace := range tracesOf(t, doc, traces.Options{MaxLength: longestTrace}) {
		open[trace] = true
	}
	for _, trace := range tracesOf(t, doc, traces.Options{Complete: true, MaxLength: 2 * longestTrace}) {
		for i := range len(trace) + 1 {
			delete(open, trace[:i])
		}
	}
	if len(open) > 0 {
		t.Errorf("%q start no complete trace of\n%s", slices.Sorted(maps.Keys(open)), doc.Text)
	}
}

// peerTraces returns the complete traces of each drawing.
func peerTraces(t *testing.T, doc *syntax.Document) (all []string) {
	t.Helper()
	for _, drawing := range doc.Drawings {
		if len(drawing.Machine.States) > 0 {
			alone := &syntax.Document{Drawings: []syntax.Drawing{drawing}}
			all = append(all, strings.Join(tracesOf(t, alone, traces.Options{Complete: true, MaxLength: longestTrace}), ", "))
		}
	}
	return all
}
