package settings

import (
	"crypto/rand"
	"regexp"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/txn"
)

// fixedID is the pool tag, and the start of the client name, that chooses an ID.
// LocalStack has the same.
const fixedID = "_custom_id_"

func newPoolID(t *txn.Tx, tags map[string]string) (string, error) {
	id, fixed := tags[fixedID]
	if !fixed {
		return t.Caller.Region + "_" + rand.Text()[:9], nil
	}
	return id, checkFixedID(id, "UserPoolId", "us-east-1_MyPool1", t.FindPool(id) != nil)
}

func newClientID(t *txn.Tx, name string) (string, error) {
	id, fixed := strings.CutPrefix(name, fixedID+":")
	if !fixed {
		return strings.ToLower(rand.Text()), nil
	}
	return id, checkFixedID(id, "ClientId", "myclient1", t.FindClient(id) != nil)
}

func checkFixedID(id, shape, example string, taken bool) error {
	switch s := api.Shapes[shape]; {
	case len(id) > s.Max || !regexp.MustCompile(`^`+s.Pattern+`$`).MatchString(id):
		return api.InvalidParameter.New("The %s %q is no %s. Give one such as %s.", fixedID, id, shape, example)
	case taken:
		return api.InvalidParameter.New("The %s %s is taken. Delete what has it, or give another.", fixedID, id)
	}
	return nil
}
