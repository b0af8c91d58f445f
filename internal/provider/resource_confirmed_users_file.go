package provider

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/textfile"
)

// plannedFileKey holds a plannedFile in the plan of a roster's create.
const plannedFileKey = "planned_file"

// A plannedFile identifies the roster_file that a plan read. In a replacement, Terraform
// destroys the old roster first, and only then plans the new one again and compares the two
// plans. So the destroy has to find out that the file has changed, while everybody is still there.
type plannedFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

const (
	otherFileSummary = "The roster file is not the one that was planned"
	planAgain        = "Next step: Plan again. If a plan is applied on another machine, copy the file there with it."
)

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func digestOf(path string) (string, error) {
	data, err := textfile.ReadBytes(path)
	return digest(data), err
}

// notePlannedFile is called before the roster is read, so that an edit between the two counts as a change.
func notePlannedFile(ctx context.Context, path string, private privateState, diags *diag.Diagnostics) {
	digest, _ := digestOf(path) // reading the roster reports the same error
	writePrivate(ctx, private, plannedFileKey, plannedFile{Path: path, SHA256: digest}, diags)
}

// checkPlannedFile refuses the destroy of a replacement whose create would fail for its file.
func checkPlannedFile(ctx context.Context, private privateState, diags *diag.Diagnostics) {
	planned := readPrivate[plannedFile](ctx, private, plannedFileKey, diags)
	if planned.Path == "" {
		return
	}
	problem := "has changed since this plan was made"
	switch digest, err := digestOf(planned.Path); {
	case err != nil:
		problem = fmt.Sprintf("can no longer be read (%v)", err)
	case digest == planned.SHA256:
		return
	}
	diags.AddError(otherFileSummary, fmt.Sprintf("%s %s, so the replacement could not be made. No user was removed.\n\n%s", planned.Path, problem, planAgain))
}
