package report

import (
	"crypto/sha256"
	"encoding/base64"
	"regexp"
	"sync"

	"github.com/quadrille-editor/quadrille/assets"
)

// inlined is all that a page needs besides its own content.
type inlined struct {
	script, style string
}

var fontURL = regexp.MustCompile(`url\("?\./([\w.-]+\.woff2)"?\)`)

var bundle = sync.OnceValue(func() inlined {
	style := fontURL.ReplaceAllStringFunc(bundled("report.css"), func(url string) string {
		font := bundled(fontURL.FindStringSubmatch(url)[1])
		return "url(data:font/woff2;base64," + base64.StdEncoding.EncodeToString([]byte(font)) + ")"
	})
	_, pictureStyle, _ := inlineSVG() // writing to memory cannot fail
	return inlined{bundled("report.js"), style + pictureStyle}
})

func bundled(name string) string {
	content, err := assets.Files.ReadFile("bundle/" + name)
	if err != nil {
		panic(err) // the bundle is part of the binary
	}
	return string(content)
}

// Policy returns the Content-Security-Policy that every HTML file carries: it runs its
// own script alone, and loads nothing.
func Policy() string {
	hash := func(text string) string {
		sum := sha256.Sum256([]byte(text))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	return "default-src 'none'; script-src " + hash(bundle().script) + "; style-src " + hash(bundle().style) +
		"; font-src data:; img-src data:; base-uri 'none'; form-action 'self'"
}
