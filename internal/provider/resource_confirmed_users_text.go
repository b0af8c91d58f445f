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

// readsAs reports whether two models have the same rows.
func (m *rosterModel) readsAs(other *rosterModel) bool {
	return m.Roster.Equal(other.Roster) && m.MFA.Equal(other.MFA) && m.Columns.Equal(other.Columns) && m.IgnoreColumns.Equal(other.IgnoreColumns)
}

func (m *rosterModel) rows(diags *diag.Diagnostics) []roster.Row {
	rows, err := m.options().Parse(m.Roster.ValueString())
	if err != nil {
		m.refuse(err, diags)
	}
	for i := range rows {
		rows[i].MFA = cmp.Or(rows[i].MFA, m.factor())
	}
	return rows
}

// refuse points to no argument when the roster is inline, since Terraform would print all of it.
func (m *rosterModel) refuse(err error, diags *diag.Diagnostics) {
	if m.RosterFile.IsNull() {
		diags.AddError("Invalid roster", "The roster cannot be used:\n\n"+indent(err.Error()))
	} else {
		diags.AddAttributeError(path.Root("roster_file"), "Invalid roster", m.RosterFile.ValueString()+" cannot be used:\n\n"+indent(err.Error()))
	}
}

// readFile puts the text of roster_file in the plan.
func (m *rosterModel) readFile(diags *diag.Diagnostics) {
	if m.Roster = types.StringUnknown(); !m.knowsOptions() {
		return
	}
	file := m.RosterFile.ValueString()
	text, err := m.options().ReadFile(file)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		diags.AddAttributeError(path.Root("roster_file"), "Cannot read the roster", fmt.Sprintf(
			"%s: %v.\n\nroster_file is read at plan, from the directory that Terraform runs in. "+
				"For a roster that the apply itself makes, pass its text as roster.", file, err))
	} else if err != nil {
		m.refuse(err, diags)
	}
	if text.GuessedLine > 0 {
		diags.AddAttributeWarning(path.Root("roster_file"), "Roster read as Windows-1252", fmt.Sprintf(
			"Line %d of %s is not UTF-8, and the file does not say which code page it is in. "+
				"If its letters look wrong in the plan, save the file as CSV UTF-8.", text.GuessedLine, file))
	}
	// Terraform composes the accents of every string, and the plan must equal what it stores.
	m.Roster = types.StringValue(norm.NFC.String(text.Content))
}
