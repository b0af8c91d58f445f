package api

// The requests and replies for user pools and their tags.

// PoolSettings holds what UpdateUserPool replaces.
type PoolSettings struct {
	Policies                    *UserPoolPolicy              `json:"Policies,omitzero"`
	DeletionProtection          string                       `json:"DeletionProtection,omitzero" shape:"DeletionProtection"`
	LambdaConfig                *LambdaConfig                `json:"LambdaConfig,omitzero"`
	AutoVerifiedAttributes      []string                     `json:"AutoVerifiedAttributes,omitzero" shape:"VerifiedAttributesList"`
	SMSVerificationMessage      string                       `json:"SmsVerificationMessage,omitzero" shape:"SmsVerificationMessage"`
	EmailVerificationMessage    string                       `json:"EmailVerificationMessage,omitzero" shape:"EmailVerificationMessage"`
	EmailVerificationSubject    string                       `json:"EmailVerificationSubject,omitzero" shape:"EmailVerificationSubject"`
	VerificationMessageTemplate *VerificationMessageTemplate `json:"VerificationMessageTemplate,omitzero"`
	SMSAuthenticationMessage    string                       `json:"SmsAuthenticationMessage,omitzero" shape:"SmsVerificationMessage"`
	UserAttributeUpdateSettings *UserAttributeUpdateSettings `json:"UserAttributeUpdateSettings,omitzero"`
	MFAConfiguration            string                       `json:"MfaConfiguration,omitzero" shape:"UserPoolMfa"`
	DeviceConfiguration         *DeviceConfiguration         `json:"DeviceConfiguration,omitzero"`
	EmailConfiguration          *EmailConfiguration          `json:"EmailConfiguration,omitzero"`
	SMSConfiguration            *SMSConfiguration            `json:"SmsConfiguration,omitzero"`
	UserPoolTags                map[string]string            `json:"UserPoolTags,omitzero" shape:"UserPoolTags"`
	AdminCreateUserConfig       *AdminCreateUserConfig       `json:"AdminCreateUserConfig,omitzero"`
	UserPoolAddOns              *UserPoolAddOns              `json:"UserPoolAddOns,omitzero"`
	AccountRecoverySetting      *AccountRecoverySetting      `json:"AccountRecoverySetting,omitzero"`
	UserPoolTier                string                       `json:"UserPoolTier,omitzero" shape:"UserPoolTier"`
}

// CreateUserPoolInput is the request of CreateUserPool.
type CreateUserPoolInput struct {
	PoolName              string                 `json:"PoolName" shape:"UserPoolName,required"`
	AliasAttributes       []string               `json:"AliasAttributes" shape:"AliasAttributesList"`
	UsernameAttributes    []string               `json:"UsernameAttributes" shape:"UsernameAttributesList"`
	Schema                []SchemaAttribute      `json:"Schema" shape:"SchemaAttributesList"`
	UsernameConfiguration *UsernameConfiguration `json:"UsernameConfiguration"`
	PoolSettings
}

// PoolOutput is a reply that holds one pool.
type PoolOutput struct {
	UserPool *UserPool `json:"UserPool,omitzero"`
}

// UpdateUserPoolInput is the request of UpdateUserPool.
type UpdateUserPoolInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	PoolName   string `json:"PoolName" shape:"UserPoolName"`
	PoolSettings
}

// PoolRef names a pool.
type PoolRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
}

// ListUserPoolsInput is the request of ListUserPools.
type ListUserPoolsInput struct {
	NextToken  string `json:"NextToken" shape:"PoolPaginationKey"`
	MaxResults int    `json:"MaxResults" shape:"PoolQueryLimit,required"`
}

// ListUserPoolsOutput is the reply to ListUserPools.
type ListUserPoolsOutput struct {
	UserPools []UserPoolDescription `json:"UserPools,omitzero"`
	NextToken string                `json:"NextToken,omitzero"`
}

// AddCustomAttributesInput is the request of AddCustomAttributes.
type AddCustomAttributesInput struct {
	UserPoolID       string            `json:"UserPoolId" shape:"UserPoolId,required"`
	CustomAttributes []SchemaAttribute `json:"CustomAttributes" shape:"CustomAttributesList,required"`
}

// MFAConfig is a pool's MFA configuration.
type MFAConfig struct {
	SMSMFAConfiguration           *SMSMFAConfig           `json:"SmsMfaConfiguration,omitzero"`
	SoftwareTokenMFAConfiguration *SoftwareTokenMFAConfig `json:"SoftwareTokenMfaConfiguration,omitzero"`
	EmailMFAConfiguration         *EmailMFAConfig         `json:"EmailMfaConfiguration,omitzero"`
	MFAConfiguration              string                  `json:"MfaConfiguration,omitzero" shape:"UserPoolMfa"`
	WebAuthnConfiguration         *WebAuthnConfiguration  `json:"WebAuthnConfiguration,omitzero"`
}

// SetUserPoolMFAConfigInput is the request of SetUserPoolMfaConfig.
type SetUserPoolMFAConfigInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	MFAConfig
}

// TagResourceInput is the request of TagResource.
type TagResourceInput struct {
	ResourceARN string            `json:"ResourceArn" shape:"Arn,required"`
	Tags        map[string]string `json:"Tags" shape:"UserPoolTags,required"`
}

// UntagResourceInput is the request of UntagResource.
type UntagResourceInput struct {
	ResourceARN string   `json:"ResourceArn" shape:"Arn,required"`
	TagKeys     []string `json:"TagKeys" shape:"UserPoolTagsList,required"`
}

// ResourceRef names a pool by its ARN.
type ResourceRef struct {
	ResourceARN string `json:"ResourceArn" shape:"Arn,required"`
}

// ListTagsForResourceOutput is the reply to ListTagsForResource.
type ListTagsForResourceOutput struct {
	Tags map[string]string `json:"Tags,omitzero"`
}

// GetSigningCertificateOutput is the reply to GetSigningCertificate.
type GetSigningCertificateOutput struct {
	Certificate string `json:"Certificate,omitzero"`
}
