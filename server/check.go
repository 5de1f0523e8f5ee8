package server

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func (s *site) addCheck(e *echo.Echo) {
	e.POST("/api/v1/check", s.check)
}

func (s *site) check(c echo.Context) error {
	source, err := s.readBody(c)
	if err != nil {
		return err
	}
	doc := s.readFile(c, source).Document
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
