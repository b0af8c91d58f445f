package roster

import (
	"fmt"
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestEveryUnknownKeyIsNamedOnce(t *testing.T) {
	const realm = `{"realm":"staff","users":[
		{"id":"1","username":"ann","totp":false,"attributes":{"dept":["sales"],"locale":["en"]},"credentials":[{"value":"SECRET"}],"name":{"a":1},"notBefore":0},
		{"id":"2","username":"bob","password":"SECRET","groups":[7],"email":"a@example.com","mail":"b@example.com","realmRoles":["a"]},
		7,
		{"Username":"cy","Attributes":[3,{"Other":[1]},{"Name":"tier","Value":"SECRET"},{"Value":["SECRET"],"Name":"zone"}],"access":{"view":true}}
	],"clients":[]}`
	_, err := Parse(realm)
	Fails(t, err, `line 2, column 4: the key "id"`, "name must be a string", "each of groups", "email appears twice", "must be an array of objects", "a Name and a Value")
	for _, key := range []string{"realm", "id", "totp", "dept", "credentials", "notBefore", "password", "realmRoles", "access", "clients"} {
		Equal(t, strings.Count(err.Error(), fmt.Sprintf("the key %q", key)), 1)
	}
	Contains(t, err.Error(), `the attribute "tier"`, `the attribute "zone"`)
	Lacks(t, err.Error(), "SECRET")
}

func TestUnknownColumnsAreAllListedHoweverManyOtherProblemsThereAre(t *testing.T) {
	header, lines := "username", strings.Repeat(`{"username":"ann"}`+"\n", 30)
	for n := range 40 {
		header += fmt.Sprint(",extra", n)
		lines += fmt.Sprintf(`{"extra%d":1}`+"\n", n)
	}
	for _, text := range []string{header, lines} {
		_, err := Parse(text)
		Fails(t, err, `"extra0" is not`, `"extra39" is not`)
		Lacks(t, err.Error(), "username is empty")
	}
}

func TestAnAttributeCanBeAListOfOneValue(t *testing.T) {
	o := Options{Columns: map[string]string{"dept": "custom:dept"}}
	Equal(t, Must(o.Parse(`{"username":"ann","attributes":{"dept":["sales"],"locale":[]}}`))(t), []Row{userWith("ann", "custom:dept", "sales")})
	_, err := o.Parse(`{"username":"ann","attributes":{"dept":["sales","support"]}}`)
	Fails(t, err, "custom:dept has several values")
}
