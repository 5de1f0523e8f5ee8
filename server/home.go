package server

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/internal/pages"
)

func (s *site) addHome(e *echo.Echo) {
	read(e, "/", s.home)
	read(e, "/examples/:name/diagram.svg", s.examplePicture)
}

func (s *site) home(c echo.Context) error {
	cards, err := s.gallery.Cards(c.Request().Context())
	if err != nil {
		return err
	}
	return page(c, http.StatusOK, pages.Home(cards))
}

func (s *site) examplePicture(c echo.Context) error {
	example, ok := s.gallery.Find(c.Param("name"))
	if !ok {
		return echo.ErrNotFound
	}
	svg, err := example.SVG(c.Request().Context())
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentSecurityPolicy, render.SVGPolicy())
	return revalidated(c, assetTypes[".svg"], svg)
}
