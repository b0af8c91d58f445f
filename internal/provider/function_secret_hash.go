package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/function"

	"terraform-provider-cognito/internal/profile"
)

// secretHashFunction is provider::cognito::secret_hash.
type secretHashFunction struct{}

func (secretHashFunction) Metadata(_ context.Context, _ function.MetadataRequest, resp *function.MetadataResponse) {
	resp.Name = "secret_hash"
}

func (secretHashFunction) Definition(_ context.Context, _ function.DefinitionRequest, resp *function.DefinitionResponse) {
	resp.Definition = function.Definition{
		Summary:             "Computes a Cognito secret hash",
		MarkdownDescription: hashDescription + " Unlike the data source, it keeps nothing in state.",
		Parameters: []function.Parameter{
			function.StringParameter{Name: "username", MarkdownDescription: hashUsernameDescription},
			function.StringParameter{Name: "client_id", MarkdownDescription: hashClientDescription},
			function.StringParameter{Name: "client_secret", MarkdownDescription: hashSecretDescription},
		},
		Return: function.StringReturn{},
	}
}

func (secretHashFunction) Run(ctx context.Context, req function.RunRequest, resp *function.RunResponse) {
	var username, clientID, clientSecret string
	if resp.Error = req.Arguments.Get(ctx, &username, &clientID, &clientSecret); resp.Error != nil {
		return
	}
	for position, err := range []error{
		about("username", profile.UsernameLimit.Check(username)),
		about("client_id", profile.ClientIDLimit.Check(clientID)),
		about("client_secret", profile.ClientSecretLimit.Check(clientSecret)),
	} {
		if err != nil {
			resp.Error = function.NewArgumentFuncError(int64(position), err.Error())
			return
		}
	}
	resp.Error = resp.Result.Set(ctx, hashOrNone(username, clientID, clientSecret))
}
