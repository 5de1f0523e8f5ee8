package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxNumber bounds parameters and all that is worked out from them.
	maxNumber = 1_000_000_000
	// longestSubscripts, in bytes, bounds the depth of an expression and the time to work it out.
	longestSubscripts = 200
)

// A pattern is a name whose subscripts are not all numbers, such as busy[i] or
// Worker[1..n]. With numbers alone, as in busy[3], a name is like any other.
type pattern struct {
	base       string
	subscripts []subscript
}

// A subscript is one number, or the range of them from one to another.
type subscript struct {
	from, to *expression
}

// An expression is a number, a variable, or an operator with two operands. Its
// text has no spaces.
type expression struct {
	word
	number      int
	variable    string
	operator    byte
	left, right *expression
}

func (s subscript) String() string {
	if s.to == nil {
		return s.from.text
	}
	return s.from.text + ".." + s.to.text
}

func (s subscript) span() span {
	if s.to == nil {
		return s.from.span
	}
	return s.from.through(s.to.span)
}

func (s span) through(last span) span {
	s.end, s.endColumn = last.end, last.endColumn
	return s
}

func (s subscript) isNumber() bool {
	return s.to == nil && s.from.variable == "" && s.from.operator == 0
}

// variables lists the variables of a subscript, each with its place.
func (s subscript) variables() []*expression {
	return s.to.appendVariables(s.from.appendVariables(nil))
}

func (e *expression) appendVariables(list []*expression) []*expression {
	switch {
	case e == nil:
		return list
	case e.variable != "":
		return append(list, e)
	}
	return e.right.appendVariables(e.left.appendVariables(list))
}

// value works an expression out, or says what is wrong with it.
func (e *expression) value(variables map[string]int) (int, error) {
	switch {
	case e.variable != "":
		return variables[e.variable], nil
	case e.operator == 0:
		return e.number, nil
	}
	left, err := e.left.value(variables)
	if err != nil {
		return 0, err
	}
	right, err := e.right.value(variables)
	if err != nil {
		return 0, err
	}
	var result int64
	a, b := int64(left), int64(right)
	switch e.operator {
	case '+':
		result = a + b
	case '-':
		result = a - b
	case '*':
		result = a * b
	default:
		if b <= 0 {
			return 0, fmt.Errorf("%s takes a remainder by %d", e.text, b)
		}
		result = (a%b + b) % b
	}
	if max(result, -result) > maxNumber {
		return 0, fmt.Errorf("%s is beyond %d", e.text, maxNumber)
	}
	return int(result), nil
}

// atSubscripts reports whether a "[" touches the word that was just read.
func (s *scanner) atSubscripts(name word) bool {
	return s.failure == nil && int(name.end) == s.offset+s.pos && s.peek() == '['
}

// subscripted reads the brackets after a name. The pattern is nil if they hold only numbers.
func (s *scanner) subscripted(name word) (word, *pattern) {
	p := &pattern{base: name.text}
	s.bracket = s.pos
	s.accept("[")
	for more := true; more; more = s.accept(",") {
		p.subscripts = append(p.subscripts, s.subscript())
	}
	if s.failure == nil && s.peek() == ']' {
		name.span = name.through(s.take(1, "]").span)
	} else {
		s.expected(`"]"`)
	}
	if s.failure != nil {
		return name, nil
	}
	if slices.ContainsFunc(p.subscripts, func(s subscript) bool { return !s.isNumber() }) {
		name.text = withSubscripts(p.base, p.texts())
		return name, p
	}
	numbers := make([]string, len(p.subscripts))
	for i, subscript := range p.subscripts {
		numbers[i] = strconv.Itoa(subscript.from.number)
	}
	name.text = withSubscripts(p.base, numbers)
	return name, nil
}

func (p *pattern) texts() []string {
	list := make([]string, len(p.subscripts))
	for i, subscript := range p.subscripts {
		list[i] = subscript.String()
	}
	return list
}

func (s *scanner) subscript() subscript {
	read := subscript{from: s.sum()}
	if s.accept("..") || s.accept("…") { // as a word processor leaves it
		read.to = s.sum()
	}
	return read
}

func (s *scanner) sum() *expression {
	return s.chain("+-", func() *expression { return s.chain("*%", s.operand) })
}

func (s *scanner) chain(operators string, operand func() *expression) *expression {
	left := operand()
	for s.failure == nil && strings.ContainsRune(operators, s.peek()) && !strings.HasPrefix(s.rest(), "->") {
		operator := s.take(1, s.rest()[:1]).text
		right := operand()
		left = &expression{word: word{left.through(right.span), left.text + operator + right.text}, operator: operator[0], left: left, right: right}
	}
	return left
}

func (s *scanner) operand() *expression {
	if s.pos-s.bracket > longestSubscripts {
		s.fail(s.span(s.bracket, s.pos), "subscripts and ranges take at most %d characters", longestSubscripts)
	}
	switch {
	case s.failure != nil:
		return &expression{}
	case isDigit(s.peek()):
		w, number := s.wholeNumber("a number")
		return &expression{word: w, number: number}
	case s.peek() == '(':
		opener := s.take(1, "(")
		inner := s.sum()
		if s.failure != nil || s.peek() != ')' {
			s.expected(`")"`)
			return inner
		}
		inner.word = word{opener.through(s.take(1, ")").span), "(" + inner.text + ")"}
		return inner
	}
	w := s.variable("a number, an index or a parameter")
	return &expression{word: w, variable: w.text}
}

func (s *scanner) wholeNumber(what string) (word, int) {
	length := s.lengthWhile(isDigit)
	if s.failure != nil || length == 0 {
		s.expected(what)
		return word{}, 0
	}
	w := s.take(length, s.rest()[:length])
	number, err := strconv.Atoi(w.text)
	if err != nil || number > maxNumber {
		s.fail(w.span, "a number can be at most %d", maxNumber)
	}
	return w, number
}

// variable reads the name of an index or a parameter. It has no ".", so that n..m is a range.
func (s *scanner) variable(what string) word {
	length := s.lengthWhile(func(r rune) bool { return r != '.' && isNameRune(r) })
	if s.failure != nil || length == 0 || unicode.IsDigit(s.peek()) {
		s.expected(what)
		return word{}
	}
	return s.take(length, s.rest()[:length])
}

func isDigit(r rune) bool {
	return '0' <= r && r <= '9'
}

func withSubscripts(base string, subscripts []string) string {
	return base + "[" + strings.Join(subscripts, ",") + "]"
}

// splitSubscripts undoes withSubscripts on a name such as busy[3]. Any other name has none.
func splitSubscripts(name string) (base string, subscripts []string) {
	if !strings.HasSuffix(name, "]") {
		return name, nil
	}
	bracket := strings.LastIndexByte(name, '[')
	if bracket <= 0 {
		return name, nil
	}
	subscripts = strings.Split(name[bracket+1:len(name)-1], ",")
	for _, text := range subscripts {
		if number, err := strconv.Atoi(text); err != nil || number < 0 || number > maxNumber || strconv.Itoa(number) != text {
			return name, nil
		}
	}
	return name[:bracket], subscripts
}
