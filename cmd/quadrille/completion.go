package main

import (
	"embed"
	"os"
	"reflect"
	"strings"
	"text/template"

	"github.com/alecthomas/kong"

	"github.com/quadrille-editor/quadrille/engine/network"
)

//go:embed completion
var completionScripts embed.FS

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"The shell: ${enum}."`
}

func (*completionCommand) Help() string {
	return `The script completes commands, flags, their values and files. Put the line for your shell in its start-up file.

Examples:

	eval "$(quadrille completion bash)"   # in ~/.bashrc
	eval "$(quadrille completion zsh)"    # in ~/.zshrc, after compinit
	quadrille completion fish | source    # in ~/.config/fish/config.fish`
}

func (c *completionCommand) Run(parsed *kong.Context) error {
	script, err := template.New(c.Shell+".tmpl").Funcs(template.FuncMap{
		"zsh":  strings.NewReplacer(`'`, `'\''`, `\`, `\\`, `[`, `\[`, `]`, `\]`, `:`, `\:`).Replace,
		"fish": strings.NewReplacer(`'`, `\'`, `\`, `\\`).Replace,
	}).ParseFS(completionScripts, "completion/"+c.Shell+".tmpl")
	if err != nil {
		return err
	}
	return script.Execute(os.Stdout, completionOf(parsed.Model.Node))
}

// A completion is what a script knows of the command line.
type completion struct {
	// Flags are those that may stand in place of a command.
	Flags    []completedFlag
	Commands []completedCommand
}

type completedCommand struct {
	Name, Help string
	Flags      []completedFlag
	Argument   completedValue
}

type completedFlag struct {
	Name, Short, Help string
	// Value is nil for a flag that takes none.
	Value *completedValue
}

// A completedValue is one of some words, with spaces between them, or a file, or free text.
type completedValue struct {
	Words string
	File  bool
}

func completionOf(root *kong.Node) completion {
	all := completion{Flags: completedFlags(root.DefaultCmd)}
	for _, node := range root.Leaves(true) {
		command := completedCommand{Name: node.Name, Help: summary(node.Help), Flags: completedFlags(node)}
		if len(node.Positional) > 0 {
			words := wordsOf(node.Positional[0])
			command.Argument = completedValue{Words: words, File: words == ""}
		}
		all.Commands = append(all.Commands, command)
	}
	return all
}

func completedFlags(node *kong.Node) []completedFlag {
	var flags []completedFlag
	for _, group := range node.AllFlags(true) {
		for _, flag := range group {
			completed := completedFlag{Name: flag.Name, Help: summary(flag.Help)}
			if flag.Short != 0 {
				completed.Short = string(flag.Short)
			}
			if !flag.IsBool() {
				isFile := strings.Contains(flag.PlaceHolder, "PATH") || strings.Contains(flag.PlaceHolder, "FILE")
				completed.Value = &completedValue{Words: wordsOf(flag.Value), File: isFile}
			}
			flags = append(flags, completed)
		}
	}
	return flags
}

func wordsOf(value *kong.Value) string {
	if value.Target.Type() != reflect.TypeFor[semanticsFlag]() {
		return strings.ReplaceAll(value.Enum, ",", " ")
	}
	var names []string
	for _, semantics := range network.All() {
		names = append(names, string(semantics))
	}
	return strings.Join(names, " ")
}

// summary shortens a help text to its first sentence, without the default.
func summary(help string) string {
	help, _, _ = strings.Cut(help, " (default")
	help, _, _ = strings.Cut(help, ". ")
	return strings.TrimSuffix(help, ".")
}
