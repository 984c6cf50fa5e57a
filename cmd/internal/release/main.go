// Release builds an archive for each system, with a static binary, shell
// completions and manual pages. Run it from the top of the repository:
//
//	go run ./cmd/internal/release v1.0.0 [linux/amd64 ...]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra/doc"

	"github.com/texsnip/snip/cmd/internal/cli"
)

var everyTarget = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: release VERSION [SYSTEM/ARCHITECTURE ...]")
	}
	targets := os.Args[2:]
	if len(targets) == 0 {
		targets = everyTarget
	}
	if err := release("dist", os.Args[1], targets); err != nil {
		log.Fatal(err)
	}
}

func release(dist, version string, targets []string) error {
	if err := os.MkdirAll(dist, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		name, content, err := archive(version, target)
		if err == nil {
			err = os.WriteFile(filepath.Join(dist, name), content, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), name)
		fmt.Println(filepath.Join(dist, name))
	}
	return os.WriteFile(filepath.Join(dist, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func archive(version, target string) (name string, content []byte, err error) {
	system, architecture, _ := strings.Cut(target, "/")
	name = strings.Join([]string{"snip", version, system, architecture}, "_")
	top, err := os.MkdirTemp("", "snip-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(top)
	dir := filepath.Join(top, name)
	if err := extras(dir, version); err != nil {
		return "", nil, err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w -X github.com/texsnip/snip/cmd/internal/cli.release="+version, "-o", dir, "./cmd/snip")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	var b bytes.Buffer
	if system == "windows" {
		name, err = name+".zip", writeZip(&b, os.DirFS(top))
	} else {
		name, err = name+".tar.gz", writeTar(&b, os.DirFS(top))
	}
	return name, b.Bytes(), err
}

// extras writes all that stands beside the binary.
func extras(dir, version string) error {
	root, man, completions := cli.Command(), filepath.Join(dir, "man"), filepath.Join(dir, "completions")
	err := errors.Join(
		os.MkdirAll(man, 0o777), os.MkdirAll(completions, 0o777),
		doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "snip " + version}, man),
		root.GenBashCompletionFileV2(filepath.Join(completions, "snip.bash"), true),
		root.GenZshCompletionFile(filepath.Join(completions, "_snip")),
		root.GenFishCompletionFile(filepath.Join(completions, "snip.fish"), true),
		root.GenPowerShellCompletionFileWithDesc(filepath.Join(completions, "snip.ps1")),
	)
	for _, name := range []string{"LICENSE", "README.md"} {
		text, readErr := os.ReadFile(name)
		err = errors.Join(err, readErr, os.WriteFile(filepath.Join(dir, name), text, 0o666))
	}
	return err
}

func writeZip(w io.Writer, files fs.FS) error {
	z := zip.NewWriter(w)
	return errors.Join(z.AddFS(files), z.Close())
}

func writeTar(w io.Writer, files fs.FS) error {
	z := gzip.NewWriter(w)
	t := tar.NewWriter(z)
	return errors.Join(t.AddFS(files), t.Close(), z.Close())
}
