package directory

import (
	"cmp"

	"terraform-provider-cognito/internal/emulator/api"
)

// NormalizePool fills in Cognito's defaults. It changes no block in place.
func NormalizePool(d *api.UserPool) {
	if CopyOf(d.UserAttributeUpdateSettings).AttributesRequireVerificationBeforeUpdate == nil {
		d.UserAttributeUpdateSettings = nil
	}
	if d.UserPoolTags == nil {
		d.UserPoolTags = map[string]string{}
	}
	if d.SMSConfiguration != nil {
		d.SMSConfiguration = CopyOf(d.SMSConfiguration)
		d.SMSConfiguration.SNSRegion = cmp.Or(d.SMSConfiguration.SNSRegion, regionOf(d.ID))
	}
	d.ARN = cmp.Or(d.ARN, "arn:aws:cognito-idp:"+regionOf(d.ID)+":"+api.AccountID+":userpool/"+d.ID)
	d.DeletionProtection = cmp.Or(d.DeletionProtection, "INACTIVE")
	d.MFAConfiguration = cmp.Or(d.MFAConfiguration, MFAOff)
	d.UserPoolTier = cmp.Or(d.UserPoolTier, "ESSENTIALS")
	d.EmailConfiguration = CopyOf(d.EmailConfiguration)
	d.EmailConfiguration.EmailSendingAccount = cmp.Or(d.EmailConfiguration.EmailSendingAccount, "COGNITO_DEFAULT")
	if d.AccountRecoverySetting != nil && len(d.AccountRecoverySetting.RecoveryMechanisms) == 0 {
		d.AccountRecoverySetting = nil
	}
	normalizePolicies(&d.PoolSettings)
	normalizeTemplates(&d.PoolSettings)
	d.LambdaConfig = CopyOf(d.LambdaConfig)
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
		s.Policies.SignInPolicy = &api.SignInPolicy{AllowedFirstAuthFactors: []string{PasswordFactor}}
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
