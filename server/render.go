package server

import (
	"bytes"
	"errors"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func (s *site) addRender(e *echo.Echo) {
	e.POST("/api/v1/render", s.render)
}

// render answers as the command of that name does. Work in progress can be drawn,
// as long as there is something to see.
func (s *site) render(c echo.Context) error {
	source, err := s.readBody(c)
	if err != nil {
		return err
	}
	doc := s.readFile(c, source).Document
	if len(doc.Errors) > 0 {
		report, err := s.analysis.Check(c.Request().Context(), "-", doc, nil)
		if err != nil {
			return err
		}
		if doc.Errors[0].Code == syntax.CodeFileTooLarge {
			return c.JSON(http.StatusRequestEntityTooLarge, report)
		}
		return c.JSON(http.StatusUnprocessableEntity, report)
	}
	if !slices.ContainsFunc(doc.Drawings, func(d syntax.Drawing) bool { return len(d.Machine.States) > 0 }) {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, "There is nothing to draw yet.")
	}
	pictures, err := s.analysis.Pictures(c.Request().Context(), doc)
	if errors.Is(err, render.ErrLimit) {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, err.Error())
	} else if err != nil {
		return err
	}
	var svg bytes.Buffer
	if err := render.SVGWithSource(&svg, doc.Text, pictures...); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentSecurityPolicy, render.SVGPolicy())
	return c.Blob(http.StatusOK, assetTypes[".svg"], svg.Bytes())
}
