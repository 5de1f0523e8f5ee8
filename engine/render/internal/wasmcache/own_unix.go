//go:build unix

package wasmcache

import (
	"os"
	"syscall"
)

// isOwn reports whether only this user can write to a folder. The cache holds
// machine code, so nobody else's will do.
func isOwn(folder string) bool {
	info, err := os.Lstat(folder)
	if err != nil || !info.IsDir() || info.Mode().Perm()&0o022 != 0 {
		return false
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Getuid()
}
