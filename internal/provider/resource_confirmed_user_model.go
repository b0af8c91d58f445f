package provider

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

type userModel struct {
	signUpArguments
	Username            types.String `tfsdk:"username"`
	SecretHash          types.String `tfsdk:"secret_hash"`
	Attributes          types.Map    `tfsdk:"attributes"`
	Groups              types.Set    `tfsdk:"groups"`
	Enabled             types.Bool   `tfsdk:"enabled"`
	ValidationData      types.Map    `tfsdk:"validation_data"`
	AnalyticsEndpointID types.String `tfsdk:"analytics_endpoint_id"`
	UserContextData     types.Object `tfsdk:"user_context_data"`

	ID              types.String `tfsdk:"id"`
	Sub             types.String `tfsdk:"sub"`
	TOTPSecret      types.String `tfsdk:"totp_secret"`
	Status          types.String `tfsdk:"status"`
	CognitoUsername types.String `tfsdk:"cognito_username"`
}

// imported reports whether a state came from an import or a move, and has not
// met its configuration yet. Nothing else lacks the required client_id.
func (m *userModel) imported() bool { return m.ClientID.IsNull() }

func (m *userModel) selfService(conn *connection) bool {
	return conn.selfService() || m.UserPoolID.IsNull()
}

func (m *userModel) identity() account.Identity {
	id := account.Identity{
		Name: m.CognitoUsername.ValueString(), Sub: m.Sub.ValueString(), PoolID: m.UserPoolID.ValueString(),
		MayBeUnconfirmed: m.Status.ValueString() == account.Unconfirmed,
	}
	// Self-service learns the pool from a token, and keeps it in the ID.
	learned, _, _ := strings.Cut(m.ID.ValueString(), "/")
	if id.PoolID == "" && learned != m.ClientID.ValueString() && profile.PoolIDLimit.Check(learned) == nil {
		id.PoolID = learned
	}
	return id
}

// claim returns a claim on the state's user.
func (m *userModel) claim(intent ownership.Intent) []ownership.Claim {
	spec := m.spec(nil)
	return []ownership.Claim{spec.Claim(intent, m.identity())}
}

// knowsLogin reports whether a configuration's values say yet how to reach the user.
func (m *userModel) knowsLogin(conn *connection) bool {
	if !m.selfService(conn) {
		return known(m.UserPoolID)
	}
	return !slices.ContainsFunc([]types.String{m.UserPoolID, m.ClientID, m.ClientSecret, m.SecretHash, m.Password}, types.String.IsUnknown)
}

// managed returns the attributes and groups that are ours to change. Those
// that an import has only looked at are not.
func (m *userModel) managed() profile.Profile {
	if m.imported() {
		return profile.Profile{Enabled: m.Enabled.ValueBool()}
	}
	return profile.Profile{Attributes: mapOf(m.Attributes), Groups: sortedStringsOf(m.Groups), Enabled: m.Enabled.ValueBool(), MFA: m.factor()}
}

func (m *userModel) spec(conn *connection) account.Spec {
	spec := m.signUpArguments.spec(conn)
	spec.Username, spec.SecretHash = m.Username.ValueString(), m.SecretHash.ValueString()
	spec.Profile, spec.SelfService = m.managed(), m.selfService(conn)
	spec.TOTPSecret, spec.OnSecret = m.TOTPSecret.ValueString(), func(secret string) { m.TOTPSecret = stringOrNull(secret) }
	if m.imported() {
		spec.OnDestroy = account.Retain // the configuration's has not been seen
	}
	spec.ValidationData = mapOf(m.ValidationData)
	spec.AnalyticsEndpointID = m.AnalyticsEndpointID.ValueString()
	device := m.UserContextData.Attributes()
	encodedData, _ := device["encoded_data"].(types.String)
	ipAddress, _ := device["ip_address"].(types.String)
	spec.EncodedData, spec.IPAddress = encodedData.ValueString(), ipAddress.ValueString()
	return spec
}

// noteOnDestroy puts a plan's on_destroy in the prior state, which is what an
// update that fails leaves for a destroy to go by.
func (m *userModel) noteOnDestroy(plan *userModel, conn *connection) {
	m.OnDestroy = plan.OnDestroy
	if m.selfService(conn) && plan.OnDestroy.ValueString() == string(account.Disable) {
		m.OnDestroy = types.StringValue(string(account.Retain))
	}
}

// differsInCognito reports whether the move from prior to this plan needs any call, the password apart.
func (m *userModel) differsInCognito(prior *userModel) bool {
	from, to := prior.managed(), m.managed()
	return prior.imported() || m.Sub.IsUnknown() || !m.Status.Equal(prior.Status) || (prior.UserPoolID.IsNull() && !m.UserPoolID.IsNull()) ||
		m.dropsPassword(&prior.signUpArguments) || m.TOTPSecret.IsUnknown() || (to.MFA != "" && from.MFA != to.MFA) ||
		from.Enabled != to.Enabled || !maps.Equal(from.Attributes, to.Attributes) || !slices.Equal(from.Groups, to.Groups)
}

// setComputed records who the user is.
func (m *userModel) setComputed(u *account.User) {
	if !known(m.ID) || (u.PoolID != "" && m.identity().PoolID == "") {
		m.ID = types.StringValue(cmp.Or(u.PoolID, m.ClientID.ValueString()) + "/" + m.Username.ValueString())
	}
	m.Sub, m.CognitoUsername, m.Status = stringOrNull(u.Sub), stringOrNull(u.Name), types.StringValue(u.Status)
}

// setProfile records what the user has. It keeps what is null in the
// configuration null, so that the next plan is empty.
func (m *userModel) setProfile(p profile.Profile) {
	m.Enabled, m.MFA = types.BoolValue(p.Enabled), stringOrNull(string(p.MFA))
	if !m.Attributes.IsNull() || len(p.Attributes) > 0 {
		values := mapValues(p.Attributes)
		for name, old := range m.Attributes.Elements() {
			if old.IsNull() && values[name] == nil {
				values[name] = old
			}
		}
		m.Attributes = types.MapValueMust(types.StringType, values)
	}
	if !m.Groups.IsNull() || len(p.Groups) > 0 {
		m.Groups = types.SetValueMust(types.StringType, stringValues(p.Groups))
	}
}
