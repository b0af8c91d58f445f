package provider

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/roster"
)

// Terraform compares two texts line by line, and two JSON arrays element by element, in memory that
// grows with the product of their sizes. That is about 70 MB at 2,000 rows, and 1.8 GB at 10,000.
// So a plan does not give it two large texts. It leaves the new one unknown, or shows rows in its place.
const (
	largeRoster = 2_000
	// largeNewRoster is for a create. That has nothing to be compared with, unless it replaces
	// a tainted resource, which the provider is not told.
	largeNewRoster = 10_000
)

func diffSize(text string, rows int) int { return max(strings.Count(text, "\n"), rows) }

// planDiff decides how a plan shows a roster_file whose text it has read. The apply
// reads the file again for what is left unknown, and holds it to roster_sha256.
func (m *rosterModel) planDiff(state *rosterModel, rows []roster.Row, replaces bool, diags *diag.Diagnostics) {
	size := diffSize(m.Roster.ValueString(), len(rows))
	tooLarge := size*diffSize(state.Roster.ValueString(), len(state.Subs.Elements())) > largeRoster*largeRoster
	if state.Roster.IsNull() {
		tooLarge = size > largeNewRoster || (replaces && size > largeRoster)
	}
	switch {
	case m.DiffByRow.IsUnknown():
		m.Roster, m.Rows = types.StringUnknown(), types.StringUnknown()
	case m.DiffByRow.ValueBool() && state.Rows.IsNull() && size > largeRoster:
		m.Roster, m.Rows = types.StringValue(""), types.StringUnknown() // every row would be printed
	case m.DiffByRow.ValueBool():
		// The text is empty and not null, so that ignore_changes has a value to keep.
		m.Roster, m.Rows = types.StringValue(""), rowsValue(rows)
	case m.Roster.Equal(state.Roster):
		m.RosterSHA256 = state.RosterSHA256 // the state of an earlier release has none, and that is no change
	case tooLarge:
		m.Roster = types.StringUnknown()
		diags.AddWarning("The plan does not show the roster's new text", fmt.Sprintf(
			"%s is too large for Terraform to compare with the text in the state, so roster is left to the apply. "+
				"The file has been checked, and the apply refuses any other. To see the rows that change, set diff_by_row = true.", m.RosterFile.ValueString()))
	}
}

// warnOfLargeInline is for a configuration. Terraform insists that the plan has its roster as it is.
func (m *rosterModel) warnOfLargeInline(rows int, diags *diag.Diagnostics) {
	if m.RosterFile.IsNull() && diffSize(m.Roster.ValueString(), rows) > largeRoster {
		diags.AddWarning("Large inline roster", fmt.Sprintf(
			"The argument roster has %d rows. To show an edit of it, Terraform needs memory that grows with the square of that number: about 2 GB at 10,000 rows. "+
				"Give the file's path as roster_file instead, and set diff_by_row = true to see only the rows that change. "+
				"If the text is not in a file, pass it through sensitive(), which hides it from the plan.", rows))
	}
}
