package api

// The requests and replies for groups and their members.

// GroupInput is the request of CreateGroup and UpdateGroup.
type GroupInput struct {
	GroupName   string  `json:"GroupName" shape:"GroupName,required"`
	UserPoolID  string  `json:"UserPoolId" shape:"UserPoolId,required"`
	Description *string `json:"Description" shape:"Description"`
	RoleARN     string  `json:"RoleArn" shape:"Arn"`
	Precedence  *int    `json:"Precedence" shape:"Precedence"`
}

// GroupOutput is a reply that holds one group.
type GroupOutput struct {
	Group *Group `json:"Group,omitzero"`
}

// GroupRef names a group.
type GroupRef struct {
	GroupName  string `json:"GroupName" shape:"GroupName,required"`
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
}

// ListGroupsInput is the request of ListGroups.
type ListGroupsInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Limit      int    `json:"Limit" shape:"QueryLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListGroupsOutput is the reply to ListGroups.
type ListGroupsOutput struct {
	Groups    []Group `json:"Groups,omitzero"`
	NextToken string  `json:"NextToken,omitzero"`
}

// MembershipRef names a user and a group.
type MembershipRef struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Username   string `json:"Username" shape:"Username,required"`
	GroupName  string `json:"GroupName" shape:"GroupName,required"`
}

// AdminListGroupsForUserInput is the request of AdminListGroupsForUser.
type AdminListGroupsForUserInput struct {
	Username   string `json:"Username" shape:"Username,required"`
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	Limit      int    `json:"Limit" shape:"QueryLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListUsersInGroupInput is the request of ListUsersInGroup.
type ListUsersInGroupInput struct {
	UserPoolID string `json:"UserPoolId" shape:"UserPoolId,required"`
	GroupName  string `json:"GroupName" shape:"GroupName,required"`
	Limit      int    `json:"Limit" shape:"QueryLimit"`
	NextToken  string `json:"NextToken" shape:"PaginationKey"`
}

// ListUsersInGroupOutput is the reply to ListUsersInGroup.
type ListUsersInGroupOutput struct {
	Users     []User `json:"Users,omitzero"`
	NextToken string `json:"NextToken,omitzero"`
}

// Group is the API's GroupType.
type Group struct {
	GroupName        string `json:"GroupName,omitzero" shape:"GroupName"`
	UserPoolID       string `json:"UserPoolId,omitzero" shape:"UserPoolId"`
	Description      string `json:"Description,omitzero" shape:"Description"`
	RoleARN          string `json:"RoleArn,omitzero" shape:"Arn"`
	Precedence       *int   `json:"Precedence,omitzero" shape:"Precedence"`
	LastModifiedDate Time   `json:"LastModifiedDate,omitzero"`
	CreationDate     Time   `json:"CreationDate,omitzero"`
}
