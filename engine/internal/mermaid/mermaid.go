// Package mermaid keeps users' text from being read as Mermaid syntax.
package mermaid

import (
	"fmt"
	"strings"
	"unicode"
)

// Text escapes a label, a note or the name after "participant ID as". Put a space
// before it, and never use it as an id: Mermaid has no escapes in those.
//
// The result has no backtick and no line break, so it cannot end a Markdown fence.
func Text(text string) string {
	if text == "" {
		return "#32;"
	}
	runes := []rune(text)
	var out strings.Builder
	for i, r := range runes {
		switch {
		case r == '\n':
			out.WriteString("<br>")
		case unicode.IsControl(r) && r != '\t':
			out.WriteRune(unicode.ReplacementChar) // no entity for these is valid in SVG
		case isPlain(runes, i):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "#%d;", r)
		}
	}
	return out.String()
}

func isPlain(runes []rune, i int) bool {
	r, inside := runes[i], i > 0 && i < len(runes)-1
	switch {
	case strings.ContainsRune("ﬂ°¶", r): // Mermaid's own stand-ins for an entity
		return false
	case r == ' ': // trimmed at the ends
		return inside
	case r == '_': // emphasis, except within a word
		return inside && isWord(runes[i-1]) && isWord(runes[i+1])
	case r > unicode.MaxASCII:
		return unicode.IsPrint(r)
	}
	return isWord(r) || strings.ContainsRune(",'?!/().", r) || i > 0 && strings.ContainsRune("-+=", r)
}

func isWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r)
}
