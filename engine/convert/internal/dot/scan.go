package dot

import (
	"strings"
	"unicode/utf8"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

var language = foreign.Language{
	Comments: [][2]string{{"//", "\n"}, {"#", "\n"}, {"/*", "*/"}},
	Measure:  tokenLength,
}

// tokenLength measures a name, a number, a quoted or HTML string, or an arrow.
func tokenLength(text string) int {
	switch {
	case strings.HasPrefix(text, "->"), strings.HasPrefix(text, "--"):
		return 2
	case text[0] == '"':
		for i := 1; i < len(text); i++ {
			switch text[i] {
			case '"':
				return i + 1
			case '\\':
				i++
			}
		}
		return foreign.Unclosed
	case text[0] == '<':
		depth := 0
		for i := range len(text) {
			switch text[i] {
			case '<':
				depth++
			case '>':
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
		return foreign.Unclosed
	case text[0] == '-' || text[0] == '.':
		return 1 + foreign.DottedLength(text[1:])
	}
	return foreign.DottedLength(text)
}

func isID(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return foreign.IsWordRune(first) || len(token) > 1 && token != "->" && token != "--" && strings.ContainsRune(`"<.-`, first)
}
