// Release builds the release archives and their checksums in dist/. Run it from the
// top of the repository. It needs Go and git, but no C compiler and no Node.js.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

// A version goes into file names and the linker's flags.
var plainVersion = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

type release struct {
	version, folder string
	// date is that of the commit, so that building it again gives the same archives.
	date time.Time
}

func main() {
	log.SetFlags(0)
	var r release
	flag.StringVar(&r.version, "version", "", `what "quadrille --version" prints (default: from "git describe")`)
	flag.StringVar(&r.folder, "out", "dist", "the folder to write to")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q: give the version as -version v1.2.3", flag.Arg(0))
	}
	if err := r.describe(); err != nil {
		log.Fatal(err)
	}
	if err := r.build(strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func (r *release) describe() error {
	date, err := git("log", "-1", "--format=%cI")
	if err != nil {
		return err
	}
	if r.date, err = time.Parse(time.RFC3339, date); err != nil {
		return err
	}
	if r.version == "" {
		if r.version, err = git("describe", "--tags", "--always", "--dirty"); err != nil {
			return err
		}
	}
	if !plainVersion.MatchString(r.version) {
		return fmt.Errorf("expected a version such as v1.2.3, found %q", r.version)
	}
	return nil
}

func git(args ...string) (string, error) {
	command := exec.Command("git", args...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("git %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}

func (r *release) build(targets []string) error {
	if err := os.MkdirAll(r.folder, 0o755); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		name, archive, err := r.pack(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := r.write(name, archive); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return r.write("SHA256SUMS", []byte(sums.String()))
}

func (r *release) write(name string, content []byte) error {
	path := filepath.Join(r.folder, name)
	if err := os.WriteFile(path, content, 0o644); err != nil {
		return err
	}
	fmt.Println(path)
	return nil
}

// pack returns the archive for one target, which holds one folder.
func (r *release) pack(target string) (name string, archive []byte, err error) {
	system, processor, ok := strings.Cut(target, "/")
	if !ok {
		return "", nil, fmt.Errorf("expected a target such as linux/amd64")
	}
	program, extension, compress := "quadrille", ".tar.gz", tarball
	if system == "windows" {
		program, extension, compress = "quadrille.exe", ".zip", zipFile
	}
	folder := fmt.Sprintf("quadrille_%s_%s_%s", r.version, system, processor)
	var files []file
	for _, notice := range []string{"LICENSE", "NOTICES.md"} {
		text, err := os.ReadFile(notice)
		if err != nil {
			return "", nil, err
		}
		files = append(files, file{folder + "/" + notice, 0o644, text})
	}
	binary, err := r.compile(system, processor)
	if err != nil {
		return "", nil, err
	}
	archive, err = compress(append(files, file{folder + "/" + program, 0o755, binary}), r.date.UTC())
	return folder + extension, archive, err
}

func (r *release) compile(system, processor string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "quadrille-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, "quadrille")
	build := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.releaseVersion="+r.version, "-o", binary, "./cmd/quadrille")
	build.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0")
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}
