package trigger

import "encoding/json"

// SignInRequest is the part that the requests of a sign-in's events share.
type SignInRequest struct {
	Request
	// UserNotFound is given only by a client that hides who exists.
	UserNotFound *bool `json:"userNotFound,omitempty"`
}

// PreAuthenticationRequest is the request of a pre authentication event.
type PreAuthenticationRequest struct {
	SignInRequest
	ValidationData map[string]string `json:"validationData"`
}

// PostAuthenticationRequest is the request of a post authentication event.
type PostAuthenticationRequest struct {
	Request
	NewDeviceUsed bool `json:"newDeviceUsed"`
}

// MigrationRequest is the request of a user migration event.
type MigrationRequest struct {
	Password       string            `json:"password,omitempty"`
	ValidationData map[string]string `json:"validationData"`
	ClientMetadata map[string]string `json:"clientMetadata,omitempty"`
}

// MigrationResponse is the response of a user migration event.
type MigrationResponse struct {
	UserAttributes         Texts    `json:"userAttributes"`
	FinalUserStatus        *string  `json:"finalUserStatus"`
	MessageAction          *string  `json:"messageAction"`
	DesiredDeliveryMediums []string `json:"desiredDeliveryMediums"`
	ForceAliasCreation     *bool    `json:"forceAliasCreation"`
	EnableSMSMFA           *bool    `json:"enableSMSMFA"`
}

// A Round is one answered challenge of a custom flow.
type Round struct {
	ChallengeName     string  `json:"challengeName"`
	ChallengeResult   bool    `json:"challengeResult"`
	ChallengeMetadata *string `json:"challengeMetadata"`
}

// DefineRequest is the request of a define auth challenge event.
type DefineRequest struct {
	SignInRequest
	Session []Round `json:"session"`
}

// DefineResponse is the response of a define auth challenge event.
type DefineResponse struct {
	ChallengeName      *string `json:"challengeName"`
	IssueTokens        *bool   `json:"issueTokens"`
	FailAuthentication *bool   `json:"failAuthentication"`
}

// CreateRequest is the request of a create auth challenge event.
type CreateRequest struct {
	DefineRequest
	ChallengeName string `json:"challengeName"`
}

// CreateResponse is the response of a create auth challenge event.
type CreateResponse struct {
	Public   Texts   `json:"publicChallengeParameters"`
	Private  Texts   `json:"privateChallengeParameters"`
	Metadata *string `json:"challengeMetadata"`
}

// VerifyRequest is the request of a verify auth challenge response event.
type VerifyRequest struct {
	SignInRequest
	Private Texts  `json:"privateChallengeParameters"`
	Answer  string `json:"challengeAnswer"`
}

// VerifyResponse is the response of a verify auth challenge response event.
type VerifyResponse struct {
	AnswerCorrect *bool `json:"answerCorrect"`
}

// Texts is a map of strings, in which functions often put a number or true.
type Texts map[string]string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Texts) UnmarshalJSON(data []byte) error {
	var values map[string]json.RawMessage
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*t = Texts{}
	for name, value := range values {
		text := string(value)
		switch value[0] {
		case 'n':
			continue
		case '"', '{', '[':
			if err := json.Unmarshal(value, &text); err != nil {
				return err
			}
		}
		(*t)[name] = text
	}
	return nil
}
