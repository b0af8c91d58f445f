package settings

import (
	"cmp"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

func getUserPoolMFAConfig(t *txn.Tx, in *api.PoolRef) (api.MFAConfig, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return api.MFAConfig{}, err
	}
	return p.DescribeMFA(), nil
}

func setUserPoolMFAConfig(t *txn.Tx, in *api.SetUserPoolMFAConfigInput) (api.MFAConfig, error) {
	p, err := t.Pool(in.UserPoolID)
	if err != nil {
		return api.MFAConfig{}, err
	}
	next := p.UserPool
	next.MFAConfiguration = cmp.Or(in.MFAConfiguration, directory.MFAOff)
	sms := in.SMSMFAConfiguration
	if sms != nil {
		next.SMSConfiguration = cmp.Or(sms.SMSConfiguration, p.SMSConfiguration)
		next.SMSAuthenticationMessage = cmp.Or(sms.SMSAuthenticationMessage, p.SMSAuthenticationMessage)
	}
	switch off := next.MFAConfiguration == directory.MFAOff; {
	case off && (sms != nil || in.EmailMFAConfiguration != nil || in.SoftwareTokenMFAConfiguration != nil):
		return api.MFAConfig{}, api.InvalidParameter.New("Invalid MFA configuration given, can't turn off MFA and configure an MFA together")
	case !off && (sms == nil || next.SMSConfiguration == nil) && !directory.HasFactorBesideSMS(in.MFAConfig):
		return api.MFAConfig{}, api.InvalidParameter.New("Invalid MFA Configuration given. SMS MFA, Email MFA, or Software Token MFA must be enabled.")
	}
	if in.EmailMFAConfiguration != nil {
		if err := p.CheckEmailMFA(); err != nil {
			return api.MFAConfig{}, err
		}
	}
	if err := setPool(p, next, in.MFAConfig); err != nil {
		return api.MFAConfig{}, err
	}
	t.ModifyPool(p)
	return p.DescribeMFA(), nil
}
