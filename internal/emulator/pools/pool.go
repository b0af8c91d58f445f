package pools

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

const accountID = "123456789012"

// A pool's stored settings have been through normalize, so the blocks that it
// fills are never nil.
type pool struct {
	api.UserPool `json:"description"`
	// Factors holds what SetUserPoolMfaConfig sets beyond the description.
	Factors api.MFAConfig `json:"factors,omitzero"`

	Clients map[string]*client   `json:"-"`
	Groups  map[string]api.Group `json:"-"`
	index
}

func newPool() *pool {
	return &pool{
		Clients: map[string]*client{},
		Groups:  map[string]api.Group{},
		index:   index{byName: map[string]*user{}, bySub: map[string]*user{}},
	}
}

func (p *pool) region() string { return regionOf(p.ID) }

func regionOf(poolID string) string {
	region, _, _ := strings.Cut(poolID, "_")
	return region
}

func (p *pool) hasAlias(name string) bool     { return slices.Contains(p.AliasAttributes, name) }
func (p *pool) autoVerifies(name string) bool { return slices.Contains(p.AutoVerifiedAttributes, name) }
func (p *pool) hasOwnSender() bool            { return p.EmailConfiguration.EmailSendingAccount == "DEVELOPER" }

func (p *pool) verifiesBeforeUpdate(name string) bool {
	return p.UserAttributeUpdateSettings != nil && slices.Contains(p.UserAttributeUpdateSettings.AttributesRequireVerificationBeforeUpdate, name)
}

func (p *pool) describe() *api.PoolOutput {
	description := p.UserPool
	description.EstimatedNumberOfUsers = len(p.users)
	return &api.PoolOutput{UserPool: &description}
}

// copyOf returns a copy of a block, or an empty block for nil.
func copyOf[T any](block *T) *T {
	if block == nil {
		return new(T)
	}
	return new(*block)
}

// omitEmpty returns nil for a block with nothing set, which replies leave out.
func omitEmpty[T comparable](block *T) *T {
	if block == nil || *block == *new(T) {
		return nil
	}
	return block
}

// normalize checks a pool's description and fills in Cognito's defaults. It
// changes no block in place.
func normalize(d *api.UserPool) error {
	if len(d.AliasAttributes) > 0 && len(d.UsernameAttributes) > 0 {
		return api.InvalidParameter.New("Only one of the aliasAttributes or usernameAttributes can be set in a User Pool.")
	}
	if settings := d.UserAttributeUpdateSettings; settings != nil {
		for _, name := range settings.AttributesRequireVerificationBeforeUpdate {
			if !slices.Contains(d.AutoVerifiedAttributes, name) {
				return api.InvalidParameter.New("All attributes in AttributesRequireVerificationBeforeUpdate must exist in AutoVerifiedAttributes")
			}
		}
		if settings.AttributesRequireVerificationBeforeUpdate == nil {
			d.UserAttributeUpdateSettings = nil
		}
	}
	if len(d.UserPoolTags) > maxTags {
		return errTooManyTags
	}
	if len(d.UserPoolTags) == 0 {
		d.UserPoolTags = nil
	}
	d.ARN = cmp.Or(d.ARN, "arn:aws:cognito-idp:"+regionOf(d.ID)+":"+accountID+":userpool/"+d.ID)
	d.DeletionProtection = cmp.Or(d.DeletionProtection, "INACTIVE")
	d.MFAConfiguration = cmp.Or(d.MFAConfiguration, "OFF")
	d.UserPoolTier = cmp.Or(d.UserPoolTier, "ESSENTIALS")
	d.EmailConfiguration = copyOf(d.EmailConfiguration)
	d.EmailConfiguration.EmailSendingAccount = cmp.Or(d.EmailConfiguration.EmailSendingAccount, "COGNITO_DEFAULT")
	if d.AccountRecoverySetting != nil && len(d.AccountRecoverySetting.RecoveryMechanisms) == 0 {
		d.AccountRecoverySetting = nil
	}
	normalizePolicies(&d.PoolSettings)
	normalizeTemplates(&d.PoolSettings)
	return normalizeLambdas(&d.PoolSettings)
}

func normalizePolicies(s *api.PoolSettings) {
	s.AdminCreateUserConfig = copyOf(s.AdminCreateUserConfig)
	s.AdminCreateUserConfig.InviteMessageTemplate = omitEmpty(s.AdminCreateUserConfig.InviteMessageTemplate)

	s.Policies = copyOf(s.Policies)
	policy := copyOf(cmp.Or(s.Policies.PasswordPolicy,
		&api.PasswordPolicy{RequireUppercase: true, RequireLowercase: true, RequireNumbers: true, RequireSymbols: true}))
	policy.MinimumLength = cmp.Or(policy.MinimumLength, 8)
	policy.TemporaryPasswordValidityDays = cmp.Or(policy.TemporaryPasswordValidityDays, s.AdminCreateUserConfig.UnusedAccountValidityDays, 7)
	s.Policies.PasswordPolicy = policy
	s.AdminCreateUserConfig.UnusedAccountValidityDays = policy.TemporaryPasswordValidityDays
}

// normalizeTemplates reconciles the two places in which the API takes the
// verification messages.
func normalizeTemplates(s *api.PoolSettings) {
	t := copyOf(s.VerificationMessageTemplate)
	t.DefaultEmailOption = cmp.Or(t.DefaultEmailOption, "CONFIRM_WITH_CODE")
	t.EmailMessage = cmp.Or(t.EmailMessage, s.EmailVerificationMessage)
	t.EmailSubject = cmp.Or(t.EmailSubject, s.EmailVerificationSubject)
	t.SMSMessage = cmp.Or(t.SMSMessage, s.SMSVerificationMessage)
	s.VerificationMessageTemplate = t
}

func normalizeLambdas(s *api.PoolSettings) error {
	s.LambdaConfig = omitEmpty(s.LambdaConfig)
	if l := s.LambdaConfig; l != nil && l.PreTokenGenerationConfig != nil &&
		l.PreTokenGeneration != "" && l.PreTokenGeneration != l.PreTokenGenerationConfig.LambdaARN {
		return api.InvalidParameter.New("Cannot use PreTokenGenerationLambda and PreTokenGeneration with different Lambda function ARN's")
	}
	return nil
}
