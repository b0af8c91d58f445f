package directory

import (
	"cmp"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// NormalizePool checks a pool's description and fills in Cognito's defaults. It
// changes no block in place.
func NormalizePool(d *api.UserPool) error {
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
	if d.UserPoolTags == nil {
		d.UserPoolTags = map[string]string{}
	}
	if d.SMSConfiguration != nil {
		d.SMSConfiguration = CopyOf(d.SMSConfiguration)
		d.SMSConfiguration.SNSRegion = cmp.Or(d.SMSConfiguration.SNSRegion, regionOf(d.ID))
	}
	d.ARN = cmp.Or(d.ARN, "arn:aws:cognito-idp:"+regionOf(d.ID)+":"+accountID+":userpool/"+d.ID)
	d.DeletionProtection = cmp.Or(d.DeletionProtection, "INACTIVE")
	d.MFAConfiguration = cmp.Or(d.MFAConfiguration, "OFF")
	d.UserPoolTier = cmp.Or(d.UserPoolTier, "ESSENTIALS")
	d.EmailConfiguration = CopyOf(d.EmailConfiguration)
	d.EmailConfiguration.EmailSendingAccount = cmp.Or(d.EmailConfiguration.EmailSendingAccount, "COGNITO_DEFAULT")
	if d.AccountRecoverySetting != nil && len(d.AccountRecoverySetting.RecoveryMechanisms) == 0 {
		d.AccountRecoverySetting = nil
	}
	normalizePolicies(&d.PoolSettings)
	normalizeTemplates(&d.PoolSettings)
	return normalizeLambdas(&d.PoolSettings)
}

func normalizePolicies(s *api.PoolSettings) {
	s.AdminCreateUserConfig = CopyOf(s.AdminCreateUserConfig)
	s.AdminCreateUserConfig.InviteMessageTemplate = omitEmpty(s.AdminCreateUserConfig.InviteMessageTemplate)

	s.Policies = CopyOf(s.Policies)
	policy := CopyOf(cmp.Or(s.Policies.PasswordPolicy,
		&api.PasswordPolicy{RequireUppercase: true, RequireLowercase: true, RequireNumbers: true, RequireSymbols: true}))
	policy.MinimumLength = cmp.Or(policy.MinimumLength, 8)
	policy.TemporaryPasswordValidityDays = cmp.Or(policy.TemporaryPasswordValidityDays, s.AdminCreateUserConfig.UnusedAccountValidityDays, 7)
	s.Policies.PasswordPolicy = policy
	if len(CopyOf(s.Policies.SignInPolicy).AllowedFirstAuthFactors) == 0 {
		s.Policies.SignInPolicy = &api.SignInPolicy{AllowedFirstAuthFactors: []string{"PASSWORD"}}
	}
	s.AdminCreateUserConfig.UnusedAccountValidityDays = policy.TemporaryPasswordValidityDays
}

// normalizeTemplates reconciles the two places in which the API takes the
// verification messages.
func normalizeTemplates(s *api.PoolSettings) {
	t := CopyOf(s.VerificationMessageTemplate)
	t.DefaultEmailOption = cmp.Or(t.DefaultEmailOption, "CONFIRM_WITH_CODE")
	t.EmailMessage = cmp.Or(t.EmailMessage, s.EmailVerificationMessage)
	t.EmailSubject = cmp.Or(t.EmailSubject, s.EmailVerificationSubject)
	t.SMSMessage = cmp.Or(t.SMSMessage, s.SMSVerificationMessage)
	s.VerificationMessageTemplate = t
	s.EmailVerificationMessage, s.EmailVerificationSubject, s.SMSVerificationMessage = t.EmailMessage, t.EmailSubject, t.SMSMessage
}

func normalizeLambdas(s *api.PoolSettings) error {
	s.LambdaConfig = CopyOf(s.LambdaConfig)
	if l := s.LambdaConfig; l.PreTokenGenerationConfig != nil &&
		l.PreTokenGeneration != "" && l.PreTokenGeneration != l.PreTokenGenerationConfig.LambdaARN {
		return api.InvalidParameter.New("Cannot use PreTokenGenerationLambda and PreTokenGeneration with different Lambda function ARN's")
	}
	return nil
}

const maxTags = 50

var errTooManyTags = api.InvalidParameter.New("A user pool can have at most %d tags.", maxTags)
