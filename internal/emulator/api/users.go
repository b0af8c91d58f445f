package api

// The requests and replies for reading, changing and deleting users.

// UserRef names one user of a pool.
type UserRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Username   string `json:"Username" shape:"Username,required"`
}

// AdminGetUserOutput is the reply to AdminGetUser.
type AdminGetUserOutput struct {
	Username             string      `json:"Username"`
	UserAttributes       []Attribute `json:"UserAttributes,omitzero"`
	UserCreateDate       Time        `json:"UserCreateDate,omitzero"`
	UserLastModifiedDate Time        `json:"UserLastModifiedDate,omitzero"`
	Enabled              bool        `json:"Enabled"`
	UserStatus           string      `json:"UserStatus,omitzero"`
	UserMFA
}

// ListUsersInput is the request of ListUsers.
type ListUsersInput struct {
	UserPoolID      string   `json:"UserPoolId" shape:"UserPoolId,required"`
	AttributesToGet []string `json:"AttributesToGet" shape:"SearchedAttributeNamesList"`
	Limit           int      `json:"Limit" shape:"QueryLimit"`
	PaginationToken string   `json:"PaginationToken" shape:"SearchPaginationToken"`
	Filter          string   `json:"Filter" shape:"UserFilter"`
}

// ListUsersOutput is the reply to ListUsers.
type ListUsersOutput struct {
	Users           []User `json:"Users,omitzero"`
	PaginationToken string `json:"PaginationToken,omitzero"`
}

// TokenRef names a user by an access token.
type TokenRef struct {
	AccessToken string `json:"AccessToken" shape:"TokenModel,required"`
}

// GetUserOutput is the reply to GetUser.
type GetUserOutput struct {
	Username       string      `json:"Username"`
	UserAttributes []Attribute `json:"UserAttributes"`
	UserMFA
}

// AdminUpdateUserAttributesInput is the request of AdminUpdateUserAttributes.
type AdminUpdateUserAttributesInput struct {
	UserPoolID     string            `json:"UserPoolId" shape:"UserPoolId,required"`
	Username       string            `json:"Username" shape:"Username,required"`
	UserAttributes []Attribute       `json:"UserAttributes" shape:",required"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// AdminDeleteUserAttributesInput is the request of AdminDeleteUserAttributes.
type AdminDeleteUserAttributesInput struct {
	UserPoolID         string   `json:"UserPoolId" shape:"UserPoolId,required"`
	Username           string   `json:"Username" shape:"Username,required"`
	UserAttributeNames []string `json:"UserAttributeNames" shape:"AttributeNameList,required"`
}

// UpdateUserAttributesInput is the request of UpdateUserAttributes.
type UpdateUserAttributesInput struct {
	UserAttributes []Attribute       `json:"UserAttributes" shape:",required"`
	AccessToken    string            `json:"AccessToken" shape:"TokenModel,required"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// UpdateUserAttributesOutput is the reply to UpdateUserAttributes.
type UpdateUserAttributesOutput struct {
	CodeDeliveryDetailsList []CodeDeliveryDetails `json:"CodeDeliveryDetailsList,omitzero"`
}

// DeleteUserAttributesInput is the request of DeleteUserAttributes.
type DeleteUserAttributesInput struct {
	UserAttributeNames []string `json:"UserAttributeNames" shape:"AttributeNameList,required"`
	AccessToken        string   `json:"AccessToken" shape:"TokenModel,required"`
}

// GetUserAttributeVerificationCodeInput is the request of GetUserAttributeVerificationCode.
type GetUserAttributeVerificationCodeInput struct {
	AccessToken    string            `json:"AccessToken" shape:"TokenModel,required"`
	AttributeName  string            `json:"AttributeName" shape:"AttributeName,required"`
	ClientMetadata map[string]string `json:"ClientMetadata" shape:"ClientMetadata"`
}

// VerifyUserAttributeInput is the request of VerifyUserAttribute.
type VerifyUserAttributeInput struct {
	AccessToken   string `json:"AccessToken" shape:"TokenModel,required"`
	AttributeName string `json:"AttributeName" shape:"AttributeName,required"`
	Code          string `json:"Code" shape:"ConfirmationCode,required"`
}
