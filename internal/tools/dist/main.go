// Command dist builds the Terraform Registry's release assets, unsigned, into
// dist/. Its arguments are the platforms, such as linux_amd64.
package main

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"terraform-provider-cognito/internal/tools/build"
)

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "the version, if not the one in main.go")
	flag.Parse()
	if err := run(context.Background(), *version, strings.Fields(strings.ReplaceAll(strings.Join(flag.Args(), " "), ",", " "))); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, version string, platforms []string) error {
	project, err := build.Locate(ctx)
	if err != nil {
		return err
	}
	if version != "" {
		project.Version = strings.TrimPrefix(version, "v")
	}
	if len(platforms) == 0 || slices.ContainsFunc(platforms, func(p string) bool { return !strings.Contains(p, "_") }) {
		return errors.New("name each platform as <os>_<arch>, as in: make dist PLATFORMS=linux_amd64")
	}
	prefix := build.Name + "_" + project.Version + "_"
	assets := map[string][]byte{}
	if assets[prefix+"manifest.json"], err = os.ReadFile(filepath.Join(project.Root, "terraform-registry-manifest.json")); err != nil {
		return err
	}
	for _, platform := range platforms {
		binary, err := project.Binary(ctx, platform, project.Scratch("dist", platform))
		if err != nil {
			return err
		}
		if assets[prefix+platform+".zip"], err = zipOf(binary); err != nil {
			return err
		}
	}
	var sums []byte
	for _, name := range slices.Sorted(maps.Keys(assets)) {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(assets[name]), name)
	}
	assets[prefix+"SHA256SUMS"] = sums
	return write(filepath.Join(project.Root, "dist"), assets)
}

// zipOf gives the same bytes for the same binary, since lock files pin the zip's hash.
func zipOf(binary string) ([]byte, error) {
	content, err := os.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	header := &zip.FileHeader{Name: filepath.Base(binary), Method: zip.Deflate, Modified: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
	header.SetMode(0o755)
	entry, err := archive.CreateHeader(header)
	if err != nil {
		return nil, err
	}
	_, err = entry.Write(content)
	err = errors.Join(err, archive.Close())
	return buffer.Bytes(), err
}

func write(dir string, assets map[string][]byte) error {
	if err := errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o755)); err != nil { //nolint:gosec // Release assets are public.
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(assets)) {
		if err := os.WriteFile(filepath.Join(dir, name), assets[name], 0o644); err != nil { //nolint:gosec // Release assets are public.
			return err
		}
		fmt.Println(filepath.Join("dist", name))
	}
	return nil
}
