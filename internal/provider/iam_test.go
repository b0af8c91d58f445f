package provider_test

import (
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
	"terraform-provider-cognito/internal/iam"
)

const byAdminCreate = "confirmation_method = \"admin_create\"\n"

// applyInTurn applies each configuration, and then destroys.
func applyInTurn(w *acctest.Workspace, configurations ...string) {
	for _, hcl := range configurations {
		w.Configure(hcl).Apply()
	}
	w.Destroy()
}

// iamScenarios has a use of each feature. with lists the other features that the use needs.
var iamScenarios = map[string]struct {
	with []string
	run  func(c *acctest.Case, w *acctest.Workspace)
}{
	"base": {run: func(c *acctest.Case, w *acctest.Workspace) {
		w.Configure(c.Block(ann)).Apply()
		resetAnn(c)
		c.OK(c.Update("ann", "email", "other@example.com"))
		c.OK(c.Disable("ann"))
		applyInTurn(w, c.Block(ann), c.Block(ann+withPassword))
	}},
	"admin":        {run: func(c *acctest.Case, w *acctest.Workspace) { applyInTurn(w, c.Block(ann+byAdmin)) }},
	"admin_create": {run: func(c *acctest.Case, w *acctest.Workspace) { applyInTurn(w, c.Block(ann+byAdminCreate)) }},
	"adopt_existing": {with: []string{"admin_create"}, run: func(c *acctest.Case, w *acctest.Workspace) {
		c.OK(c.SignUp("ann"))
		applyInTurn(w, c.Block(ann+byAdminCreate+adopting))
	}},
	"import": {with: []string{"admin_create"}, run: func(c *acctest.Case, w *acctest.Workspace) {
		c.OK(c.SignUp("ann"))
		w.Configure(c.Block(ann+byAdminCreate)).Do("import", user, c.ID+"/ann")
		applyInTurn(w, c.Block(ann+byAdminCreate))
	}},
	"groups": {run: func(c *acctest.Case, w *acctest.Workspace) {
		applyInTurn(w, c.Block(ann+`groups = ["admins"]`), c.Block(ann+`groups = ["testers"]`))
	}},
	"remove_attribute": {run: func(c *acctest.Case, w *acctest.Workspace) { applyInTurn(w, c.Block(ann), c.Block(`username = "ann"`)) }},
	"disable": {run: func(c *acctest.Case, w *acctest.Workspace) {
		applyInTurn(w, c.Block(ann+"enabled = false"), c.Block(ann+`on_destroy = "disable"`))
	}},
	"mfa": {run: func(c *acctest.Case, w *acctest.Workspace) {
		c.Pool = c.NewMFAPool("OPTIONAL", "totp", "email")
		applyInTurn(w, c.Block(ann+withTOTP), c.Block(ann+`mfa = "email"`), c.Block(ann+`mfa = "none"`))
	}},
	"totp_admin_flow": {with: []string{"mfa"}, run: func(c *acctest.Case, w *acctest.Workspace) {
		c.Pool = c.NewMFAPool("ON", "totp", "email").NewClient(cip.CreateUserPoolClientInput{
			ExplicitAuthFlows: []types.ExplicitAuthFlowsType{"ALLOW_ADMIN_USER_PASSWORD_AUTH"},
		})
		applyInTurn(w, c.Block(ann+withTOTP))
	}},
	"roster": {run: func(c *acctest.Case, w *acctest.Workspace) {
		applyInTurn(w, c.RosterBlock(rowsWithEmails("u", 2)), c.RosterBlock(rowsWithEmails("v", 1)))
	}},
	"roster_groups": {with: []string{"roster", "groups"}, run: func(c *acctest.Case, w *acctest.Workspace) {
		applyInTurn(w, c.RosterBlock(`roster = "email,groups\nann@example.com,admins"`))
	}},
	"check_pool":   {run: func(c *acctest.Case, w *acctest.Workspace) { applyInTurn(w, c.Block(ann)) }},
	"check_client": {run: func(c *acctest.Case, w *acctest.Workspace) { applyInTurn(w, c.Block(ann)) }},
	"check_mfa": {with: []string{"mfa"}, run: func(c *acctest.Case, w *acctest.Workspace) {
		c.Pool = c.NewMFAPool("OPTIONAL", "totp")
		applyInTurn(w, c.Block(ann+withTOTP))
	}},
}

func TestEachFeatureNeedsItsIAMActionsAndNoOthers(t *testing.T) {
	for _, feature := range append([]iam.Feature{iam.Base}, iam.Features...) {
		t.Run(feature.ID, func(t *testing.T) {
			scenario, found := iamScenarios[feature.ID]
			if !found {
				t.Fatal("the feature has no scenario")
			}
			allowed := slices.Concat(iam.Base.Actions, feature.Actions)
			for _, other := range iam.Features {
				if slices.Contains(scenario.with, other.ID) {
					allowed = append(allowed, other.Actions...)
				}
			}
			c := acctest.New(t)
			var called sync.Map
			c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
				if signedByProvider := strings.Contains(r.Header.Get("Authorization"), "Credential=emulator/"); signedByProvider {
					if called.Store(r.Operation, true); !slices.Contains(allowed, r.Operation) {
						Refuse(w, http.StatusBadRequest, "AccessDeniedException", "not authorized to perform: cognito-idp:"+r.Operation)
						return
					}
				}
				next.ServeHTTP(w, r.Request)
			})
			scenario.run(c, c.Attached())
			for _, action := range feature.Actions {
				if _, used := called.Load(action); !used {
					t.Errorf("%s is allowed, and was not needed", action)
				}
			}
		})
	}
}

// A scenario may miss a call, so the source is searched too.
func TestEverySignedCallIsInTheIAMTable(t *testing.T) {
	listed := slices.Clone(iam.Base.Actions)
	for _, feature := range iam.Features {
		listed = append(listed, feature.Actions...)
	}
	signedCall := regexp.MustCompile(`cip\.((?:Admin|List|Describe|GetUserPool)\w*)Input\{`)
	var made []string
	for _, pkg := range []string{"account", "authclient", "cognito", "poolsettings", "rostersync"} {
		dir := filepath.Join("..", pkg)
		for _, file := range Must(fs.Glob(os.DirFS(dir), "*.go"))(t) {
			if !strings.HasSuffix(file, "_test.go") {
				for _, match := range signedCall.FindAllSubmatch(Must(os.ReadFile(filepath.Join(dir, file)))(t), -1) {
					made = append(made, string(match[1]))
				}
			}
		}
	}
	Equal(t, slices.Compact(slices.Sorted(slices.Values(made))), slices.Compact(slices.Sorted(slices.Values(listed))))
}
