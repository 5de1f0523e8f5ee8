// Package wasmcache gives go-graphviz a cache that cannot stop the program.
//
// go-graphviz compiles its wasm while it is initialised, keeps the result in the
// temporary folder, and panics if that copy is damaged or another user's. This
// package is initialised first, and points the temporary folder at a checked cache
// of the user's own until [Release] is called.
//
// It comes first because Go initialises packages in the order of their paths, as
// their imports allow. So it must import only packages that wazero imports too.
package wasmcache

import (
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
)

const (
	// A seal lies beside a compiled file that has been loaded, and holds its checksum.
	sealSuffix = ".seal"
	// The compiled file is about half of this. A disk that cannot take it would cause a panic.
	roomNeeded = 12 << 20
)

var (
	folder         string
	userTemp       string
	userTempWasSet bool
	tempVariable   = map[bool]string{true: "TMP", false: "TMPDIR"}[runtime.GOOS == "windows"]
	crcTable       = crc32.MakeTable(crc32.Castagnoli)
)

func init() {
	userTemp, userTempWasSet = os.LookupEnv(tempVariable)
	folder = usableFolder()
	_ = os.Setenv(tempVariable, folder) // fails only for a bad name
}

// Release gives the temporary folder back, and seals what has been compiled. Call
// it once go-graphviz is initialised.
func Release() {
	if userTempWasSet {
		_ = os.Setenv(tempVariable, userTemp)
	} else {
		_ = os.Unsetenv(tempVariable)
	}
	for _, file := range compiledFiles(folder) {
		if _, err := os.Stat(file + sealSuffix); err != nil {
			_ = os.WriteFile(file+sealSuffix, []byte(checksum(file)), 0o600) // without a seal it is compiled again
		}
	}
}

// usableFolder falls back on a path under which nothing can be made: go-graphviz
// then does without a cache.
func usableFolder() string {
	if base, err := os.UserCacheDir(); err == nil && exists(filepath.Dir(base)) {
		if own := filepath.Join(base, "quadrille"); prepare(own) {
			return own
		}
	}
	if own := filepath.Join(os.TempDir(), "quadrille-cache-"+strconv.Itoa(os.Getuid())); prepare(own) {
		return own
	}
	return os.DevNull
}

// prepare removes what is damaged from a folder, and reports whether it can serve.
func prepare(folder string) bool {
	if os.MkdirAll(folder, 0o700) != nil || !isOwn(folder) {
		return false
	}
	sound := false
	for _, file := range compiledFiles(folder) {
		if seal, err := os.ReadFile(file + sealSuffix); err == nil && len(seal) > 0 && string(seal) == checksum(file) {
			sound = true
		} else if os.RemoveAll(file) != nil || os.RemoveAll(file+sealSuffix) != nil {
			return false
		}
	}
	if sound {
		return canWrite(folder, 1)
	}
	return canWrite(folder, roomNeeded)
}

// compiledFiles leaves out seals, and files that another process is still writing.
func compiledFiles(folder string) []string {
	var files []string
	root := filepath.Join(folder, "go-graphviz")
	versions, _ := os.ReadDir(root) // a missing folder holds no files
	for _, version := range versions {
		entries, _ := os.ReadDir(filepath.Join(root, version.Name()))
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == "" {
				files = append(files, filepath.Join(root, version.Name(), entry.Name()))
			}
		}
	}
	return files
}

// checksum is empty for a file that cannot be read.
func checksum(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	sum := crc32.New(crcTable)
	size, err := io.Copy(sum, file)
	if err != nil {
		return ""
	}
	return strconv.FormatInt(size, 10) + " " + strconv.FormatUint(uint64(sum.Sum32()), 16)
}

func canWrite(folder string, size int) bool {
	probe, err := os.CreateTemp(folder, "probe")
	if err != nil {
		return false
	}
	defer func() { _ = os.Remove(probe.Name()) }()
	_, err = probe.Write(make([]byte, size))
	return probe.Close() == nil && err == nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
