package provider_test

import (
	"archive/zip"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestWriteOnlySecretsAreWrittenNowhere(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.Confidential()
	config := func(version int, more string) string {
		secrets := fmt.Sprintf("password_wo = var.password\npassword_wo_version = %d\nclient_secret_wo = var.secret\n", version)
		return `
			variable "password" { ephemeral = true }
			variable "secret" { ephemeral = true }
		` + c.Block(ann+secrets+more) + c.RosterBlock(secrets+`roster = "email\nbob@example.com"`)
	}
	w := c.Workspace()
	var written string
	run := func(password string, wantFailure bool) {
		t.Helper()
		w.Env = []string{"TF_LOG=TRACE", "TF_LOG_PATH=trace.log", "TF_VAR_password=" + password, "TF_VAR_secret=" + c.Secret}
		written += w.Do("plan", "-out", "saved.plan")
		out, err := w.Run(t.Context(), "apply", "saved.plan")
		Equal(t, err != nil, wantFailure)
		written += out + w.Read("terraform.tfstate")
		plan := Must(zip.OpenReader(filepath.Join(w.Dir, "saved.plan")))(t)
		defer plan.Close()
		for _, file := range plan.File {
			written += string(Must(io.ReadAll(Must(file.Open())(t)))(t))
		}
	}

	// The first create fails with an error that echoes the whole request, and cannot be undone.
	c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if r.Operation == "ConfirmSignUp" || (r.Operation == "AdminDeleteUser" && strings.Contains(r.Payload, "ann")) {
			Refuse(w, 400, "InvalidParameterException", r.Payload)
			return
		}
		next.ServeHTTP(w, r.Request)
	})
	w.Configure(config(1, ""))
	run(Password, true)
	Equal(t, w.Only().Status, "tainted")
	refusedCode := c.Code("ann")
	c.Intercept(nil)
	run(Password, false)
	run(newPassword, false)
	c.OK(c.SignIn("ann", Password))
	w.Configure(config(2, ""))
	run(newPassword, false)
	c.OK(c.SignIn("ann", newPassword))
	c.OK(c.SignIn("bob@example.com", newPassword))

	written += w.Read("trace.log")
	Contains(t, written, "Cognito request succeeded", "operation=ConfirmSignUp", "Roster progress", "(redacted)")
	Lacks(t, written, Password, newPassword, c.Secret, *c.Hash("ann"), `"`+refusedCode+`"`, `\"`+refusedCode+`\"`)
}

func TestMovingToAWriteOnlyPasswordClearsTheState(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	w.Configure(c.Block(ann + withPassword)).Apply()
	w.Configure(c.Block(ann + `password_wo = "` + newPassword + `"`)).Apply()
	Lacks(t, w.Read("terraform.tfstate"), Password, newPassword)
	c.OK(c.SignIn("ann", newPassword))
}

func TestAPassphraseIsAPassword(t *testing.T) {
	c := acctest.New(t)
	c.Attached().Configure(c.Block(ann + `password = "Correct horse 1!"`)).Apply()
	c.OK(c.SignIn("ann", "Correct horse 1!"))
}
