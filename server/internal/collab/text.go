package collab

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Clean returns a file's text as CodeMirror holds it: with no byte-order mark,
// and with line feeds alone.
func Clean(text string) string {
	return lineEnds.Replace(strings.TrimPrefix(text, "\uFEFF"))
}

// Checksum lets a returning client see that it has the server's text. It is FNV-1a
// over UTF-16 units, with every surrogate read as U+FFFD: see [Apply].
func Checksum(text string) uint32 {
	sum := uint32(2166136261)
	for _, unit := range appendUnits(nil, text) {
		if utf16.IsSurrogate(rune(unit)) {
			unit = utf8.RuneError
		}
		sum = (sum ^ uint32(unit)) * 16777619
	}
	return sum
}
