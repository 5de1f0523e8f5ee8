// Package tuning sets the Go runtime up for a process that serves.
package tuning

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Cores is how many processors this process may use.
var Cores = runtime.GOMAXPROCS(0)

// ForServing leaves alone what GOGC and GOMAXPROCS have set.
func ForServing() {
	// A heavy check holds large arrays with no pointers, which cost little to collect more often.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(50)
	}
	// With spare threads, an edit that waits for the database does not also wait for a heavy check's turn to end.
	if os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(Cores + 2)
	}
}
