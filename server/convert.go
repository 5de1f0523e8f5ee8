package server

import (
	"cmp"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func (s *site) addConvert(e *echo.Echo) {
	e.POST("/api/v1/convert", s.convert)
}

type conversion struct {
	Format   convert.Format   `json:"format"`
	Text     string           `json:"text"`
	Original string           `json:"original,omitempty"`
	Diagrams []string         `json:"diagrams,omitempty"`
	Warnings []engine.Problem `json:"warnings"`
	Errors   []engine.Problem `json:"errors,omitempty"`
}

// convert answers as the command of that name does, with the warnings beside the text.
func (s *site) convert(c echo.Context) error {
	to := cmp.Or(convert.Format(c.QueryParam("to")), convert.Chor)
	if !slices.Contains([]convert.Format{convert.Chor, convert.DOT, convert.Mermaid, convert.JSON}, to) {
		return echo.NewHTTPError(http.StatusBadRequest, `"to" must be chor, dot, mermaid or json.`)
	}
	source, err := s.readBody(c)
	if err != nil {
		return err
	}
	file := s.readFile(c, source)
	doc := file.Document
	reply := conversion{
		Format: file.Format, Original: file.Original, Diagrams: file.Diagrams,
		Warnings: placed(doc.Warnings), Errors: placed(doc.Errors),
	}
	switch {
	case len(doc.Errors) > 0 && doc.Errors[0].Code == syntax.CodeFileTooLarge:
		return c.JSON(http.StatusRequestEntityTooLarge, reply)
	case len(doc.Errors) > 0:
		reply.Text = doc.Text
		return c.JSON(http.StatusUnprocessableEntity, reply)
	case to == convert.Chor:
		reply.Text = withWarnings(file)
	default:
		if reply.Text, err = convert.Write(doc, to); err != nil {
			return err
		}
	}
	return c.JSON(http.StatusOK, reply)
}

// readBody takes the body as a file, whatever its content type says. It stops one byte
// past the limit, which is enough for the parser to refuse.
func (s *site) readBody(c echo.Context) ([]byte, error) {
	source, err := io.ReadAll(io.LimitReader(c.Request().Body, int64(s.limits.FileBytes)+1))
	if err != nil {
		return nil, echo.NewHTTPError(http.StatusBadRequest, "The request's body could not be read.")
	}
	return source, nil
}

// readFile parses or imports a request's body.
func (s *site) readFile(c echo.Context, source []byte) convert.File {
	return s.analysis.Read(c.QueryParam("file"), source, c.QueryParam("diagram"))
}

// withWarnings ends an imported text with its warnings, so that whoever gets a link to
// it later also learns what was left out.
func withWarnings(file convert.File) string {
	doc := file.Document
	if file.Format == convert.Chor || file.Format == convert.SVG || len(doc.Warnings) == 0 {
		return doc.Text
	}
	var text strings.Builder
	text.WriteString(doc.Text + "\n# Warnings from the import, by line of the original:\n")
	for _, warning := range doc.Warnings {
		fmt.Fprintf(&text, "# %d: %s\n", warning.Range.Start.Line, warning.Message)
	}
	return text.String()
}

func placed(problems []syntax.Problem) []engine.Problem {
	list := make([]engine.Problem, len(problems))
	for i, p := range problems {
		list[i] = engine.Problem{Code: p.Code, Message: p.Message, Line: p.Range.Start.Line, Column: p.Range.Start.Column}
	}
	return list
}
