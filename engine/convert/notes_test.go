package convert_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/convert"
)

func TestNotesBecomeNotes(t *testing.T) {
	for source, want := range map[string][]string{
		sd + "Note over A: first|A->>B: x|B->>A: y|Note right of A: two<br/>lines":                 {"2 on 0: first", "5 on 1: two\nlines"},
		uml("A -> B: x|note left|two|<b>lines</b>|end note|opt|note over A: inside|A -> B: y|end"): {"3 on 0: two\nlines", "8 on 2: inside"},
		definitions(task("x") + "|<textAnnotation><text>free</text></textAnnotation>"):             {"3 on -1: free"},
	} {
		doc := convert.Read("", []byte(lines(source)), convert.Options{}).Document
		var got []string
		for _, note := range doc.Drawings[0].Notes {
			got = append(got, fmt.Sprintf("%d on %d: %s", note.Range.Start.Line, note.Edge, note.Text))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got the notes %q, want %q, of\n%s", got, want, doc.Text)
		}
	}
}
