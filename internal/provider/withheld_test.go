package provider_test

import (
	"net/http"
	"slices"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// deny answers these operations as IAM does when no policy allows them.
func deny(c *acctest.Case, operations ...string) {
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if slices.Contains(operations, r.Operation) {
			Refuse(w, 400, "AccessDeniedException", "not authorized to perform cognito-idp:"+r.Operation)
			return
		}
		next.ServeHTTP(w, r.Request)
	})
}

// carefully gives the case a pool whose client may write only email and custom:tenant.
func carefully(c *acctest.Case) {
	c.Pool = c.NewPool(cip.CreateUserPoolInput{
		AutoVerifiedAttributes: VerifiesEmail, LambdaConfig: &types.LambdaConfigType{PostConfirmation: c.Lambda.Set("post", Responding(""))},
		Schema: []types.SchemaAttributeType{
			{Name: new("name"), Required: new(true)},
			{Name: new("role"), AttributeDataType: "String"},
			{Name: new("tenant"), AttributeDataType: "String"},
			{Name: new("plan"), AttributeDataType: "String", Mutable: new(false)},
			{Name: new("origin"), AttributeDataType: "String", Mutable: new(false), DeveloperOnlyAttribute: new(true)},
		},
	}).NewClient(cip.CreateUserPoolClientInput{WriteAttributes: []string{"email", "custom:tenant"}})
}

var whatIAMDenies = map[string][]string{
	"described": nil, "the pool not described": {"DescribeUserPool"}, "nothing described": {"DescribeUserPool", "DescribeUserPoolClient"},
}

func TestWhatTheClientMayNotWriteIsSetByTheAdminAPI(t *testing.T) {
	for name, denied := range whatIAMDenies {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			carefully(c)
			deny(c, denied...)
			out := c.Attached().Configure(c.Block(`
				username   = "ann"
				attributes = { email = "ann@example.com", name = "N", "custom:role" = "admin", "custom:tenant" = "acme" }`) +
				c.RosterBlock(`roster = "username,email,name,custom:role,custom:tenant\nbob,bob@example.com,N,admin,acme"`)).Apply()
			Contains(t, out, "signed up without custom:role, which the admin API then set", "triggers did not see")
			Equal(t, len(c.Lambda.Events()), 2)
			for _, event := range c.Lambda.Events() {
				seen := event.Request.UserAttributes
				Equal(t, []string{c.User(event.UserName).Attributes["custom:role"], seen["custom:role"], seen["custom:tenant"]}, []string{"admin", "", "acme"})
			}
		})
	}
}

func TestAnImmutableAttributeThatTheClientMayNotWriteNeedsAdminCreate(t *testing.T) {
	for name, denied := range whatIAMDenies {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			carefully(c)
			deny(c, denied...)
			w := c.Attached()
			config := func(attribute string) string {
				return `username = "ann"
					attributes = { email = "ann@example.com", name = "N", "` + attribute + `" = "x" }
				`
			}
			const cure = `confirmation_method = "admin_create"`
			for _, attribute := range []string{"dev:custom:origin", "custom:plan"} {
				w.Configure(c.Block(config(attribute))).Fails("apply", "can be set only as the user is made", "Next step: Use "+cure)
				Equal(t, c.Names(""), nil)
			}
			w.Configure(c.Block(config("dev:custom:origin") + cure)).Apply()
		})
	}
}
