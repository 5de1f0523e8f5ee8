package main

// systemCommands holds the commands that compose, compare and repair.
type systemCommands struct{}
