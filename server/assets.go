package server

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/quadrille-editor/quadrille/assets"
)

// assetTypes spares us the system's table of types, which may be wrong or missing.
var assetTypes = map[string]string{
	".js":    "text/javascript; charset=utf-8",
	".css":   "text/css; charset=utf-8",
	".svg":   "image/svg+xml",
	".woff2": "font/woff2",
}

func addAssets(e *echo.Echo) {
	read(e, "/assets/*", middleware.Gzip()(serveAsset))
}

func serveAsset(c echo.Context) error {
	name := c.Param("*")
	contentType, known := assetTypes[path.Ext(name)]
	content, err := fs.ReadFile(assets.Files, name)
	if err != nil || !known {
		return echo.ErrNotFound
	}
	return revalidated(c, contentType, content)
}

// revalidated answers with content that a browser may keep but must ask about,
// since its address stays the same from one release to the next.
func revalidated(c echo.Context, contentType string, content []byte) error {
	sum := sha256.Sum256(content)
	tag := fmt.Sprintf(`"%x"`, sum[:12])
	header := c.Response().Header()
	header.Set("ETag", "W/"+tag)
	header.Set(echo.HeaderCacheControl, "no-cache")
	if strings.Contains(c.Request().Header.Get("If-None-Match"), tag) {
		return c.NoContent(http.StatusNotModified)
	}
	return c.Blob(http.StatusOK, contentType, content)
}
