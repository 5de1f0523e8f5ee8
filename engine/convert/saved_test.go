package convert_test

import (
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Each sample has the message "café" on its line 3, after the message "x".
var cleanFiles = map[convert.Format]string{
	convert.Chor:     `choreography "T"|a -> b: A -> B: x|b -> c: B -> A: "café"|`,
	convert.Mermaid:  "sequenceDiagram|opt; A->>B: x; end|B->>A: café|",
	convert.Markdown: "```mermaid|sequenceDiagram; A->>B: x|B->>A: café|```|",
	convert.PlantUML: `@startuml|"A" -> B: x|B -> A: café|opt|end|@enduml|`,
	convert.Scribble: `type <java> "a" from "b" as T; |global protocol P(role A, role B) { x() from A to B;|café() from B to A; }|`,
	convert.DOT:      `digraph {|s0 -> 0; 0 -> 1 [label="A->B:x"]|1 -> 2 [label="B->A:café"] }|`,
	convert.KMC:      "B: A?x; A!café; end|A: B!x;|B?café; end|",
	convert.BPMN:     definitions(task("x")+"|"+task("y", `name="café"`)+flows("x y")) + "|",
	convert.JSON:     `{"kind": "choreography", ` + strings.Replace(jsonEdges, `"y"`, `"café"`, 1) + "}|",
}

func encoded(page encoding.Encoding) func(string) string {
	return func(text string) string {
		saved, _ := page.NewEncoder().String(text)
		return saved
	}
}

var (
	quoted   = regexp.MustCompile(`"([^"]*)"`)
	keywords = regexp.MustCompile(`\b(choreography|sequenceDiagram|mermaid|opt|end|startuml|enduml|global|protocol|role|from|to|digraph)\b`)
)

var waysToSave = map[string]func(string) string{
	"byte-order mark":     func(text string) string { return "\uFEFF" + text },
	"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 with no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"Windows-1252":        encoded(charmap.Windows1252),
	"CRLF":                strings.NewReplacer("\n", "\r\n").Replace,
	"CR":                  strings.NewReplacer("\n", "\r").Replace,
	"tabs":                strings.NewReplacer(" ", "\t").Replace,
	"non-breaking spaces": strings.NewReplacer(" ", "\u00A0").Replace,
	"curly quotes":        func(text string) string { return quoted.ReplaceAllString(text, "“$1”") },
	"capitals":            func(text string) string { return keywords.ReplaceAllStringFunc(text, strings.ToUpper) },
	"no final newline":    strings.TrimSpace,
}

func TestColourCodesAreNamed(t *testing.T) {
	errors := convert.Read("", []byte("sequenceDiagram\n\x1b[32mopt"), convert.Options{}).Document.Errors
	if len(errors) != 1 || !strings.HasSuffix(errors[0].Message, "colour codes") {
		t.Errorf("got %+v", errors)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for format, source := range cleanFiles {
		clean := convert.Read("", []byte(lines(source)), convert.Options{}).Document
		for way, save := range waysToSave {
			t.Run(string(format)+"/"+way, func(t *testing.T) {
				file := convert.Read("", []byte(save(lines(source))), convert.Options{})
				doc := file.Document
				if file.Format != format || len(doc.Errors) > 0 {
					t.Fatalf("read as %s with %+v", file.Format, doc.Errors)
				}
				if guessed := strings.Contains(listed(doc.Warnings), syntax.CodeGuessedEncoding); guessed != (way == "Windows-1252") {
					t.Errorf("warnings: %+v", doc.Warnings)
				}
				last := len(doc.Drawings) - 1
				drawing := doc.Drawings[last]
				m, edge := drawing.Machine, len(drawing.Edges)-1
				if !sameEdges(m, clean.Drawings[last].Machine) || m.Letters[m.Edges[edge].Letter].Label != "café" || drawing.Edges[edge].Start.Line != 3 {
					t.Errorf("the last edge is on line %d, of\n%s", drawing.Edges[edge].Start.Line, doc.Text)
				}
			})
		}
	}
}
