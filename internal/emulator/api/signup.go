package api

// The requests and replies for sign-up and confirmation.

// SignUpInput is the request of SignUp.
type SignUpInput struct {
	ClientID          string             `json:"ClientId" shape:"ClientId,required"`
	SecretHash        string             `json:"SecretHash" shape:"SecretHash"`
	Username          string             `json:"Username" shape:"Username,required"`
	Password          string             `json:"Password" shape:"Password,blank"`
	UserAttributes    []Attribute        `json:"UserAttributes"`
	ValidationData    []Attribute        `json:"ValidationData"`
	AnalyticsMetadata *AnalyticsMetadata `json:"AnalyticsMetadata"`
	UserContextData   *UserContextData   `json:"UserContextData"`
	ClientMetadata    map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
}

// SignUpOutput is the reply to SignUp.
type SignUpOutput struct {
	UserConfirmed       bool                 `json:"UserConfirmed"`
	CodeDeliveryDetails *CodeDeliveryDetails `json:"CodeDeliveryDetails,omitzero"`
	UserSub             string               `json:"UserSub"`
	Session             string               `json:"Session,omitzero"`
}

// ConfirmSignUpOutput is the reply to ConfirmSignUp.
type ConfirmSignUpOutput struct {
	Session string `json:"Session,omitzero"`
}

// ConfirmSignUpInput is the request of ConfirmSignUp.
type ConfirmSignUpInput struct {
	ClientID           string             `json:"ClientId" shape:"ClientId,required"`
	SecretHash         string             `json:"SecretHash" shape:"SecretHash"`
	Username           string             `json:"Username" shape:"Username,required"`
	ConfirmationCode   string             `json:"ConfirmationCode" shape:"ConfirmationCode,required"`
	ForceAliasCreation bool               `json:"ForceAliasCreation"`
	AnalyticsMetadata  *AnalyticsMetadata `json:"AnalyticsMetadata"`
	UserContextData    *UserContextData   `json:"UserContextData"`
	ClientMetadata     map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
	Session            string             `json:"Session" shape:"Session"`
}

// SendCodeInput is the request of ResendConfirmationCode and ForgotPassword.
type SendCodeInput struct {
	ClientID          string             `json:"ClientId" shape:"ClientId,required"`
	SecretHash        string             `json:"SecretHash" shape:"SecretHash"`
	UserContextData   *UserContextData   `json:"UserContextData"`
	Username          string             `json:"Username" shape:"Username,required"`
	AnalyticsMetadata *AnalyticsMetadata `json:"AnalyticsMetadata"`
	ClientMetadata    map[string]string  `json:"ClientMetadata" shape:"ClientMetadata"`
}

// DeliveryOutput is a reply that says where a code went.
type DeliveryOutput struct {
	CodeDeliveryDetails *CodeDeliveryDetails `json:"CodeDeliveryDetails,omitzero"`
}

// TriggeringUserRef names a user in an admin call that runs a trigger.
type TriggeringUserRef struct {
	UserPoolID     string            `json:"UserPoolId" shape:"UserPoolId,required"`
	Username       string            `json:"Username" shape:"Username,required"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// AdminCreateUserInput is the request of AdminCreateUser.
type AdminCreateUserInput struct {
	UserPoolID             string            `json:"UserPoolId" shape:"UserPoolId,required"`
	Username               string            `json:"Username" shape:"Username,required"`
	UserAttributes         []Attribute       `json:"UserAttributes"`
	ValidationData         []Attribute       `json:"ValidationData"`
	TemporaryPassword      string            `json:"TemporaryPassword" shape:"Password"`
	ForceAliasCreation     bool              `json:"ForceAliasCreation"`
	MessageAction          string            `json:"MessageAction" shape:"MessageAction"`
	DesiredDeliveryMediums []string          `json:"DesiredDeliveryMediums" shape:"DeliveryMediumList"`
	ClientMetadata         map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// AdminCreateUserOutput is the reply to AdminCreateUser.
type AdminCreateUserOutput struct {
	User *User `json:"User,omitzero"`
}

// Attribute is the API's AttributeType.
type Attribute struct {
	Name  string `json:"Name,omitzero" shape:"AttributeName,required"`
	Value string `json:"Value" shape:"AttributeValue"`
}

// AnalyticsMetadata is the API's AnalyticsMetadataType.
type AnalyticsMetadata struct {
	AnalyticsEndpointID string `json:"AnalyticsEndpointId,omitzero" shape:"String"`
}

// UserContextData is the API's UserContextDataType.
type UserContextData struct {
	IPAddress   string `json:"IpAddress,omitzero" shape:"String"`
	EncodedData string `json:"EncodedData,omitzero" shape:"String"`
}

// CodeDeliveryDetails is the API's CodeDeliveryDetailsType.
type CodeDeliveryDetails struct {
	Destination    string `json:"Destination,omitzero"`
	DeliveryMedium string `json:"DeliveryMedium,omitzero"`
	AttributeName  string `json:"AttributeName,omitzero"`
}

// User is the API's UserType.
type User struct {
	Username             string      `json:"Username,omitzero"`
	Attributes           []Attribute `json:"Attributes,omitzero"`
	UserCreateDate       Time        `json:"UserCreateDate,omitzero"`
	UserLastModifiedDate Time        `json:"UserLastModifiedDate,omitzero"`
	Enabled              bool        `json:"Enabled"`
	UserStatus           string      `json:"UserStatus,omitzero"`
}
