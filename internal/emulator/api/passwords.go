package api

// The requests and replies for setting and recovering passwords.

// AdminSetUserPasswordInput is the request of AdminSetUserPassword.
type AdminSetUserPasswordInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Username   string `json:"Username" shape:"Username,required"`
	Password   string `json:"Password" shape:"Password,required"`
	Permanent  bool   `json:"Permanent"`
}

// ChangePasswordInput is the request of ChangePassword.
type ChangePasswordInput struct {
	PreviousPassword string `json:"PreviousPassword" shape:"Password"`
	ProposedPassword string `json:"ProposedPassword" shape:"Password,required"`
	AccessToken      string `json:"AccessToken" shape:"TokenModel,required"`
}

// ConfirmForgotPasswordInput is the request of ConfirmForgotPassword.
type ConfirmForgotPasswordInput struct {
	ClientID          string             `json:"ClientId" shape:"ClientId,required"`
	SecretHash        string             `json:"SecretHash" shape:"SecretHash"`
	Username          string             `json:"Username" shape:"Username,required"`
	ConfirmationCode  string             `json:"ConfirmationCode" shape:"ConfirmationCode,required"`
	Password          string             `json:"Password" shape:"Password,required"`
	AnalyticsMetadata *AnalyticsMetadata `json:"AnalyticsMetadata"`
	UserContextData   *UserContextData   `json:"UserContextData"`
	ClientMetadata    map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
}
