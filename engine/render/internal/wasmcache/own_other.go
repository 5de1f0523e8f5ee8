//go:build !unix

package wasmcache

// isOwn has nothing to check: on Windows the cache and temporary folders are each user's own.
func isOwn(string) bool {
	return true
}
