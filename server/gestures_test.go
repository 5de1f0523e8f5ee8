package server_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/server"
	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

// A hand draws on a stored diagram, as a browser does.
type hand struct {
	*client
	own *follower
}

type reply struct {
	Status, Reason string
	Changes        []analysis.Change
}

func (s testServer) hand(name, link, text string) hand {
	f := s.follow(name, link, text)
	return hand{&client{t: s.t, conn: f.conn}, f}
}

func (h hand) ask(intent syntax.Intent) reply {
	h.send("intent", object{"version": h.own.Version, "intent": intent})
	return next[reply](h.client, "answer")
}

func (h hand) push(changes []analysis.Change) {
	units := utf16.Encode([]rune(h.own.Text))
	for _, change := range slices.Backward(changes) {
		units = slices.Replace(units, change.From, change.To, utf16.Encode([]rune(change.Insert))...)
	}
	if err := h.own.push(string(utf16.Decode(units))); err != nil {
		h.t.Fatal(err)
	}
}

func (h hand) catchUp() {
	if err := h.own.apply(next[json.RawMessage](h.client, "updates")); err != nil {
		h.t.Fatal(err)
	}
}

func (h hand) draw(intent syntax.Intent) {
	h.t.Helper()
	answer := h.ask(intent)
	if answer.Status != "done" || len(answer.Changes) == 0 {
		h.t.Fatalf("%s: got %+v", intent.Kind, answer)
	}
	h.push(answer.Changes)
	h.catchUp()
}

// boxes waits for the picture of the current version, and gives the states of each peer's machine.
func (h hand) boxes() map[[2]string]render.Box {
	h.t.Helper()
	type machine struct {
		Peer    string
		Picture struct{ States []render.State }
	}
	type layoutMessage struct {
		machine
		Version  int
		Error    string
		Machines []machine
	}
	layout := next[layoutMessage](h.client, "layout")
	for layout.Version < h.own.Version {
		layout = next[layoutMessage](h.client, "layout")
	}
	if layout.Error != "" {
		h.t.Fatal(layout.Error)
	}
	boxes := map[[2]string]render.Box{}
	for _, machine := range append(layout.Machines, layout.machine) {
		for _, state := range machine.Picture.States {
			boxes[[2]string{machine.Peer, state.Name}] = state.Box
		}
	}
	if len(boxes) == 0 {
		h.t.Fatal("there is no picture")
	}
	return boxes
}

// answers waits for the verdicts on the current version, and gives them without their reasons.
func (h hand) answers() string {
	h.t.Helper()
	for {
		check := next[struct {
			Version int
			Done    bool
			Report  struct {
				Semantics map[string]struct {
					Grade                      string
					Realisable, Synchronisable struct{ Answer string }
					StuckFree                  struct{ Answer string } `json:"stuck_free"`
				}
			}
		}](h.client, "check")
		if check.Done && check.Version == h.own.Version {
			if len(check.Report.Semantics) == 0 {
				h.t.Fatal("there is no verdict")
			}
			return fmt.Sprint(check.Report.Semantics)
		}
	}
}

func moveTo(state string, x, y float64) syntax.Intent {
	return syntax.Intent{Kind: syntax.Move, Positions: map[string]syntax.Point{state: {X: x, Y: y}}}
}

// Each case gets an edge with no message from its last state back to its first,
// another to a new state, and then an edge with a message.
func TestNewEdgesMoveNoStateAndDraftsChangeNoVerdict(t *testing.T) {
	named, _ := filepath.Glob("../engine/testdata/cases/named/*.chor")
	systems, _ := filepath.Glob("../engine/testdata/cases/systems/*.chor")
	if len(named) == 0 || len(systems) == 0 {
		t.Fatal("no cases")
	}
	s := start(t, server.Config{})
	for _, file := range slices.Concat(named, systems) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			s := testServer{t, s.address, nil}
			text := "# 😀\n" + strings.ReplaceAll(string(source), "\r", "")
			edit, view := s.create(text)
			editor, viewer := s.hand("editor", edit, text), s.hand("viewer", view, text)
			boxes, answers := viewer.boxes(), viewer.answers()
			drawing := syntax.Parse(source, syntax.Limits{}).Drawings[0]
			states, message := drawing.Machine.States, drawing.Machine.Message(0)
			message.Label = "added"
			for _, intent := range []syntax.Intent{
				{From: states[len(states)-1:], To: states[0]},
				{From: states[:1]},
				{From: states[:1], To: states[len(states)-1], Message: &message},
			} {
				intent.Kind, intent.Peer = syntax.Connect, drawing.Peer
				editor.draw(intent)
				viewer.catchUp()
				after := viewer.boxes()
				for state, box := range boxes {
					if now := after[state]; max(now.X-box.X, box.X-now.X, now.Y-box.Y, box.Y-now.Y) > 0.01 {
						t.Fatalf("%v moved from %v to %v in\n%s", state, box, now, editor.own.Text)
					}
				}
				maps.Copy(boxes, after)
				if intent.Message == nil {
					if now := viewer.answers(); now != answers {
						t.Fatalf("the verdicts were %s, and are %s for\n%s", answers, now, editor.own.Text)
					}
				}
			}
		})
	}
}

func TestTwoDragsOfOneStateTakeTurns(t *testing.T) {
	const text = "a -> b: A -> B: x\nposition a: 100, 0\nposition b: 0, 200\n"
	s := start(t, server.Config{})
	edit, view := s.create(text)
	one, two := s.hand("one", edit, text), s.hand("two", edit, text)

	began := time.Now()
	first, second := one.ask(moveTo("a", 200, 0)), two.ask(moveTo("a", 300, 0))
	// A turn lasts for a second, in case its edit never comes.
	if second.Status != "stale" && time.Since(began) < time.Second {
		t.Errorf("two edits were given for one version: %+v and %+v", first, second)
	}
	one.push(first.Changes)
	two.catchUp()
	one.catchUp()
	one.own.Version--
	if late := one.ask(moveTo("a", 400, 0)); late.Status != "stale" {
		t.Errorf("a gesture on an old version got %+v", late)
	}
	two.draw(moveTo("a", 300, 0))
	if got, want := s.do(http.MethodGet, view+"/source", "").body, strings.Replace(text, "100", "300", 1); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGesturesThatCannotBeMadeSayWhy(t *testing.T) {
	s := start(t, server.Config{})
	edit, view := s.create(race)
	if got := s.hand("editor", edit, race).ask(syntax.Intent{Kind: syntax.RenameState, State: "idle", Name: "done"}); got.Status != "refused" ||
		!strings.Contains(got.Reason, "already a state") || len(got.Changes) > 0 {
		t.Errorf("got %+v", got)
	}
	viewer := s.hand("viewer", view, race)
	viewer.send("intent", object{"intent": moveTo("idle", 0, 0)})
	if got := next[object](viewer.client, "refusal"); got["request"] != "intent" {
		t.Errorf("got %v", got)
	}
}

// ladder is a chain of so many states, with a choice at every fourth.
func ladder(states int) string {
	var text strings.Builder
	peers := [2]string{"Client", "Server"}
	for i := range states - 1 {
		fmt.Fprintf(&text, "s%d -> s%d: %s -> %s: step %[1]d\n", i, i+1, peers[i%2], peers[1-i%2])
		if i%4 == 0 && i+3 < states {
			fmt.Fprintf(&text, "s%d -> s%d: Client -> Server: skip %[1]d\n", i, i+3)
		}
	}
	return text.String()
}

// BenchmarkGesture times the server's part: from the intent, through a durable
// save, to the new picture. The first gesture, which pins every state, counts too.
func BenchmarkGesture(b *testing.B) {
	for _, states := range []int{200, 2000} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			s := start(b, server.Config{Database: filepath.Join(b.TempDir(), "quadrille.db")})
			edit, _ := s.create(ladder(states))
			h := s.hand("editor", edit, ladder(states))
			boxes := h.boxes()
			var times []time.Duration
			for i := 0; b.Loop(); i++ {
				state := fmt.Sprint("s", i*37%(states-1))
				box := boxes[[2]string{"", state}]
				intent := moveTo(state, box.X-float64(30+i%50), box.Y)
				if i%4 == 3 {
					intent = syntax.Intent{Kind: syntax.Connect, From: []string{state}, Text: fmt.Sprint("new ", i)}
				}
				began := time.Now()
				h.draw(intent)
				h.boxes()
				times, h.unread = append(times, time.Since(began)), nil
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "ms-p95")
		})
	}
}

// BenchmarkOpen times a diagram with no positions, up to its picture and its last verdict.
func BenchmarkOpen(b *testing.B) {
	s := start(b, server.Config{})
	for _, states := range []int{200, 2000} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			s := testServer{b, s.address, nil}
			for i := 0; b.Loop(); i++ {
				// Another shape each time, as Graphviz's layouts are remembered.
				text := ladder(states) + fmt.Sprintf("s%d -> s%d\n", i%states, i/states)
				edit, _ := s.create(text)
				h := s.hand("editor", edit, text)
				if boxes, answers := h.boxes(), h.answers(); len(boxes) != states || strings.Contains(answers, "unknown") {
					b.Fatalf("got %d states and %s", len(boxes), answers)
				}
			}
		})
	}
}
