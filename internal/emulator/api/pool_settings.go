package api

// The description of a pool and the blocks of its settings.

// UserPoolPolicy is the API's UserPoolPolicyType.
type UserPoolPolicy struct {
	PasswordPolicy *PasswordPolicy `json:"PasswordPolicy,omitzero"`
	SignInPolicy   *SignInPolicy   `json:"SignInPolicy,omitzero"`
}

// LambdaConfig is the API's LambdaConfigType.
type LambdaConfig struct {
	PreSignUp                   string                           `json:"PreSignUp,omitzero" shape:"Arn"`
	CustomMessage               string                           `json:"CustomMessage,omitzero" shape:"Arn"`
	PostConfirmation            string                           `json:"PostConfirmation,omitzero" shape:"Arn"`
	PreAuthentication           string                           `json:"PreAuthentication,omitzero" shape:"Arn"`
	PostAuthentication          string                           `json:"PostAuthentication,omitzero" shape:"Arn"`
	DefineAuthChallenge         string                           `json:"DefineAuthChallenge,omitzero" shape:"Arn"`
	CreateAuthChallenge         string                           `json:"CreateAuthChallenge,omitzero" shape:"Arn"`
	VerifyAuthChallengeResponse string                           `json:"VerifyAuthChallengeResponse,omitzero" shape:"Arn"`
	PreTokenGeneration          string                           `json:"PreTokenGeneration,omitzero" shape:"Arn"`
	UserMigration               string                           `json:"UserMigration,omitzero" shape:"Arn"`
	PreTokenGenerationConfig    *PreTokenGenerationVersionConfig `json:"PreTokenGenerationConfig,omitzero"`
	CustomSMSSender             *CustomSMSLambdaVersionConfig    `json:"CustomSMSSender,omitzero"`
	CustomEmailSender           *CustomEmailLambdaVersionConfig  `json:"CustomEmailSender,omitzero"`
	KMSKeyID                    string                           `json:"KMSKeyID,omitzero" shape:"Arn"`
	InboundFederation           *InboundFederationLambda         `json:"InboundFederation,omitzero"`
}

// VerificationMessageTemplate is the API's VerificationMessageTemplateType.
type VerificationMessageTemplate struct {
	SMSMessage         string `json:"SmsMessage,omitzero" shape:"SmsVerificationMessage"`
	EmailMessage       string `json:"EmailMessage,omitzero" shape:"EmailVerificationMessage"`
	EmailSubject       string `json:"EmailSubject,omitzero" shape:"EmailVerificationSubject"`
	EmailMessageByLink string `json:"EmailMessageByLink,omitzero" shape:"EmailVerificationMessageByLink"`
	EmailSubjectByLink string `json:"EmailSubjectByLink,omitzero" shape:"EmailVerificationSubjectByLink"`
	DefaultEmailOption string `json:"DefaultEmailOption,omitzero" shape:"DefaultEmailOption"`
}

// UserAttributeUpdateSettings is the API's UserAttributeUpdateSettingsType.
type UserAttributeUpdateSettings struct {
	AttributesRequireVerificationBeforeUpdate []string `json:"AttributesRequireVerificationBeforeUpdate,omitzero" shape:"AttributesRequireVerificationBeforeUpdate"`
}

// DeviceConfiguration is the API's DeviceConfigurationType.
type DeviceConfiguration struct {
	ChallengeRequiredOnNewDevice     bool `json:"ChallengeRequiredOnNewDevice"`
	DeviceOnlyRememberedOnUserPrompt bool `json:"DeviceOnlyRememberedOnUserPrompt"`
}

// EmailConfiguration is the API's EmailConfigurationType.
type EmailConfiguration struct {
	SourceARN           string `json:"SourceArn,omitzero" shape:"Arn"`
	ReplyToEmailAddress string `json:"ReplyToEmailAddress,omitzero" shape:"EmailAddress"`
	EmailSendingAccount string `json:"EmailSendingAccount,omitzero" shape:"EmailSendingAccount"`
	From                string `json:"From,omitzero" shape:"String"`
	ConfigurationSet    string `json:"ConfigurationSet,omitzero" shape:"SESConfigurationSet"`
}

// SMSConfiguration is the API's SmsConfigurationType.
type SMSConfiguration struct {
	SNSCallerARN string `json:"SnsCallerArn,omitzero" shape:"Arn,required"`
	ExternalID   string `json:"ExternalId,omitzero" shape:"String"`
	SNSRegion    string `json:"SnsRegion,omitzero" shape:"RegionCode"`
}

// AdminCreateUserConfig is the API's AdminCreateUserConfigType.
type AdminCreateUserConfig struct {
	AllowAdminCreateUserOnly  bool             `json:"AllowAdminCreateUserOnly"`
	UnusedAccountValidityDays int              `json:"UnusedAccountValidityDays,omitzero" shape:"AdminCreateUserUnusedAccountValidityDays"`
	InviteMessageTemplate     *MessageTemplate `json:"InviteMessageTemplate,omitzero"`
}

// UserPoolAddOns is the API's UserPoolAddOnsType.
type UserPoolAddOns struct {
	AdvancedSecurityMode            string                           `json:"AdvancedSecurityMode,omitzero" shape:"AdvancedSecurityMode,required"`
	AdvancedSecurityAdditionalFlows *AdvancedSecurityAdditionalFlows `json:"AdvancedSecurityAdditionalFlows,omitzero"`
}

// AccountRecoverySetting is the API's AccountRecoverySettingType.
type AccountRecoverySetting struct {
	RecoveryMechanisms []RecoveryOption `json:"RecoveryMechanisms,omitzero" shape:"RecoveryMechanisms"`
}

// AttributeRules holds the type and constraints of a schema attribute.
type AttributeRules struct {
	AttributeDataType          string                      `json:"AttributeDataType,omitzero" shape:"AttributeData"`
	DeveloperOnlyAttribute     bool                        `json:"DeveloperOnlyAttribute"`
	Mutable                    *bool                       `json:"Mutable,omitzero"`
	Required                   bool                        `json:"Required"`
	NumberAttributeConstraints *NumberAttributeConstraints `json:"NumberAttributeConstraints,omitzero"`
	StringAttributeConstraints *StringAttributeConstraints `json:"StringAttributeConstraints,omitzero"`
}

// SchemaAttribute is the API's SchemaAttributeType.
type SchemaAttribute struct {
	Name string `json:"Name,omitzero" shape:"CustomAttributeName"`
	AttributeRules
}

// UsernameConfiguration is the API's UsernameConfigurationType.
type UsernameConfiguration struct {
	CaseSensitive bool `json:"CaseSensitive" shape:",required"`
}

// UserPool is the API's UserPoolType.
type UserPool struct {
	ID                     string                 `json:"Id,omitzero" shape:"UserPoolId"`
	Name                   string                 `json:"Name,omitzero" shape:"UserPoolName"`
	Status                 string                 `json:"Status,omitzero" shape:"Status"`
	LastModifiedDate       Time                   `json:"LastModifiedDate,omitzero"`
	CreationDate           Time                   `json:"CreationDate,omitzero"`
	SchemaAttributes       []PoolAttribute        `json:"SchemaAttributes,omitzero" shape:"SchemaAttributesList"`
	AliasAttributes        []string               `json:"AliasAttributes,omitzero" shape:"AliasAttributesList"`
	UsernameAttributes     []string               `json:"UsernameAttributes,omitzero" shape:"UsernameAttributesList"`
	EstimatedNumberOfUsers int                    `json:"EstimatedNumberOfUsers" shape:"Integer"`
	Domain                 string                 `json:"Domain,omitzero" shape:"Domain"`
	CustomDomain           string                 `json:"CustomDomain,omitzero" shape:"Domain"`
	UsernameConfiguration  *UsernameConfiguration `json:"UsernameConfiguration,omitzero"`
	ARN                    string                 `json:"Arn,omitzero" shape:"Arn"`
	PoolSettings
}

// UserPoolDescription is the API's UserPoolDescriptionType.
type UserPoolDescription struct {
	ID               string        `json:"Id,omitzero"`
	Name             string        `json:"Name,omitzero"`
	LambdaConfig     *LambdaConfig `json:"LambdaConfig,omitzero"`
	Status           string        `json:"Status,omitzero"`
	LastModifiedDate Time          `json:"LastModifiedDate,omitzero"`
	CreationDate     Time          `json:"CreationDate,omitzero"`
}

// SMSMFAConfig is the API's SmsMfaConfigType.
type SMSMFAConfig struct {
	SMSAuthenticationMessage string            `json:"SmsAuthenticationMessage,omitzero" shape:"SmsVerificationMessage"`
	SMSConfiguration         *SMSConfiguration `json:"SmsConfiguration,omitzero"`
}

// SoftwareTokenMFAConfig is the API's SoftwareTokenMfaConfigType.
type SoftwareTokenMFAConfig struct {
	Enabled bool `json:"Enabled"`
}

// EmailMFAConfig is the API's EmailMfaConfigType.
type EmailMFAConfig struct {
	Message string `json:"Message,omitzero" shape:"EmailMfaMessage"`
	Subject string `json:"Subject,omitzero" shape:"EmailMfaSubject"`
}

// WebAuthnConfiguration is the API's WebAuthnConfigurationType.
type WebAuthnConfiguration struct {
	RelyingPartyID      string `json:"RelyingPartyId,omitzero" shape:"RelyingPartyId"`
	UserVerification    string `json:"UserVerification,omitzero" shape:"UserVerification"`
	FactorConfiguration string `json:"FactorConfiguration,omitzero" shape:"WebAuthnFactorConfiguration"`
}

// PasswordPolicy is the API's PasswordPolicyType.
type PasswordPolicy struct {
	MinimumLength                 int  `json:"MinimumLength,omitzero" shape:"PasswordPolicyMinLength"`
	RequireUppercase              bool `json:"RequireUppercase"`
	RequireLowercase              bool `json:"RequireLowercase"`
	RequireNumbers                bool `json:"RequireNumbers"`
	RequireSymbols                bool `json:"RequireSymbols"`
	PasswordHistorySize           int  `json:"PasswordHistorySize,omitzero" shape:"PasswordHistorySize"`
	TemporaryPasswordValidityDays int  `json:"TemporaryPasswordValidityDays,omitzero" shape:"TemporaryPasswordValidityDays"`
}

// SignInPolicy is the API's SignInPolicyType.
type SignInPolicy struct {
	AllowedFirstAuthFactors []string `json:"AllowedFirstAuthFactors,omitzero" shape:"AllowedFirstAuthFactorsList"`
}

// PreTokenGenerationVersionConfig is the API's PreTokenGenerationVersionConfigType.
type PreTokenGenerationVersionConfig struct {
	LambdaVersion string `json:"LambdaVersion,omitzero" shape:"PreTokenGenerationLambdaVersion,required"`
	LambdaARN     string `json:"LambdaArn,omitzero" shape:"Arn,required"`
}

// CustomSMSLambdaVersionConfig is the API's CustomSMSLambdaVersionConfigType.
type CustomSMSLambdaVersionConfig struct {
	LambdaVersion string `json:"LambdaVersion,omitzero" shape:"CustomSMSSenderLambdaVersion,required"`
	LambdaARN     string `json:"LambdaArn,omitzero" shape:"Arn,required"`
}

// CustomEmailLambdaVersionConfig is the API's CustomEmailLambdaVersionConfigType.
type CustomEmailLambdaVersionConfig struct {
	LambdaVersion string `json:"LambdaVersion,omitzero" shape:"CustomEmailSenderLambdaVersion,required"`
	LambdaARN     string `json:"LambdaArn,omitzero" shape:"Arn,required"`
}

// InboundFederationLambda is the API's InboundFederationLambdaType.
type InboundFederationLambda struct {
	LambdaVersion string `json:"LambdaVersion,omitzero" shape:"InboundFederationLambdaVersion,required"`
	LambdaARN     string `json:"LambdaArn,omitzero" shape:"Arn,required"`
}

// MessageTemplate is the API's MessageTemplateType.
type MessageTemplate struct {
	SMSMessage   string `json:"SMSMessage,omitzero" shape:"SmsInviteMessage"`
	EmailMessage string `json:"EmailMessage,omitzero" shape:"EmailInviteMessage"`
	EmailSubject string `json:"EmailSubject,omitzero" shape:"EmailVerificationSubject"`
}

// AdvancedSecurityAdditionalFlows is the API's AdvancedSecurityAdditionalFlowsType.
type AdvancedSecurityAdditionalFlows struct {
	CustomAuthMode string `json:"CustomAuthMode,omitzero" shape:"AdvancedSecurityEnabledMode"`
}

// RecoveryOption is the API's RecoveryOptionType.
type RecoveryOption struct {
	Priority int    `json:"Priority,omitzero" shape:"Priority,required"`
	Name     string `json:"Name,omitzero" shape:"RecoveryOptionName,required"`
}

// NumberAttributeConstraints is the API's NumberAttributeConstraintsType.
type NumberAttributeConstraints struct {
	MinValue string `json:"MinValue,omitzero" shape:"String"`
	MaxValue string `json:"MaxValue,omitzero" shape:"String"`
}

// StringAttributeConstraints is the API's StringAttributeConstraintsType.
type StringAttributeConstraints struct {
	MinLength string `json:"MinLength,omitzero" shape:"String"`
	MaxLength string `json:"MaxLength,omitzero" shape:"String"`
}

// PoolAttribute is a schema attribute as a pool describes it: under its full
// name, which may be longer than a name that CreateUserPool takes.
type PoolAttribute struct {
	Name string `json:"Name" shape:"AttributeName,required"`
	AttributeRules
}
