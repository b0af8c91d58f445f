package api

// The requests and replies for a user's factors.

// AssociateSoftwareTokenInput is the request of AssociateSoftwareToken.
type AssociateSoftwareTokenInput struct {
	AccessToken string `json:"AccessToken" shape:"TokenModel"`
	Session     string `json:"Session" shape:"Session"`
}

// AssociateSoftwareTokenOutput is the reply to AssociateSoftwareToken.
type AssociateSoftwareTokenOutput struct {
	SecretCode string `json:"SecretCode"`
	Session    string `json:"Session,omitzero"`
}

// VerifySoftwareTokenInput is the request of VerifySoftwareToken.
type VerifySoftwareTokenInput struct {
	AccessToken        string `json:"AccessToken" shape:"TokenModel"`
	Session            string `json:"Session" shape:"Session"`
	UserCode           string `json:"UserCode" shape:"SoftwareTokenMFAUserCode,required"`
	FriendlyDeviceName string `json:"FriendlyDeviceName" shape:"String"`
}

// VerifySoftwareTokenOutput is the reply to VerifySoftwareToken.
type VerifySoftwareTokenOutput struct {
	Status  string `json:"Status"`
	Session string `json:"Session,omitzero"`
}

// MFASettings is what a request wants of one factor.
type MFASettings struct {
	Enabled      bool `json:"Enabled"`
	PreferredMFA bool `json:"PreferredMfa"`
}

// MFAPreference is what the two operations that set one share.
type MFAPreference struct {
	SMSMFASettings           *MFASettings `json:"SMSMfaSettings"`
	SoftwareTokenMFASettings *MFASettings `json:"SoftwareTokenMfaSettings"`
	EmailMFASettings         *MFASettings `json:"EmailMfaSettings"`
	WebAuthnMFASettings      *MFASettings `json:"WebAuthnMfaSettings"`
}

// SetUserMFAPreferenceInput is the request of SetUserMFAPreference.
type SetUserMFAPreferenceInput struct {
	MFAPreference
	TokenRef
}

// AdminSetUserMFAPreferenceInput is the request of AdminSetUserMFAPreference.
type AdminSetUserMFAPreferenceInput struct {
	MFAPreference
	UserRef
}

// UserMFA is the part of a reply that gives a user's second factors.
type UserMFA struct {
	PreferredMFASetting string   `json:"PreferredMfaSetting,omitzero"`
	UserMFASettingList  []string `json:"UserMFASettingList,omitempty"`
}

// AuthFactorsOutput is the reply to GetUserAuthFactors and its admin form.
type AuthFactorsOutput struct {
	Username                  string   `json:"Username"`
	ConfiguredUserAuthFactors []string `json:"ConfiguredUserAuthFactors"`
	UserMFA
}

// CompleteWebAuthnRegistrationInput is the request of CompleteWebAuthnRegistration.
type CompleteWebAuthnRegistrationInput struct {
	TokenRef
	Credential Document `json:"Credential" shape:",required"`
}

// ListWebAuthnCredentialsInput is the request of ListWebAuthnCredentials.
type ListWebAuthnCredentialsInput struct {
	TokenRef
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
	MaxResults int    `json:"MaxResults" shape:"WebAuthnCredentialsQueryLimit"`
}

// ListWebAuthnCredentialsOutput is the reply to ListWebAuthnCredentials.
type ListWebAuthnCredentialsOutput struct {
	Credentials []Empty `json:"Credentials"`
}
