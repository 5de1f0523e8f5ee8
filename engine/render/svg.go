package render

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/internal/svgsource"
	"github.com/quadrille-editor/quadrille/engine/render/internal/font"
)

const (
	headingSize   = 15
	headingHeight = 28
)

// SVG writes pictures as one SVG file that needs nothing else and holds no script.
// Several pictures stand side by side, each under its title.
func SVG(w io.Writer, pictures ...*Picture) error {
	return SVGWithSource(w, "", pictures...)
}

// SVGWithSource is like [SVG], and keeps a .chor text in the file, so that it can be imported again.
func SVGWithSource(w io.Writer, source string, pictures ...*Picture) error {
	top := 0.0
	if len(pictures) > 1 {
		top = headingHeight
	}
	var width, height float64
	lefts, titles := make([]float64, len(pictures)), make([]string, len(pictures))
	for i, picture := range pictures {
		lefts[i], titles[i] = width, picture.Title
		width += picture.Bounds.Width
		if top > 0 {
			width = max(width, lefts[i]+font.Width(shortName(picture.Title), headingSize)+2*margin)
		}
		height = max(height, top+picture.Bounds.Height)
	}
	out := svgWriter{bufio.NewWriter(w), lightTheme.paints()}
	out.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="quadrille" role="img" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s"`+
		` font-family="'Quadrille Picture', Inter, sans-serif" font-size="%[3]d" text-rendering="geometricPrecision"`+
		` stroke-width="1.4" stroke-linecap="round">`+"\n", number(width), number(height), textSize)
	out.printf("<title>%s</title>\n<style>%s</style>\n", escape(strings.Join(titles, ", ")), styleSheet())
	if source != "" {
		out.printf("%s\n", svgsource.Element(source))
	}
	out.rectangle("surface", Box{Width: width, Height: height}, 0, "")
	for i, picture := range pictures {
		if top > 0 {
			out.printf(`<text %s x="%s" y="%d" font-size="%d">%s</text>`+"\n",
				out.paint("ink"), number(lefts[i]+margin), headingHeight, headingSize, escape(shortName(picture.Title)))
		}
		out.printf(`<g transform="translate(%s %s)">`+"\n", number(lefts[i]-picture.Bounds.X), number(top-picture.Bounds.Y))
		out.picture(picture)
		out.printf("</g>\n")
	}
	out.printf("</svg>\n")
	return out.buffer.Flush()
}

// An svgWriter draws the marks that web/src/canvas/draw.ts draws in the editor.
type svgWriter struct {
	buffer *bufio.Writer
	paints map[string]paint
}

func (w svgWriter) picture(picture *Picture) {
	for _, edge := range picture.Edges {
		w.edge(edge, "")
	}
	for _, draft := range picture.Drafts {
		w.edge(draft, ` stroke-dasharray="5 5"`)
	}
	for _, state := range picture.States {
		w.state(state)
	}
	for _, fork := range picture.Forks {
		w.printf(`<g class="fork">`)
		for _, arc := range fork.Arcs {
			w.curve("arc", arc, ` stroke-width="1.75"`)
		}
		for _, dot := range fork.Dots {
			w.dot(dot, 2.75)
		}
		w.printf("</g>\n")
	}
	for _, note := range picture.Notes {
		w.printf("<g>")
		if note.Tie != nil {
			w.curve("line", note.Tie, ` stroke-width="1" stroke-dasharray="1 4"`)
		}
		w.rectangle("paper", note.Box, 4, ` stroke-width="1"`)
		w.text(note.Label)
		w.printf("</g>\n")
	}
}

func (w svgWriter) edge(edge Edge, dashes string) {
	w.printf(`<g class="edge"%s><title>%s</title>`, dashes, escape(edge.Description))
	w.arrow(edge.Arrow)
	if edge.Join != nil {
		for _, leg := range edge.Join.Legs {
			w.curve("line", leg, "")
		}
		w.pill("ink", edge.Join.Bar, "")
	}
	if edge.Label != nil {
		w.text(*edge.Label)
	}
	w.printf("</g>\n")
}

func (w svgWriter) state(state State) {
	w.printf(`<g class="state"><title>%s</title>`, escape(state.Name))
	if state.Entry != nil {
		w.arrow(*state.Entry)
		w.dot(state.Entry.Curve[0], 4.5)
	}
	if state.End {
		w.pill("end", state.Box, ` stroke-width="3"`)
	} else {
		w.pill("body", state.Box, "")
	}
	if state.MayStop {
		w.pill("line", state.Box.grown(-3.5), ` stroke-width="1"`)
	}
	centre := state.Box.centre()
	w.printf(`<text %s x="%s" y="%s" text-anchor="middle">%s</text></g>`+"\n",
		w.paint("ink"), number(centre.X), number(centre.Y+4.4), escape(state.Text))
}

func (w svgWriter) text(label Label) {
	for _, line := range label.Lines {
		w.printf(`<text x="%s" y="%s" xml:space="preserve">`, number(line.At.X), number(line.At.Y))
		for _, span := range line.Spans {
			w.printf(`<tspan %s font-size="%s">%s</tspan>`, w.paint(span.Style), number(span.size()), escape(span.Text))
		}
		w.printf("</text>")
	}
}

func (w svgWriter) arrow(arrow Arrow) {
	w.curve("line", arrow.Curve, "")
	w.printf(`<polygon %s points="%s"/>`, w.paint("head"), pointList(arrow.Head[:]))
}

func (w svgWriter) curve(class string, curve Curve, more string) {
	w.printf(`<path %s%s d="M%sC%s"/>`, w.paint(class), more, pointList(curve[:1]), pointList(curve[1:]))
}

func (w svgWriter) dot(at Point, radius float64) {
	w.printf(`<circle %s cx="%s" cy="%s" r="%g"/>`, w.paint("ink"), number(at.X), number(at.Y), radius)
}

func (w svgWriter) pill(class string, box Box, more string) {
	w.rectangle(class, box, min(box.Width, box.Height)/2, more)
}

func (w svgWriter) rectangle(class string, box Box, radius float64, more string) {
	w.printf(`<rect %s%s x="%s" y="%s" width="%s" height="%s" rx="%s"/>`,
		w.paint(class), more, number(box.X), number(box.Y), number(box.Width), number(box.Height), number(radius))
}

func (w svgWriter) paint(class string) string {
	return `class="` + escape(class) + `" fill="` + w.paints[class].fill + `" stroke="` + w.paints[class].stroke + `"`
}

func (w svgWriter) printf(format string, values ...any) {
	_, _ = fmt.Fprintf(w.buffer, format, values...) // Flush reports the first error
}

func pointList(points []Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = number(p.X) + "," + number(p.Y)
	}
	return strings.Join(pairs, " ")
}

func number(v float64) string {
	return strconv.FormatFloat(tenths(v), 'f', -1, 64)
}

func escape(text string) string {
	return html.EscapeString(printable(text))
}
