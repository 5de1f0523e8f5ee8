package server

import (
	"cmp"
	"io"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func (s *site) addCheck(e *echo.Echo) {
	e.POST("/api/v1/check", s.check)
}

// check takes the body as a file's text, whatever its content type says.
func (s *site) check(c echo.Context) error {
	// One byte past the limit is enough for the parser to refuse.
	source, err := io.ReadAll(io.LimitReader(c.Request().Body, int64(s.limits.FileBytes)+1))
	if err != nil {
		return echo.NewHTTPError(http.StatusBadRequest, "The request's body could not be read.")
	}
	doc := s.analysis.Parse(source)
	report, err := s.analysis.Check(c.Request().Context(), cmp.Or(c.QueryParam("file"), "-"), doc, nil)
	if err != nil {
		return err
	}
	status := http.StatusOK
	if slices.ContainsFunc(doc.Errors, func(p syntax.Problem) bool { return p.Code == syntax.CodeFileTooLarge }) {
		status = http.StatusRequestEntityTooLarge
	} else if len(report.Errors) > 0 {
		status = http.StatusUnprocessableEntity
	}
	return c.JSON(status, report)
}
