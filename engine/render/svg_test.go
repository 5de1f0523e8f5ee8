package render

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/svgsource"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// readSVG returns the text in each kind of element, and fails on anything that could run or load.
func readSVG(t *testing.T, pictures ...*Picture) map[string][]string {
	t.Helper()
	var file strings.Builder
	if err := SVG(&file, pictures...); err != nil {
		t.Fatal(err)
	}
	harmless := []string{"svg", "title", "style", "g", "rect", "circle", "path", "polygon", "text", "tspan"}
	texts, element := map[string][]string{}, ""
	for decoder := xml.NewDecoder(strings.NewReader(file.String())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if element = token.Name.Local; !slices.Contains(harmless, element) {
				t.Errorf("element %s", element)
			}
			for _, attribute := range token.Attr {
				if name := attribute.Name.Local; strings.HasPrefix(name, "on") || name == "href" || name == "style" {
					t.Errorf("attribute %s", name)
				}
			}
		case xml.EndElement:
			element = ""
		case xml.CharData:
			texts[element] = append(texts[element], string(token))
		}
	}
}

func TestHostileTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"<script>": "<script>", `"`: `"`, `\N`: `\N`, "日本語": "日本語", "&amp;": "&amp;", "]]>": "]]>",
		`" onload="x`: `" onload="x`, "%s%d": "%s%d", `"] n9 [URL="x`: `"] n9 [URL="x`,
		"a\x00\x1b\u0085b": "a���b", "a\xffb": "a�b", "a\uffffb": "a�b", "a\u202eb": "a�b",
	} {
		var b machine.Builder
		message := machine.Message{Sender: text, Receiver: "B", Label: text}
		b.Relation(machine.Transition{Source: b.State(text), Message: message, Target: b.State("end")})
		diagram := Diagram{Title: text, Machine: b.Build(0), Notes: []syntax.Note{{Text: text, Edge: -1, Draft: -1}}}
		texts := readSVG(t, layOut(t, diagram))
		if got := texts["tspan"]; !slices.Equal(got, []string{want, want, " → ", "B", want}) {
			t.Errorf("%q: the label and note read %q", text, got)
		}
		if texts["text"][0] != want || texts["title"][0] != want {
			t.Errorf("%q: the state reads %q and the title %q", text, texts["text"][0], texts["title"][0])
		}
		if dot := newSketch(diagram).dot(0, false); len(text) > 1 && strings.Contains(dot, text) {
			t.Errorf("%q reached Graphviz", text)
		}
	}
}

func TestSourceComesBackOut(t *testing.T) {
	const source = "# </svg>\na -> b: A -> B: x\n"
	var file strings.Builder
	if err := SVGWithSource(&file, source, draw(t, source)); err != nil {
		t.Fatal(err)
	}
	if got, err := svgsource.Extract(file.String()); got != source || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPolicyAllowsTheStyleSheet(t *testing.T) {
	style := readSVG(t, draw(t, "a -> b: A -> B: x"))["style"][0]
	hash := sha256.Sum256([]byte(style))
	if want := "'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"; !strings.Contains(SVGPolicy(), want) {
		t.Errorf("%s lacks %s", SVGPolicy(), want)
	}
}

func TestLongTextIsWrappedAndCut(t *testing.T) {
	for text, want := range map[string][]string{
		"":                        {""},
		"one\n\ntwo":              {"one", "", "two"},
		"a few words to wrap":     {"a few words", "to wrap"},
		"一二三四五六七八":                {"一二三四五六", "七八"},
		"1\n2\n3\n4":              {"1", "2", "3…"},
		strings.Repeat("m", 9999): {"mmmmmmm", "mmmmmmm", "mmmmmmm…"},
	} {
		var got []string
		for _, line := range wrap(text, styleNote, 80, 3) {
			got = append(got, line[0].Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%.20q: got %q, want %q", text, got, want)
		}
	}
}
