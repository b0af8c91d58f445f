package provider_test

import (
	"net/http"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// refusing answers with an error every call whose operation has the prefix.
func refusing(prefix string, status int, exception, message string) Interceptor {
	return func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation != "" && strings.HasPrefix(r.Operation, prefix) {
			Refuse(w, status, exception, message)
			return
		}
		next.ServeHTTP(w, r.Request)
	}
}

func TestAClientThatCannotBeCheckedSignsNobodyUp(t *testing.T) {
	c := acctest.New(t)
	other := c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.ClientID = other.ClientID
	c.Intercept(refusing("DescribeUserPoolClient", http.StatusInternalServerError, "InternalErrorException", "Internal server error."))
	c.Attached().Configure(c.Block(ann)+c.RosterBlock(`roster = "email\nbob@example.com"`)).
		Fails("apply", "Cannot create Cognito user ", "Cannot create Cognito users", "DescribeUserPoolClient failed")
	Equal(t, other.Names(""), nil)
}

func TestAPoolThatStillHasItsKeysIsNotGone(t *testing.T) {
	for name, operations := range map[string]string{"another account's key": "", "a group's error that speaks of the pool": "ListUsersInGroup"} {
		t.Run(name, func(t *testing.T) {
			c := acctest.New(t)
			w := c.Attached().Configure(c.Block(ann) + c.RosterBlock(`roster = "email,groups\nbob@example.com,admins"`))
			w.Apply()
			before := w.State()

			c.Intercept(refusing(operations, http.StatusBadRequest, "ResourceNotFoundException", "User pool "+c.ID+" does not exist."))
			w.Fails("apply", "still serves its public keys", "same account")
			if operations == "" {
				_, err := w.Run(t.Context(), "destroy", "-auto-approve", "-refresh=false")
				Fails(t, err, "still serves its public keys")
			}
			for i, instance := range w.State() {
				Equal(t, instance.Attributes.Password, before[i].Attributes.Password)
			}
			Equal(t, len(w.State()), 2)
		})
	}
}

func TestAnotherRegionsEndpointCannotSayThatAPoolIsGone(t *testing.T) {
	c := acctest.New(t)
	c.Provider += `region = "eu-west-1"`
	hcl := c.Block(ann) + c.RosterBlock(`roster = "email\nbob@example.com"`)
	w := c.Workspace().Configure(hcl)
	w.Env = []string{"AWS_ACCESS_KEY_ID=test", "AWS_SECRET_ACCESS_KEY=test"}
	w.Apply()
	c.Intercept(func(w http.ResponseWriter, r *Request, _ http.Handler) {
		if strings.HasPrefix(r.URL.Path, "/_emulator") {
			http.NotFound(w, r.Request)
			return
		}
		Refuse(w, http.StatusNotFound, "ResourceNotFoundException", "User pool "+c.ID+" does not exist.")
	})
	w.Fails("apply", "is in us-east-1, but the provider's region is eu-west-1")
	Equal(t, len(w.State()), 2)
}

func TestAClientOfAnotherPoolThatMayNotBeCheckedStopsTheRoster(t *testing.T) {
	c := acctest.New(t)
	other := c.NewPool(cip.CreateUserPoolInput{AutoVerifiedAttributes: VerifiesEmail})
	c.ClientID = other.ClientID
	c.Intercept(refusing("DescribeUserPoolClient", http.StatusBadRequest, "AccessDeniedException", "no"))
	c.Attached().Configure(c.RosterBlock(byAdmin+rowsWithEmails("u", 20))).Fails("apply", "Argument: client_id", "19 untried")
	Equal(t, len(other.Names("")), 1)
}

func TestARostersAdviceDoesNotLeadToSelfService(t *testing.T) {
	c := acctest.New(t)
	c.Intercept(refusing("AdminGetUser", http.StatusBadRequest, "AccessDeniedException", "no"))
	Lacks(t, c.Attached().Configure(rosterOf(c, "test", "", "ann")).Fails("apply", "IAM policy"), "self_service")
}
