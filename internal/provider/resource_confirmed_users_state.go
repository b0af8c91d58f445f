package provider

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/rostersync"
)

// The keys of a roster's private state. They and the stored types below are a released format.
const (
	// writtenKey holds a storedProfile for each user. Releases 0.1.0 and 0.2.0 did not write it.
	writtenKey = "written"
	pendingKey = "pending"
	resetKey   = "reset"
	namedByKey = "named_by"
	// unlistedKey holds the subs that are ours although the plan left them out of subs.
	unlistedKey = "unlisted"
)

type storedProfile struct {
	Attributes map[string]string `json:"attributes,omitempty"`
	Groups     []string          `json:"groups,omitempty"`
	Enabled    bool              `json:"enabled,omitempty"`
	MFA        profile.Factor    `json:"mfa,omitempty"`
}

type storedPending struct {
	Password bool `json:"password,omitempty"`
	HalfMade bool `json:"half_made,omitempty"`
	Removing bool `json:"removing,omitempty"`
}

func convertValues[From, To any](values map[string]From, convert func(From) To) map[string]To {
	converted := make(map[string]To, len(values))
	for name, value := range values {
		converted[name] = convert(value)
	}
	return converted
}

// syncState puts a roster's state together from its attributes and its private state.
func (m *rosterModel) syncState(ctx context.Context, private privateState, diags *diag.Diagnostics) rostersync.State {
	state := rostersync.State{Subs: mapOf(m.Subs), Passwords: mapOf(m.Passwords), Secrets: mapOf(m.TOTPSecrets), OutOfSync: stringsOf(m.OutOfSync.Elements())}
	if m.UserPoolID.IsNull() {
		return state // the plan of a replacement has its predecessor's private state
	}
	readProfiles := func(key string) map[string]profile.Profile {
		return convertValues(readPrivate[map[string]storedProfile](ctx, private, key, diags), func(p storedProfile) profile.Profile { return profile.Profile(p) })
	}
	maps.Copy(state.Subs, readPrivate[map[string]string](ctx, private, unlistedKey, diags))
	state.NamedBy = readPrivate[[]string](ctx, private, namedByKey, diags)
	state.Reset = readPrivate[[]string](ctx, private, resetKey, diags)
	state.Pending = convertValues(readPrivate[map[string]storedPending](ctx, private, pendingKey, diags),
		func(p storedPending) rostersync.Pending { return rostersync.Pending(p) })
	state.Written = readProfiles(writtenKey)
	if len(state.Written) == 0 && len(state.Subs) > 0 {
		// The earlier releases kept an unfinished user's former attributes and groups under pendingKey.
		rows := m.withDefaultFactor(m.options().ParseStored(m.Roster.ValueString()))
		for _, row := range rows {
			restoreSpelling(state, row.Username)
		}
		return state.Upgrade(rows, readProfiles(pendingKey))
	}
	for name := range state.Written {
		restoreSpelling(state, name)
	}
	for name := range state.Pending {
		restoreSpelling(state, name)
	}
	return state
}

// restoreSpelling undoes what Terraform does to a username that has a decomposed accent. Terraform
// composes it in every attribute, map keys included, but to Cognito that is another name.
func restoreSpelling(state rostersync.State, name string) {
	composed := norm.NFC.String(name)
	if composed == name {
		return
	}
	for _, values := range []map[string]string{state.Subs, state.Passwords, state.Secrets} {
		if value, ok := values[composed]; ok {
			values[name] = value
			delete(values, composed)
		}
	}
	if i := slices.Index(state.OutOfSync, composed); i >= 0 {
		state.OutOfSync[i] = name
		slices.Sort(state.OutOfSync)
	}
}

func (m *rosterModel) setSyncState(ctx context.Context, state rostersync.State, private privateState, diags *diag.Diagnostics) {
	m.Subs = types.MapValueMust(types.StringType, mapValues(state.Subs))
	m.Passwords = types.MapNull(types.StringType)
	if m.UniquePasswords.ValueBool() {
		m.Passwords = types.MapValueMust(types.StringType, mapValues(state.Passwords))
	}
	m.TOTPSecrets = secretsValue(state.Secrets)
	m.OutOfSync = types.ListValueMust(types.StringType, stringValues(state.OutOfSync))
	writePrivate(ctx, private, writtenKey, convertValues(state.Written, func(p profile.Profile) storedProfile { return storedProfile(p) }), diags)
	writePrivate(ctx, private, pendingKey, convertValues(state.Pending, func(p rostersync.Pending) storedPending { return storedPending(p) }), diags)
	writePrivate(ctx, private, resetKey, state.Reset, diags)
	writePrivate(ctx, private, namedByKey, state.NamedBy, diags)
	writePrivate(ctx, private, unlistedKey, nil, diags)
}

// setSyncStateAsPlanned is setSyncState for an apply that succeeds although users
// failed. Terraform then holds subs to its plan, so a new user who failed is
// null there, and one who could not be removed is remembered apart. The next
// refresh puts both right.
func (m *rosterModel) setSyncStateAsPlanned(ctx context.Context, state rostersync.State, private privateState, diags *diag.Diagnostics) {
	planned := m.Subs
	m.setSyncState(ctx, state, private, diags)
	if planned.IsUnknown() {
		return
	}
	subs, made := planned.Elements(), mapOf(m.Subs)
	for name, sub := range subs {
		if sub.IsUnknown() {
			subs[name] = stringOrNull(made[name])
		}
	}
	isPlanned := func(name string) bool { return subs[norm.NFC.String(name)] != nil }
	unlisted := maps.Clone(state.Subs)
	maps.DeleteFunc(unlisted, func(name, _ string) bool { return isPlanned(name) })
	m.Subs = types.MapValueMust(types.StringType, subs)
	if m.UniquePasswords.ValueBool() {
		maps.DeleteFunc(state.Passwords, func(name, _ string) bool { return !isPlanned(name) })
		m.Passwords = types.MapValueMust(types.StringType, mapValues(state.Passwords))
	}
	writePrivate(ctx, private, unlistedKey, unlisted, diags)
}
