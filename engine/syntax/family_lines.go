package syntax

import (
	"strconv"
	"strings"
)

// anySize is the value of a parameter that stands for every size.
const anySize = "any"

// member reads a name that may have indexes and parameters in its subscripts.
func (r *lineReader) member(what string) word {
	name := r.members(what)
	if p := r.patterns[name.start]; p != nil && r.failure == nil {
		for _, subscript := range p.subscripts {
			if subscript.to != nil {
				r.fail(subscript.span(), `a range belongs in "peers" or among the sources of a join: here declare "index i in %s", and write %s[i]`, subscript, QuoteName(p.base))
			}
		}
	}
	return name
}

// members is member where a subscript may also be a range.
func (r *lineReader) members(what string) word {
	return r.withPattern(r.bareName(what))
}

func (r *lineReader) withPattern(name word) word {
	if r.patterns == nil || !r.atSubscripts(name) {
		return r.withNumbers(name)
	}
	name, p := r.subscripted(name)
	if p != nil {
		r.patterns[name.start], r.generic = p, true
	}
	return name
}

// atTitle tells the header system[draft] from an edge that leaves the state system[1].
func (r *lineReader) atTitle(first word) bool {
	if !r.atSubscripts(first) || !strings.EqualFold(first.text, string(Choreography)) && !strings.EqualFold(first.text, string(System)) {
		return false
	}
	_, after, _ := strings.Cut(r.rest(), "]")
	return !continuesEdge(trimSpace(after))
}

func (r *lineReader) parameter() {
	r.add(r.variable("a parameter's name"))
	r.require("=", `"=" and then a size, as in "parameter n = 3"`)
	r.add(r.size())
}

func (s *scanner) size() word {
	const what = `a whole number from 1 up, or "any"`
	if length := s.lengthWhile(isNameRune); strings.EqualFold(s.rest()[:length], anySize) {
		return s.take(length, anySize)
	}
	w, number := s.wholeNumber(what)
	if number == 0 {
		s.fail(w.span, "expected %s, found %s", what, shown(w.text))
	}
	w.text = strconv.Itoa(number)
	return w
}

func (r *lineReader) index() {
	r.add(r.variable("an index's name"))
	if !r.acceptKeyword("in") {
		r.expected(`"in" and then a range, as in "index i in 1..n"`)
	}
	r.bracket = r.pos
	values := r.subscript()
	if values.to == nil {
		r.expected(`".." and then the last value`)
	}
	if r.failure != nil || r.patterns == nil {
		return
	}
	r.add(word{values.span(), values.String()})
	r.patterns[values.from.start] = &pattern{subscripts: []subscript{values}}
	if r.acceptKeyword("except") {
		r.add(r.variable("another index"))
	}
}

// repetition reads the indexes of "par for i, j".
func (r *lineReader) repetition() {
	for more := r.acceptKeyword("for"); more; more = r.accept(",") {
		if name := r.variable("an index"); r.failure == nil {
			r.add(name)
			r.generic = true
		}
	}
}

// name writes a word that names a state or a peer.
func (t *tree) name(w word) string {
	if p := t.patterns[w.start]; p != nil {
		return withSubscripts(quoteBase(p.base), p.texts())
	}
	return QuoteName(w.text)
}

func (t *tree) names(words []word, separator string) string {
	names := make([]string, len(words))
	for i, w := range words {
		names[i] = t.name(w)
	}
	return strings.Join(names, separator)
}

func indexText(words []string) string {
	return "index " + words[0] + " in " + strings.Join(words[1:], " except ")
}

func parText(indexes []string) string {
	if len(indexes) == 0 {
		return "par {"
	}
	return "par for " + strings.Join(indexes, ", ") + " {"
}
