package acctest

import (
	"os"
	"path/filepath"
	"strings"

	"terraform-provider-cognito/internal/emulator/emulatortest"
)

// Example copies one of the examples into the workspace.
func (w *Workspace) Example(name string) *Workspace {
	w.t.Helper()
	source := filepath.Join(Tools.Root, "examples", name)
	// Whatever a user's own run left there is not part of the example.
	for _, entry := range emulatortest.Must(os.ReadDir(source))(w.t) {
		switch path := filepath.Join(source, entry.Name()); {
		case strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "terraform.tfstate") || entry.Name() == "node_modules":
		case entry.IsDir():
			emulatortest.Equal(w.t, os.CopyFS(filepath.Join(w.Dir, entry.Name()), os.DirFS(path)), nil)
		default:
			w.Write(entry.Name(), string(emulatortest.Must(os.ReadFile(path))(w.t)))
		}
	}
	w.Env = append(w.Env, "TF_VAR_password="+emulatortest.Password)
	return w
}
