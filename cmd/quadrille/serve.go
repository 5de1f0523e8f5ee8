package main

// serverCommands holds the commands that start the server.
type serverCommands struct{}
