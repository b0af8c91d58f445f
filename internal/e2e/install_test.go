package e2e

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/build"
	"terraform-provider-cognito/internal/tools/tfcli"
)

func run(t *testing.T, dir string, env []string, argv ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), argv[0], argv[1:]...)
	cmd.Dir, cmd.Env = dir, env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", argv, err, out)
	}
	return string(out)
}

// clone makes a git repository of the working tree, committed or not, and clones
// it by URL. It returns the clone, and an environment with this home and Go's
// usual caches.
func clone(t *testing.T, home string) (dir string, env []string) {
	t.Helper()
	env = tfcli.Environ(home)
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOENV"} {
		env = append(env, name+"="+strings.TrimSpace(run(t, ".", nil, "go", "env", name)))
	}
	origin, dir := t.TempDir(), t.TempDir()
	git := []string{"git", "--git-dir", origin, "--work-tree", acctest.Tools.Root, "-c", "user.name=test", "-c", "user.email=test@example.com"}
	run(t, origin, env, "git", "init", "--quiet", "--bare")
	run(t, acctest.Tools.Root, env, append(git, "add", "--all")...)
	run(t, acctest.Tools.Root, env, append(git, "commit", "--quiet", "--message", "test")...)
	run(t, dir, env, "git", "clone", "--quiet", "file://"+origin, ".")
	// Go's usage counters would go on being written to the home after a command ends.
	run(t, dir, env, "go", "telemetry", "off")
	// The clone uses this run's CLI, and does not install its own. A TERRAFORM on
	// the command line of an outer make would win through MAKEFLAGS.
	return dir, append(env, tfcli.Variable+"="+acctest.Tools.CLI, "MAKEFLAGS=")
}

func useQuickstart(t *testing.T, w *acctest.Workspace) {
	t.Helper()
	w.Example("quickstart").Do("init")
	Contains(t, w.Apply(), "CONFIRMED")
	w.Destroy()
}

func TestInstallingFromAClone(t *testing.T) {
	t.Parallel()
	w := acctest.NewBareWorkspace(t)
	dir, env := clone(t, w.Home)
	Contains(t, run(t, dir, env, "make", "install"), "terraform.local/local/cognito", `" emulator`)
	useQuickstart(t, w)
}

func TestInstallingFromTheZip(t *testing.T) {
	t.Parallel()
	dir, env := clone(t, t.TempDir())
	run(t, dir, env, "make", "dist", "PLATFORMS="+build.Native)
	asset := func(suffix string) (name string, content []byte) {
		name = build.Name + "_" + acctest.Tools.Version + "_" + suffix
		return name, Must(os.ReadFile(filepath.Join(dir, "dist", name)))(t)
	}
	zipName, zipped := asset(build.Native + ".zip")
	manifestName, manifest := asset("manifest.json")
	_, sums := asset("SHA256SUMS")
	Contains(t, string(sums), fmt.Sprintf("%x %s", sha256.Sum256(zipped), zipName), fmt.Sprintf("%x %s", sha256.Sum256(manifest), manifestName))
	Equal(t, Must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped))))(t).File[0].Name, filepath.Base(acctest.Tools.Binary))

	w, mirror := acctest.NewBareWorkspace(t), t.TempDir()
	place := filepath.Join(mirror, "terraform.local", "local", "cognito")
	Equal(t, errors.Join(os.MkdirAll(place, 0o750), os.WriteFile(filepath.Join(place, zipName), zipped, 0o600),
		os.WriteFile(filepath.Join(w.Home, ".terraformrc"), fmt.Appendf(nil, "provider_installation {\n  filesystem_mirror {\n    path = %q\n  }\n}\n", mirror), 0o600)), nil)
	useQuickstart(t, w)
}

func TestTheDemoRunsTwiceAndLeavesNoTrace(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	dir, env := clone(t, home)
	files := func() (names []string) {
		Equal(t, fs.WalkDir(os.DirFS(home), ".", func(name string, _ fs.DirEntry, err error) error { names = append(names, name); return err }), nil)
		return names
	}
	before := files()
	for range 2 {
		Contains(t, run(t, dir, env, "make", "demo"), "2 added", `"status" = "CONFIRMED"`, "No changes", "What to try next")
	}
	Equal(t, run(t, dir, env, "git", "status", "--porcelain"), "")
	Equal(t, files(), before)
}
