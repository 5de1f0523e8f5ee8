// Package assets embeds the files that the server hands out.
package assets

import "embed"

// Files holds the built scripts and styles under bundle, the gallery's
// choreographies under examples, and icon.svg.
//
//go:embed bundle examples icon.svg
var Files embed.FS
