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
