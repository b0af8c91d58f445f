package api

// The requests and replies for threat protection and log delivery.

// SetRiskConfigurationInput is the request of SetRiskConfiguration.
type SetRiskConfigurationInput struct {
	UserPoolID                              string                                   `json:"UserPoolId" shape:"UserPoolId,required"`
	ClientID                                string                                   `json:"ClientId" shape:"ClientId"`
	CompromisedCredentialsRiskConfiguration *CompromisedCredentialsRiskConfiguration `json:"CompromisedCredentialsRiskConfiguration"`
	AccountTakeoverRiskConfiguration        *AccountTakeoverRiskConfiguration        `json:"AccountTakeoverRiskConfiguration"`
	RiskExceptionConfiguration              *RiskExceptionConfiguration              `json:"RiskExceptionConfiguration"`
}

// RiskConfigurationOutput is a reply that holds one risk configuration.
type RiskConfigurationOutput struct {
	RiskConfiguration *RiskConfiguration `json:"RiskConfiguration,omitzero"`
}

// LogDeliveryConfiguration is the request of SetLogDeliveryConfiguration, and what it sets.
type LogDeliveryConfiguration struct {
	UserPoolID        string             `json:"UserPoolId" shape:"UserPoolId,required"`
	LogConfigurations []LogConfiguration `json:"LogConfigurations" shape:"LogConfigurationList,required"`
}

// CompromisedCredentialsRiskConfiguration is the API's CompromisedCredentialsRiskConfigurationType.
type CompromisedCredentialsRiskConfiguration struct {
	EventFilter []string                       `json:"EventFilter,omitzero" shape:"EventFilters"`
	Actions     *CompromisedCredentialsActions `json:"Actions,omitzero" shape:",required"`
}

// AccountTakeoverRiskConfiguration is the API's AccountTakeoverRiskConfigurationType.
type AccountTakeoverRiskConfiguration struct {
	NotifyConfiguration *NotifyConfiguration    `json:"NotifyConfiguration,omitzero"`
	Actions             *AccountTakeoverActions `json:"Actions,omitzero" shape:",required"`
}

// RiskExceptionConfiguration is the API's RiskExceptionConfigurationType.
type RiskExceptionConfiguration struct {
	BlockedIPRangeList []string `json:"BlockedIPRangeList,omitzero" shape:"BlockedIPRangeList"`
	SkippedIPRangeList []string `json:"SkippedIPRangeList,omitzero" shape:"SkippedIPRangeList"`
}

// RiskConfiguration is the API's RiskConfigurationType.
type RiskConfiguration struct {
	UserPoolID                              string                                   `json:"UserPoolId,omitzero"`
	ClientID                                string                                   `json:"ClientId,omitzero"`
	CompromisedCredentialsRiskConfiguration *CompromisedCredentialsRiskConfiguration `json:"CompromisedCredentialsRiskConfiguration,omitzero"`
	AccountTakeoverRiskConfiguration        *AccountTakeoverRiskConfiguration        `json:"AccountTakeoverRiskConfiguration,omitzero"`
	RiskExceptionConfiguration              *RiskExceptionConfiguration              `json:"RiskExceptionConfiguration,omitzero"`
	LastModifiedDate                        Time                                     `json:"LastModifiedDate,omitzero"`
}

// LogConfiguration is the API's LogConfigurationType.
type LogConfiguration struct {
	LogLevel                    string                       `json:"LogLevel,omitzero" shape:"LogLevel,required"`
	EventSource                 string                       `json:"EventSource,omitzero" shape:"EventSourceName,required"`
	CloudWatchLogsConfiguration *CloudWatchLogsConfiguration `json:"CloudWatchLogsConfiguration,omitzero"`
	S3Configuration             *S3Configuration             `json:"S3Configuration,omitzero"`
	FirehoseConfiguration       *FirehoseConfiguration       `json:"FirehoseConfiguration,omitzero"`
}

// CompromisedCredentialsActions is the API's CompromisedCredentialsActionsType.
type CompromisedCredentialsActions struct {
	EventAction string `json:"EventAction,omitzero" shape:"CompromisedCredentialsEventAction,required"`
}

// NotifyConfiguration is the API's NotifyConfigurationType.
type NotifyConfiguration struct {
	From          string       `json:"From,omitzero" shape:"String"`
	ReplyTo       string       `json:"ReplyTo,omitzero" shape:"String"`
	SourceARN     string       `json:"SourceArn,omitzero" shape:"Arn,required"`
	BlockEmail    *NotifyEmail `json:"BlockEmail,omitzero"`
	NoActionEmail *NotifyEmail `json:"NoActionEmail,omitzero"`
	MFAEmail      *NotifyEmail `json:"MfaEmail,omitzero"`
}

// AccountTakeoverActions is the API's AccountTakeoverActionsType.
type AccountTakeoverActions struct {
	LowAction    *AccountTakeoverAction `json:"LowAction,omitzero"`
	MediumAction *AccountTakeoverAction `json:"MediumAction,omitzero"`
	HighAction   *AccountTakeoverAction `json:"HighAction,omitzero"`
}

// CloudWatchLogsConfiguration is the API's CloudWatchLogsConfigurationType.
type CloudWatchLogsConfiguration struct {
	LogGroupARN string `json:"LogGroupArn,omitzero" shape:"Arn"`
}

// S3Configuration is the API's S3ConfigurationType.
type S3Configuration struct {
	BucketARN string `json:"BucketArn,omitzero" shape:"S3Arn"`
}

// FirehoseConfiguration is the API's FirehoseConfigurationType.
type FirehoseConfiguration struct {
	StreamARN string `json:"StreamArn,omitzero" shape:"Arn"`
}

// NotifyEmail is the API's NotifyEmailType.
type NotifyEmail struct {
	Subject  string `json:"Subject,omitzero" shape:"EmailNotificationSubject,required"`
	HTMLBody string `json:"HtmlBody,omitzero" shape:"EmailNotificationBody"`
	TextBody string `json:"TextBody,omitzero" shape:"EmailNotificationBody"`
}

// AccountTakeoverAction is the API's AccountTakeoverActionType.
type AccountTakeoverAction struct {
	Notify      bool   `json:"Notify" shape:",required"`
	EventAction string `json:"EventAction,omitzero" shape:"AccountTakeoverEventAction,required"`
}

// LogDeliveryOutput is a reply that holds the log delivery configuration.
type LogDeliveryOutput struct {
	LogDeliveryConfiguration LogDeliveryConfiguration `json:"LogDeliveryConfiguration"`
}
