package main

// systemCommands holds the commands that compose, compare and repair.
type systemCommands struct {
	Diff diffCommand `cmd:"" help:"Say whether two files have the same traces."`
}
