package main

// systemCommands holds the commands that compose, compare and repair.
type systemCommands struct {
	Compose composeCommand `cmd:"" help:"Print the choreography of a peer system."`
	Diff    diffCommand    `cmd:"" help:"Say whether two files have the same traces."`
}
