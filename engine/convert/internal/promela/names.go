package promela

import (
	"strconv"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

const longestHint = 24

// identifier is unique by its number, and never a keyword of Promela or C. The
// ASCII letters and digits of the user's text follow as a hint.
func identifier(prefix string, number int, text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool {
		return (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
	hint := strings.Join(words, "_")
	return strings.TrimRight(prefix+strconv.Itoa(number)+"_"+hint[:min(len(hint), longestHint)], "_")
}

func peerName(a *system.Alphabet, peer int32) string {
	return identifier("p", int(peer), a.Peers[peer])
}

// comment keeps text on one line, and from opening or closing a comment.
func comment(text string) string {
	quoted := strconv.Quote(text)
	return "/* " + strings.ReplaceAll(quoted[1:len(quoted)-1], "/", `\x2f`) + " */"
}

// typeFor returns the smallest type that counts so far.
func typeFor(most int) string {
	switch {
	case most < 1<<8:
		return "byte"
	case most < 1<<15:
		return "short"
	}
	return "int"
}
