package server

import (
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
)

// routes puts the features together. Each has a file that adds its own routes.
func (s *site) routes() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = answerError
	e.Use(middleware.Recover(), secureHeaders, s.allowHosts)

	read(e, "/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	addAssets(e)
	s.addCheck(e)
	s.addRender(e)
	s.addHome(e)
	s.addEditor(e)
	return e
}

// read adds a route for GET and HEAD.
func read(e *echo.Echo, path string, handler echo.HandlerFunc) {
	e.Match([]string{http.MethodGet, http.MethodHead}, path, handler)
}
