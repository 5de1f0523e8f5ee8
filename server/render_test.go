package server_test

import (
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/server"
)

func TestRender(t *testing.T) {
	s := start(t, server.Config{MaxFileSize: 1000})
	for _, c := range []struct {
		name, body string
		status     int
		part       string
	}{
		{"a choreography", race, 200, "cancelled</tspan>"},
		{"markup in a label", "a -> b: A -> B: <script>", 200, "&lt;script&gt;"},
		{"a lone state", "state alone", 200, "alone</text>"},
		{"a system", "peer A {\na -> b: B ! x\n}\npeer B {\nc -> last: A ? x\n}", 200, "last</text>"},
		{"a syntax error", "\na -> : A", 422, `"line":2`},
		{"empty", "", 422, "nothing to draw"},
		{"past the limit", strings.Repeat("#", 1001), 413, "file-too-large"},
	} {
		s.do("POST", "/api/v1/render", c.body).expect(t, c.name, c.status, c.part)
	}
}
