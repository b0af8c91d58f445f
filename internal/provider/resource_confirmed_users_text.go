package provider

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/roster"
)

func (m *rosterModel) options() roster.Options {
	return roster.Options{Columns: mapOf(m.Columns), Ignore: sortedStringsOf(m.IgnoreColumns), Sheet: m.Sheet.ValueString()}
}

// knowsOptions reports whether all that says how to read the roster is known.
func (m *rosterModel) knowsOptions() bool {
	values := slices.Concat([]attr.Value{m.RosterFile, m.Sheet, m.Columns, m.IgnoreColumns}, m.IgnoreColumns.Elements())
	return !slices.ContainsFunc(slices.AppendSeq(values, maps.Values(m.Columns.Elements())), attr.Value.IsUnknown)
}

// parse returns the rows as the roster has them, whether it is held as text or by row.
func (m *rosterModel) parse() ([]roster.Row, error) {
	if known(m.Rows) {
		return rowsOf(m.Rows)
	}
	return m.options().Parse(m.Roster.ValueString())
}

// rowsToApply is for a plan. It first fills in what the plan has left unknown.
func (m *rosterModel) rowsToApply(diags *diag.Diagnostics) (rows []roster.Row) {
	var err error
	if planned := m.RosterSHA256; m.Roster.IsUnknown() || m.Rows.IsUnknown() {
		if err = m.readFile(&diag.Diagnostics{}); err == nil && !m.RosterSHA256.Equal(planned) { // the plan has given the warnings
			diags.AddError(otherFileSummary, m.RosterFile.ValueString()+" has changed since this plan was made. No user was changed.\n\n"+planAgain)
			return nil
		}
	}
	if err == nil {
		rows, err = m.parse()
	}
	if err != nil {
		m.refuse(err, "", diags)
	}
	if m.DiffByRow.ValueBool() && m.Rows.IsUnknown() {
		m.Roster, m.Rows = types.StringValue(""), rowsValue(rows)
	}
	return m.withDefaultFactor(rows)
}

// withDefaultFactor gives the argument mfa to the rows that name no second factor.
func (m *rosterModel) withDefaultFactor(rows []roster.Row) []roster.Row {
	for i := range rows {
		rows[i].MFA = cmp.Or(rows[i].MFA, m.factor())
	}
	return rows
}

// refuse reports why the roster cannot be used, and then any further advice. It points
// to no argument when the roster is inline, since Terraform would print all of it.
func (m *rosterModel) refuse(err error, advice string, diags *diag.Diagnostics) {
	file := m.RosterFile.ValueString()
	switch _, unreadable := errors.AsType[*fs.PathError](err); {
	case unreadable:
		diags.AddAttributeError(path.Root("roster_file"), "Cannot read the roster", fmt.Sprintf(
			"%s: %v.\n\nroster_file is read at plan, from the directory that Terraform runs in. "+
				"For a roster that the apply itself makes, pass its text as roster.%s", file, err, advice))
	case m.RosterFile.IsNull():
		diags.AddError("Invalid roster", "The roster cannot be used:\n\n"+indent(err.Error())+advice)
	default:
		diags.AddAttributeError(path.Root("roster_file"), "Invalid roster", file+" cannot be used:\n\n"+indent(err.Error())+advice)
	}
}

// takesTextFromFile reports whether a configuration's roster is to be read from roster_file.
// Under ignore_changes, Terraform puts the stored text in the configuration, and that text stands.
func (m *rosterModel) takesTextFromFile() bool { return m.Roster.IsNull() && !m.RosterFile.IsNull() }

// readFile puts the text of roster_file and its digest in the plan, even if the text is not a valid roster.
func (m *rosterModel) readFile(diags *diag.Diagnostics) error {
	m.Roster, m.RosterSHA256 = types.StringUnknown(), types.StringUnknown()
	if !m.knowsOptions() {
		return nil
	}
	file := m.RosterFile.ValueString()
	text, err := m.options().ReadFile(file)
	if text.GuessedLine > 0 {
		diags.AddAttributeWarning(path.Root("roster_file"), "Roster read as Windows-1252", fmt.Sprintf(
			"Line %d of %s is not UTF-8, and the file does not say which code page it is in. "+
				"If its letters look wrong in the plan, save the file as CSV UTF-8.", text.GuessedLine, file))
	}
	// Terraform composes the accents of every string, and the plan must equal what it stores.
	m.Roster = types.StringValue(norm.NFC.String(text.Content))
	m.RosterSHA256 = types.StringValue(digest([]byte(m.Roster.ValueString())))
	return err
}
