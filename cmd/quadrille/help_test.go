package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

// exampleCall finds the arguments of a call, up to a pipe, a redirection, a comment or a second column.
var exampleCall = regexp.MustCompile(`quadrille((?: [^\s|>)#]+)+)`)

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	newParser := func() *kong.Kong { return kong.Must(&commandLine{}, kong.Vars{"version": ""}) }
	helps := map[string]string{"": description}
	for _, command := range newParser().Model.Leaves(true) {
		helps[command.Name] = command.Detail
	}
	for name, help := range helps {
		_, examples, _ := strings.Cut(help, "Examples:\n\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		if !strings.Contains(examples, "quadrille "+name) {
			t.Errorf("the help of %q has no example of it", name)
		}
		examples = regexp.MustCompile(`\\\n\s*`).ReplaceAllString(examples, "")
		for _, call := range exampleCall.FindAllStringSubmatch(examples, -1) {
			if _, err := newParser().Parse(strings.Fields(call[1])); err != nil {
				t.Errorf("%s: %v", call[0], err)
			}
		}
	}
}
