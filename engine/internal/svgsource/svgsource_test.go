package svgsource

import (
	"strings"
	"testing"
)

func TestSourceSurvives(t *testing.T) {
	for _, source := range []string{"", "a -> b: A -> B: <script>]]> & 日本語 😀\r\n\t# \x01 \r"} {
		svg := `<svg xmlns="http://www.w3.org/2000/svg">` + Element(source) + `<g/></svg>`
		if got, err := Extract(svg); !IsSVG(svg) || got != source || err != nil {
			t.Errorf("%q came back as %q, %v", source, got, err)
		}
	}
}

func TestSourceSurvivesADrawingProgram(t *testing.T) {
	svg := "\uFEFF" + `<?xml version="1.0" encoding="UTF-16"?>
<!-- saved again -->
<!DOCTYPE svg [<!ENTITY flows "urn:flows">]>
<svg:svg xmlns:svg="http://www.w3.org/2000/svg" xmlns:q="urn:quadrille:chor" xmlns:x="&flows;">
  <svg:metadata><source>other</source><q:source>
    c3Rh
    dGUgYQ==
  </q:source></svg:metadata>
</svg:svg>`
	if got, err := Extract(svg); !IsSVG(svg) || got != "state a" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	whole := "<svg>" + Element("state a")
	for svg, want := range map[string]string{
		"<svg><g/></svg>":                     "only a picture",
		whole[:len(whole)-25]:                 "cut short",
		strings.Replace(whole, "c3", "!!", 1): "damaged",
	} {
		if _, err := Extract(svg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", svg, err, want)
		}
	}
}

func TestOtherTextIsNoSVG(t *testing.T) {
	for _, text := range []string{"", "a -> b: A -> B: <svg>", "<definitions><svg/></definitions>"} {
		if IsSVG(text) {
			t.Errorf("%q was taken for SVG", text)
		}
	}
}
