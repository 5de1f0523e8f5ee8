package main

// reviewCommands holds the commands that present results.
type reviewCommands struct{}
