package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// QuoteName writes the name of a state or a peer, in quotes if it needs them.
func QuoteName(name string) string {
	if base, subscripts := splitSubscripts(name); subscripts != nil && len(name)-len(base) <= longestSubscripts && quoteBase(base) == base {
		return name
	}
	return quoteBase(name)
}

// quoteBase writes the part of a name before its subscripts.
func quoteBase(name string) string {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !isNameRune(r) }) {
		return quote(name)
	}
	return name
}

// QuoteLabel writes a label or a note's text, in quotes if it needs them.
func QuoteLabel(label string) string {
	first, _ := utf8.DecodeRuneInString(label)
	// A comment after the label must start where it does, even one with a quote in it.
	const before, after = ": ", ` # "`
	if label == "" || isQuote(first) || label != trimSpace(label) || strings.ContainsFunc(label, needsEscape) ||
		commentStart(before+label+after) != len(before+label+" ") {
		return quote(label)
	}
	return label
}

func needsEscape(r rune) bool {
	return unicode.IsControl(r) || isNoBreakSpace(r) || r == '\u2028' || r == '\u2029'
}

func quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteByte('\\')
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case needsEscape(r):
			fmt.Fprintf(&out, `\u{%x}`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}
