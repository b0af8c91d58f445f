package roster

import (
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

// importHeader is what GetCSVHeader gives for a pool with two attributes of its own.
const importHeader = "profile,address,birthdate,gender,preferred_username,updated_at,website,picture,phone_number,phone_number_verified," +
	"zoneinfo,locale,email,email_verified,given_name,family_name,middle_name,name,nickname,custom:tenantId,dev:custom:tier," +
	"cognito:mfa_enabled,cognito:username,password_hash"

func TestAnEmptyPasswordHashIsPassedOver(t *testing.T) {
	for _, file := range [][]byte{
		[]byte(importHeader + "\n" + strings.Repeat(",", 21) + "FALSE,ann,"),
		[]byte(importHeader + "\n" + strings.Repeat(",", 21) + "FALSE,ann"),
		[]byte("Password Hash;username\n\" \";ann"),
		[]byte(`[{"username":"ann","password_hash":""}]`),
		[]byte(`{"username":"ann","password_hash":null,"Attributes":[{"Name":"password_hash","Value":""}]}`),
		newBook(t, []any{"cognito:username", "password_hash"}, []any{"ann"}).bytes(),
	} {
		Equal(t, Must(read(t, Options{}, file))(t), []Row{userWith("ann")})
	}
}

func TestAPasswordHashIsRefusedAndGoesNoFurther(t *testing.T) {
	const argon = "$argon2id$v=19$m=65536,t=3,p=4$SECRET$SECRET"
	files := append(inEveryFormat(t, "password_hash", "SECRET"),
		[]byte("cognito:username,password_hash,enabled,email\nann,"+argon),
		[]byte("cognito:username,password_hash\nann,"+argon),
		[]byte("cognito:username,name,cognito:mfa_enabled,password_hash\nann,FALSE,$2b$10$SECRET"),
		[]byte("cognito:username,name,password_hash,email\nann,Roe,,$2b$10$SECRET"),
		[]byte("cognito:username,password_hash\nann,,SECRET"),
	)
	for _, file := range files {
		text, _, err := Options{}.decode(file)
		Fails(t, err, "password_hash", "set password")
		Lacks(t, err.Error()+text.Content, "SECRET")
	}

	ignoring := Options{Ignore: []string{"password_hash"}}
	text, rows, err := ignoring.decode([]byte("cognito:username,password_hash\nann," + strings.ReplaceAll(argon, ",", `\,`)))
	Equal(t, Must(rows, err)(t), []Row{userWith("ann")})
	Lacks(t, text.Content, "SECRET")
	// Its commas carry this hash into columns that are not ignored.
	text, _, err = ignoring.decode([]byte("cognito:username,password_hash,name,nickname\nann," + argon))
	Fails(t, err, "line 2, column 4", "outside the column password_hash")
	Lacks(t, err.Error()+text.Content, "SECRET")

	_, err = Options{Columns: map[string]string{"password_hash": "custom:hash"}}.Parse("username,password_hash\nann,SECRET")
	Fails(t, err, "set password")
}
