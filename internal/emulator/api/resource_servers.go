package api

// The requests and replies for resource servers.

// ResourceServerInput is the request of CreateResourceServer and UpdateResourceServer.
type ResourceServerInput struct {
	UserPoolID string                `json:"UserPoolId" shape:"UserPoolId,required"`
	Identifier string                `json:"Identifier" shape:"ResourceServerIdentifier,required"`
	Name       string                `json:"Name" shape:"ResourceServerName,required"`
	Scopes     []ResourceServerScope `json:"Scopes" shape:"ResourceServerScopeList"`
}

// ResourceServerOutput is a reply that holds one resource server.
type ResourceServerOutput struct {
	ResourceServer *ResourceServer `json:"ResourceServer,omitzero"`
}

// ResourceServerRef names a resource server.
type ResourceServerRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Identifier string `json:"Identifier" shape:"ResourceServerIdentifier,required"`
}

// ListResourceServersInput is the request of ListResourceServers.
type ListResourceServersInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	MaxResults int    `json:"MaxResults" shape:"ListResourceServersLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListResourceServersOutput is the reply to ListResourceServers.
type ListResourceServersOutput struct {
	ResourceServers []ResourceServer `json:"ResourceServers,omitzero"`
	NextToken       string           `json:"NextToken,omitzero"`
}

// ResourceServerScope is the API's ResourceServerScopeType.
type ResourceServerScope struct {
	ScopeName        string `json:"ScopeName,omitzero" shape:"ResourceServerScopeName,required"`
	ScopeDescription string `json:"ScopeDescription,omitzero" shape:"ResourceServerScopeDescription,required"`
}

// ResourceServer is the API's ResourceServerType.
type ResourceServer struct {
	UserPoolID string                `json:"UserPoolId,omitzero" shape:"UserPoolId"`
	Identifier string                `json:"Identifier,omitzero" shape:"ResourceServerIdentifier"`
	Name       string                `json:"Name,omitzero" shape:"ResourceServerName"`
	Scopes     []ResourceServerScope `json:"Scopes,omitzero" shape:"ResourceServerScopeList"`
}
