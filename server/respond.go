package server

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/web"
)

func page(c echo.Context, status int, component templ.Component) error {
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, echo.MIMETextHTMLCharsetUTF8)
	header.Set(echo.HeaderCacheControl, "no-cache")
	c.Response().WriteHeader(status)
	return component.Render(c.Request().Context(), c.Response())
}

// answerError gives a browser a page, and any other client JSON in the shape of
// a bad file's report. Only an echo.HTTPError's message is meant for users.
func answerError(err error, c echo.Context) {
	if c.Response().Committed || c.Request().Context().Err() != nil {
		return
	}
	status, message := http.StatusInternalServerError, "Something went wrong on the server."
	if known, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, message = known.Code, fmt.Sprint(known.Message)
	} else {
		slog.Error("request failed", "route", c.Path(), "error", err)
	}
	if errors.Is(err, echo.ErrNotFound) {
		message = "There is nothing at this address."
	}

	// The client has gone if these fail. A refused host could not load a page's style sheet.
	if strings.Contains(c.Request().Header.Get(echo.HeaderAccept), echo.MIMETextHTML) && status != http.StatusMisdirectedRequest {
		_ = page(c, status, web.Failure(http.StatusText(status), message))
		return
	}
	_ = c.JSON(status, echo.Map{"errors": []echo.Map{{"message": message}}})
}
