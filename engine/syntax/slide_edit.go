package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/network"
)

// SetSlides returns the changes that give a document with no errors exactly these
// slides. A slide that stays or moves keeps its lines as they were typed, and one
// with a new caption keeps its comments.
func SetSlides(doc *Document, slides []Slide) ([]Change, error) {
	if len(doc.Errors) > 0 {
		return nil, errors.New("the slides cannot be changed while the text has errors")
	}
	for _, slide := range slides {
		if err := slide.validate(); err != nil {
			return nil, err
		}
	}
	newline := "\n"
	if strings.Contains(doc.Text, "\r\n") {
		newline = "\r\n"
	}
	old := writtenSlides(doc)
	if len(old) == 0 {
		return appendSlides(doc.Text, slideTexts(doc, nil, slides, newline), newline), nil
	}

	// What is equal at either end stays put, beside the comments that stand between slides.
	first, after := old[0].start, -1
	for len(old) > 0 && len(slides) > 0 && old[0].equal(slides[0]) {
		after, old, slides = old[0].end, old[1:], slides[1:]
	}
	for len(old) > 0 && len(slides) > 0 && old[len(old)-1].equal(slides[len(slides)-1]) {
		old, slides = old[:len(old)-1], slides[:len(slides)-1]
	}

	var changes []Change
	for i, text := range slideTexts(doc, old, slides, newline) {
		switch {
		case i < len(old):
			changes, after = append(changes, Change{old[i].start, old[i].end, text}), old[i].end
		case after < 0:
			changes = append(changes, Change{first, first, text + newline})
		default:
			changes = append(changes, Change{after, after, newline + text})
		}
	}
	for _, gone := range old[min(len(slides), len(old)):] {
		rest := strings.TrimPrefix(strings.TrimPrefix(doc.Text[gone.end:], "\r"), "\n")
		changes = append(changes, Change{Start: gone.start, End: len(doc.Text) - len(rest)})
	}
	return changes, nil
}

func (s Slide) validate() error {
	if !slices.Contains(slideKinds, string(s.Kind)) {
		return fmt.Errorf("unknown kind of slide %s", shown(string(s.Kind)))
	}
	if len(s.Names) > 0 && !s.Kind.takesNames() || s.Semantics != "" && !s.Kind.takesSemantics() || len(s.Events) > 0 && s.Kind != RunSlide {
		return fmt.Errorf("a %s slide has a field that only another kind takes", s.Kind)
	}
	incomplete := func(e network.Event) bool {
		return e.Sender == "" || e.Receiver == "" || e.Action != network.Send && e.Action != network.Receive
	}
	if slices.Contains(s.Names, "") || slices.ContainsFunc(s.Events, incomplete) {
		return errors.New("a slide has an empty name, or an event that is neither a send nor a receive")
	}
	_, err := network.ParseSemantics(string(cmp.Or(s.Semantics, network.P2P)))
	return err
}

func (s Slide) equal(other Slide) bool {
	return s.heading() == other.heading() && slices.Equal(s.Events, other.Events)
}

// lines writes a slide. A send that is received at once is one step.
func (s Slide) lines(newline string) string {
	lines := []string{s.heading()}
	for i := 0; i < len(s.Events); i++ {
		event, keyword := s.Events[i], string(s.Events[i].Action)
		if event.Action == network.Send && i+1 < len(s.Events) && s.Events[i+1] == (network.Event{Action: network.Receive, Message: event.Message}) {
			keyword, i = "step", i+1
		}
		lines = append(lines, stepText(keyword, event.Message))
	}
	return strings.Join(lines, newline)
}

// A writtenSlide runs from its keyword to the end of its last line, comment included.
type writtenSlide struct {
	Slide
	start, headingEnd, end int
}

func writtenSlides(doc *Document) []writtenSlide {
	var written []writtenSlide
	for _, s := range doc.tree.statements {
		if s.kind == slideLine {
			written = append(written, writtenSlide{Slide: doc.Slides[len(written)], start: int(s.start), headingEnd: int(s.end)})
		}
		if s.kind == slideLine || s.kind == slideStepLine {
			last := &written[len(written)-1]
			last.end = len(doc.Text)
			if rest := strings.IndexAny(doc.Text[s.end:], "\r\n"); rest >= 0 {
				last.end = int(s.end) + rest
			}
		}
	}
	return written
}

// slideTexts writes slides, in the words of the old ones where they are among those.
func slideTexts(doc *Document, old []writtenSlide, slides []Slide, newline string) []string {
	uncaptioned := func(s Slide) Slide { s.Caption = ""; return s }
	texts := make([]string, len(slides))
	for _, key := range []func(Slide) Slide{func(s Slide) Slide { return s }, uncaptioned} {
		spare := map[string][]writtenSlide{}
		for _, written := range old {
			name := key(written.Slide).lines("\n")
			spare[name] = append(spare[name], written)
		}
		used := map[int]bool{}
		for i, slide := range slides {
			name := key(slide).lines("\n")
			if texts[i] != "" || len(spare[name]) == 0 {
				continue
			}
			written := spare[name][0]
			spare[name], used[written.start] = spare[name][1:], true
			if texts[i] = doc.Text[written.start:written.end]; written.Caption != slide.Caption {
				texts[i] = slide.heading() + doc.Text[written.headingEnd:written.end]
			}
		}
		old = slices.DeleteFunc(slices.Clone(old), func(written writtenSlide) bool { return used[written.start] })
	}
	for i, slide := range slides {
		texts[i] = cmp.Or(texts[i], slide.lines(newline))
	}
	return texts
}

// appendSlides puts a file's first slides at its end, below a blank line.
func appendSlides(text string, slides []string, newline string) []Change {
	if len(slides) == 0 {
		return nil
	}
	gap := ""
	for text != "" && !strings.HasSuffix(text+gap, newline+newline) {
		gap += newline
	}
	return []Change{{len(text), len(text), gap + strings.Join(slides, newline) + newline}}
}
