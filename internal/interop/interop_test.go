//go:build interop

package interop

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/tools/daemon"
	"terraform-provider-cognito/internal/tools/tfcli"
)

func TestMain(m *testing.M) { acctest.Main(m) }

var anyCredentials = []string{"AWS_ACCESS_KEY_ID=test", "AWS_SECRET_ACCESS_KEY=test", "AWS_DEFAULT_REGION=us-east-1"}

func subcommand(t *testing.T, flags ...string) *Pool {
	t.Helper()
	_, p := acctest.Subcommand(t, flags...)
	return p
}

// run runs a program whose AWS endpoint is the emulator, and returns what it printed.
func run(t *testing.T, e *Emulator, argv ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), argv[0], argv[1:]...)
	cmd.Env = append(append(os.Environ(), anyCredentials...), "AWS_ENDPOINT_URL="+e.URL)
	cmd.Env = slices.DeleteFunc(cmd.Env, func(entry string) bool { return strings.HasSuffix(entry, "=") })
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", argv, err, out)
	}
	return string(out)
}

func TestTheAWSCLI(t *testing.T) {
	t.Parallel()
	p := subcommand(t)
	aws := func(args string) string { return run(t, p.Emulator, strings.Fields("aws cognito-idp "+args)...) }
	who := " --client-id " + p.ClientID + " --username ann"
	Contains(t, aws("sign-up"+who+" --password "+Password+" --user-attributes Name=email,Value=ann@example.com"), `"Destination": "a***@e***"`)
	aws("confirm-sign-up" + who + " --confirmation-code " + p.Code("ann"))
	Equal(t, p.User("ann").Status, "CONFIRMED")

	// What the CLI prints seeds another emulator, which then describes the same.
	var seeds []string
	describing := []string{"describe-user-pool", "describe-user-pool-client --client-id " + p.Confidential().ClientID, "list-groups"}
	p.OK(p.Delete("ann"))
	var printed []string
	for _, command := range describing {
		printed = append(printed, aws(command+" --user-pool-id "+p.ID))
		seeds = append(seeds, "--seed", File(t, "seed.json", printed[len(printed)-1]))
	}
	p = subcommand(t, seeds...)
	for i, command := range describing {
		Equal(t, aws(command+" --user-pool-id "+p.ID), printed[i])
	}
}

func TestCopyingAPoolsUsers(t *testing.T) {
	for kind, pool := range map[string]cip.CreateUserPoolInput{"by name": {}, "by email": {UsernameAttributes: []types.UsernameAttributeType{"email"}}} {
		t.Run(kind, func(t *testing.T) {
			c := acctest.New(t)
			pool.AutoVerifiedAttributes, pool.Schema = VerifiesEmail, []types.SchemaAttributeType{{Name: new("tenantId"), AttributeDataType: "String"}}
			from := c.NewPool(pool)
			var names []string
			for n := range 70 { // more than a page
				names = append(names, fmt.Sprintf("u%d@example.com", n))
				from.Confirmed(names[n], "email", names[n], "name", `Zoë "Z", Jr`, "phone_number", "+12065550100", "birthdate", "03/04/1990", "custom:tenantId", "007")
			}
			from.OK(from.Disable(names[0]))
			from.OK(from.Update(names[1], "email_verified", "false"))

			c.Pool = c.NewPool(pool)
			w := c.Workspace().Configure(c.RosterBlock("confirmation_method = \"admin\"\nroster_file = \"users.json\""))
			w.Write("users.json", run(t, c.Emulator, "aws", "cognito-idp", "list-users", "--user-pool-id", from.ID))
			w.Apply()
			Equal(t, len(c.Names("")), len(names))
			for _, name := range names {
				got, want := c.User(name), from.User(name)
				Equal(t, []any{got.Attributes, got.Enabled, got.Status}, []any{want.Attributes, want.Enabled, want.Status})
			}
		})
	}
}

func TestBoto3(t *testing.T) {
	t.Parallel()
	Contains(t, run(t, subcommand(t).Emulator, "python3", "testdata/paging.py"), "paged through 150 users")
}

func TestConstraintsMatchTheAPIModel(t *testing.T) {
	t.Parallel()
	p := subcommand(t)
	operations := Must(emulator.New(emulator.Options{}))(t).Operations()
	Contains(t, run(t, p.Emulator, append([]string{"python3", "testdata/constraints.py"}, operations...)...), "constraints hold")
}

func TestAmazonsJavaScriptLibraries(t *testing.T) {
	t.Parallel()
	Contains(t, run(t, subcommand(t).Emulator, "node", "testdata/sign-in.js"), "200 sign-ins verified")

	p := subcommand(t, "--issuer", "https://cognito-idp.us-east-1.amazonaws.com")
	p.Confirmed("ann")
	p.OK(p.Join("ann", "admins"))
	tokens := Must(p.SignIn("ann", Password))(t).AuthenticationResult
	Contains(t, run(t, p.Emulator, "node", "testdata/cognito-verifier.js", *tokens.IdToken, *tokens.AccessToken), "both tokens verified")
}

func TestChromium(t *testing.T) {
	t.Parallel()
	screenshot := acctest.Tools.Scratch("emulator-page.png")
	Contains(t, run(t, subcommand(t).Emulator, "node", "testdata/browser.js", screenshot), "confirmed from the page's code")
}

func moto(t *testing.T) *Emulator {
	t.Helper()
	d := Must(daemon.Moto(t.Context()))(t)
	t.Cleanup(d.Kill)
	return Attach(t, d.URL)
}

func TestTheProviderOnMoto(t *testing.T) {
	t.Parallel()
	p := moto(t).NewPool(cip.CreateUserPoolInput{})
	p.NewGroups("admins")
	w := acctest.NewWorkspace(t, fmt.Sprintf("endpoint = %q", p.URL))
	w.Env = anyCredentials
	config := func(name string) string {
		c := acctest.Case{Pool: p}
		return c.Block(fmt.Sprintf("username = \"ann\"\nconfirmation_code = \"123456\"\ngroups = [\"admins\"]\nattributes = { email = \"ann@example.com\", name = %q }", name)) +
			c.RosterBlock(fmt.Sprintf("confirmation_method = \"admin_create\"\nroster = \"username,name,groups\\nbob,%s,admins\"", name))
	}
	w.Configure(config("Before")).Apply()
	w.Configure(config("After")).Apply()
	for _, name := range []string{"ann", "bob"} {
		u := p.User(name)
		Equal(t, []any{u.Status, u.Attributes["name"], u.Groups}, []any{"CONFIRMED", "After", []string{"admins"}})
	}
	w.Destroy()
	Equal(t, p.Names(""), nil)
}

func TestEnrolmentOnMoto(t *testing.T) {
	t.Parallel()
	c := acctest.Case{Pool: moto(t).NewPool(cip.CreateUserPoolInput{})}
	c.SetMFA("OPTIONAL", "totp")
	w := acctest.NewWorkspace(t, fmt.Sprintf("endpoint = %q\nconfirmation_method = \"admin\"", c.URL))
	w.Env = anyCredentials
	w.Configure(c.Block("username = \"ann\"\nmfa = \"totp\"")).Apply()
	Equal(t, *Must(c.Get("ann"))(t).PreferredMfaSetting, "SOFTWARE_TOKEN_MFA")
	w.Configure(c.Block("username = \"ann\"\nmfa = \"none\"")).Apply()
	Equal(t, Must(c.Get("ann"))(t).UserMFASettingList, nil)
}

// moto says that a user is unconfirmed before it has seen any password.
func TestAnUnconfirmedStrangerOnMoto(t *testing.T) {
	t.Parallel()
	c := acctest.Case{Pool: moto(t).NewPool(cip.CreateUserPoolInput{})}
	c.OK(c.SignUp("ann", "email", "theirs@example.com"))
	theirs := c.User("ann")
	w := acctest.NewWorkspace(t, fmt.Sprintf("endpoint = %q\nconfirmation_method = \"admin\"", c.URL))
	w.Env = anyCredentials
	for _, hcl := range []string{c.Block(`username = "ann"`), c.RosterBlock(`roster = "username\nann"`)} {
		w.Configure(hcl).Fails("apply", "already exists")
		w.Destroy()
	}
	Equal(t, c.User("ann"), theirs)
}

// moto plays S3, and the test plays SES.
func TestTheSESExample(t *testing.T) {
	t.Parallel()
	s3, p := moto(t), Start(t, emulator.Options{}).Default()
	run(t, s3, "aws", "s3", "mb", "s3://mail")
	p.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
		if next.ServeHTTP(w, r.Request); r.Operation == "SignUp" {
			for to, body := range map[string]string{"ann@qa.example.com": p.Mail("ann")[0].Body, "joann@qa.example.com": "000000"} {
				mail := "To: " + to + "\r\nContent-Type: text/html\r\n\r\n<p style=\"color:#111111\">" + body
				run(t, s3, "aws", "s3", "cp", File(t, "mail", mail), "s3://mail/inbox/"+to)
			}
		}
	})
	w := acctest.NewWorkspace(t, "")
	Equal(t, os.CopyFS(w.Dir, os.DirFS(filepath.Join(acctest.Tools.Root, "examples", "ses-s3"))), nil)
	w.Env = append(slices.Clone(anyCredentials), "AWS_ENDPOINT_URL_S3="+s3.URL, "AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER="+p.URL,
		"TF_VAR_user_pool_id="+p.ID, "TF_VAR_client_id="+p.ClientID, "TF_VAR_mail_bucket=mail",
		"HOME="+os.Getenv("HOME")) // Python may be installed there
	w.Env = append(w.Env, "TF_CLI_CONFIG_FILE="+filepath.Join(w.Home, ".terraformrc"))
	w.Apply()
	Equal(t, p.Calls()["ConfirmSignUp"], 1)
}

func TestTheLiveTestsOnTheSubcommand(t *testing.T) {
	t.Parallel()
	p := subcommand(t)
	testlive := func(settings ...string) (string, error) {
		cmd := exec.CommandContext(t.Context(), "make", "-C", acctest.Tools.Root, "testlive")
		cmd.Env = append(tfcli.Environ(os.Getenv("HOME")), settings...)
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	out, err := testlive("COGNITO_USER_POOL_ID=", "COGNITO_ENDPOINT="+p.URL)
	Fails(t, err, "exit status")
	Contains(t, out, "name it in COGNITO_USER_POOL_ID")
	for _, method := range []string{"code", "admin"} {
		out, err = testlive("COGNITO_USER_POOL_ID="+p.ID, "COGNITO_CLIENT_ID="+p.ClientID, "COGNITO_ENDPOINT="+p.URL, "COGNITO_METHOD="+method)
		Contains(t, out, "--- PASS: TestCoreUserLife", "--- PASS: TestCoreRosterLife")
		Equal(t, err, nil)
	}
	Equal(t, p.Calls()["ConfirmSignUp"] > 0 && p.Calls()["AdminConfirmSignUp"] > 0, true)
	Equal(t, p.Names(""), nil)
}
