package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// usualDatabase returns the path of the SQLite file in the user's data folder.
func usualDatabase() (string, error) {
	folder, err := dataFolder()
	if err != nil {
		return "", fmt.Errorf("cannot find a folder for the database, so give --database: %w", err)
	}
	return filepath.Join(folder, "quadrille", "quadrille.db"), nil
}

func dataFolder() (string, error) {
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return folder, nil
	}
	switch runtime.GOOS {
	case "darwin":
		return os.UserConfigDir()
	case "windows":
		return os.UserCacheDir() // %LocalAppData%, which unlike %AppData% does not roam
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
