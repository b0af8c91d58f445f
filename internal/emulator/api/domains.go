package api

// The requests and replies for domains.

// DomainInput is the request of CreateUserPoolDomain and UpdateUserPoolDomain.
type DomainInput struct {
	Domain              string              `json:"Domain" shape:"Domain,required"`
	UserPoolID          string              `json:"UserPoolId" shape:"UserPoolId,required"`
	ManagedLoginVersion int                 `json:"ManagedLoginVersion"`
	CustomDomainConfig  *CustomDomainConfig `json:"CustomDomainConfig"`
}

// DomainOutput is the reply to both.
type DomainOutput struct {
	ManagedLoginVersion int    `json:"ManagedLoginVersion,omitzero"`
	CloudFrontDomain    string `json:"CloudFrontDomain,omitzero"`
}

// DescribeUserPoolDomainInput is the request of DescribeUserPoolDomain.
type DescribeUserPoolDomainInput struct {
	Domain string `json:"Domain" shape:"Domain,required"`
}

// DescribeUserPoolDomainOutput is the reply to DescribeUserPoolDomain.
type DescribeUserPoolDomainOutput struct {
	DomainDescription *DomainDescription `json:"DomainDescription,omitzero"`
}

// DeleteUserPoolDomainInput is the request of DeleteUserPoolDomain.
type DeleteUserPoolDomainInput struct {
	Domain     string `json:"Domain" shape:"Domain,required"`
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
}

// CustomDomainConfig is the API's CustomDomainConfigType.
type CustomDomainConfig struct {
	CertificateARN string `json:"CertificateArn,omitzero" shape:"Arn,required"`
}

// DomainDescription is the API's DomainDescriptionType.
type DomainDescription struct {
	UserPoolID             string              `json:"UserPoolId,omitzero" shape:"UserPoolId"`
	AWSAccountID           string              `json:"AWSAccountId,omitzero"`
	Domain                 string              `json:"Domain,omitzero" shape:"Domain"`
	S3Bucket               string              `json:"S3Bucket,omitzero"`
	CloudFrontDistribution string              `json:"CloudFrontDistribution,omitzero" shape:"String"`
	Version                string              `json:"Version,omitzero"`
	Status                 string              `json:"Status,omitzero"`
	CustomDomainConfig     *CustomDomainConfig `json:"CustomDomainConfig,omitzero"`
	ManagedLoginVersion    int                 `json:"ManagedLoginVersion,omitzero"`
}
