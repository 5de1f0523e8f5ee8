package collab_test

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"github.com/quadrille-editor/quadrille/server/internal/collab"
)

func apply(text, changes string) (string, error) {
	var update collab.Update
	if err := json.Unmarshal([]byte(changes), &update.Changes); err != nil {
		return "", err
	}
	return collab.Apply(text, update)
}

func TestApply(t *testing.T) {
	for _, c := range []struct{ text, changes, want string }{
		{"", `[]`, ""},
		{"", `[[0,"a","b"]]`, "a\nb"},
		{"ab", `[1,[0,"",""],1]`, "a\nb"},
		{"a😀b", `[3,[1,"日本"]]`, "a😀日本"},
		{"a😀b", `[1, [2], 1]`, "ab"},
		{"a😀b", `[2,[1],1]`, "a\uFFFDb"},
		{"", `[[0,"\ud83d"]]`, "\uFFFD"},
	} {
		if got, err := apply(c.text, c.changes); got != c.want || err != nil {
			t.Errorf("%q with %s: got %q, %v, want %q", c.text, c.changes, got, err, c.want)
		}
	}
}

func TestBadChangesAreRefused(t *testing.T) {
	for _, changes := range []string{
		`[]`, `[1]`, `[3]`, `[-1,3]`, `[[-1],3]`, `[1.5]`, `[[]]`, `[["a"]]`, `[[2,3]]`, `[[2,"a\nb"]]`, `[[2,"\r"]]`, `["ab"]`, `{}`,
	} {
		if got, err := apply("ab", changes); err == nil {
			t.Errorf("%s gave %q", changes, got)
		}
	}
}

func TestBetweenSurvivesJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	// Some of these share their first bytes, and some their last.
	pieces := []string{"a", "\n", "😀", "😁", "🐀", "é", "è", "©"}
	text := func() (text string) {
		for range random.IntN(5) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for range 5000 {
		old, want := text(), text()
		changes, err := json.Marshal(collab.Between(old, want))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := apply(old, string(changes)); got != want || err != nil {
			t.Fatalf("%q with %s: got %q, %v, want %q", old, changes, got, err, want)
		}
	}
}
