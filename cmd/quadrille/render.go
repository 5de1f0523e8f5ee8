package main

// pictureCommands holds the commands that draw a file.
type pictureCommands struct{}
