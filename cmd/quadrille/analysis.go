package main

// analysisCommands holds the commands that check and project a file.
type analysisCommands struct{}
