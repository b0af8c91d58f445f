package provider_test

import (
	"fmt"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestASmallRosterInALargePoolCostsFewCalls(t *testing.T) {
	c := acctest.New(t)
	for n := range 1200 {
		name := fmt.Sprint("customer", n)
		c.OK(c.API.AdminCreateUser(t.Context(), &cip.AdminCreateUserInput{UserPoolId: &c.ID, Username: &name, MessageAction: "SUPPRESS"}))
		c.OK(c.Join(name, "testers"))
	}
	w := c.Attached().Configure(c.RosterBlock(byAdmin + `roster = "username,groups\nx,testers\ny,testers\nz,"`))
	w.Do("apply", "-auto-approve")

	// AdminGetUser is not among them, since it would bill the users as active.
	calls := c.CallsDuring(func() { w.Do("plan", "-detailed-exitcode") })
	Equal(t, calls, map[string]int{"ListUsers": 2 + 3, "AdminListGroupsForUser": 2})

	c.OK(c.Leave("x", "testers"))
	c.OK(c.Disable("y"))
	c.OK(c.Delete("z"))
	w.Do("apply", "-auto-approve", "-refresh-only")
	Equal(t, w.Only().Attributes.OutOfSync, []string{"x", "y", "z"})
}
