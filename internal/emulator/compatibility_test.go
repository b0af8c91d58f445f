package emulator_test

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/emulator/store"
)

// Each format-N.db under testdata was written by a release, and format-N.json
// holds requests with what that release answered. Together they cover each
// kind of record, and all that each format added.
func TestEachFormatOfTheStateFileOpensWhole(t *testing.T) {
	t.Parallel()
	fixtures := Must(filepath.Glob("testdata/format-*.db"))(t)
	Equal(t, len(fixtures), store.Format)
	for _, fixture := range fixtures {
		e := Start(t, emulator.Options{StateFile: File(t, "state.db", string(Must(os.ReadFile(fixture))(t)))})
		var exchanges []struct {
			Operation, Path string
			Request         json.RawMessage
			// Reply is a part of the reply's text.
			Reply string
		}
		e.OK(nil, json.Unmarshal(Must(os.ReadFile(strings.TrimSuffix(fixture, ".db")+".json"))(t), &exchanges))
		for _, x := range exchanges {
			if x.Path != "" {
				Contains(t, e.Send(http.MethodGet, x.Path, "").Body, x.Reply)
			} else {
				Contains(t, post(e, x.Operation, string(x.Request), "Authorization", signature).Body, x.Reply)
			}
		}
	}
}
