package provider_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/acctest"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const withTOTP = "mfa = \"totp\"\n"

// travelling gives each command fresh TOTP codes, as if minutes had passed.
func travelling(c *acctest.Case) *acctest.Workspace {
	w := c.Attached()
	w.BeforeEach = c.Travel
	return w
}

func blockFor(c *acctest.Case, way string) func(string) string {
	if way == "self-service" {
		return c.SelfServiceBlock
	}
	return c.Block
}

func preferred(c *acctest.Case, name string) string {
	return aws.ToString(Must(c.Get(name))(c.T).PreferredMfaSetting)
}

func deleteToken(c *acctest.Case, name string) {
	c.OK(c.API.AdminDeleteSoftwareToken(c.T.Context(), &cip.AdminDeleteSoftwareTokenInput{UserPoolId: &c.ID, Username: &name}))
}

// eachWay runs a test by the admin API and in self-service, where MFA is required and where it is optional.
func eachWay(t *testing.T, test func(t *testing.T, c *acctest.Case, way string, mode types.UserPoolMfaType)) {
	for _, way := range []string{"admin", "self-service"} {
		for _, mode := range []types.UserPoolMfaType{"ON", "OPTIONAL"} {
			t.Run(way+"/"+string(mode), func(t *testing.T) {
				c := acctest.New(t)
				c.Pool = c.NewMFAPool(mode, "totp")
				test(t, c, way, mode)
			})
		}
	}
}

func TestTheLifeOfAnAuthenticator(t *testing.T) {
	eachWay(t, func(t *testing.T, c *acctest.Case, way string, mode types.UserPoolMfaType) {
		w, block := travelling(c), blockFor(c, way)
		out := w.Configure(block(ann + withPassword)).Apply()
		Equal(t, strings.Contains(out, `User "ann" got no second factor`), mode == "ON")
		sub := w.Only().Attributes.Sub

		w.Configure(block(ann + withPassword + withTOTP)).Apply()
		secret := w.Only().Attributes.TOTPSecret
		Equal(t, c.SignInWithTOTP("ann", Password, secret), nil)
		changed := ann + fmt.Sprintf("password = %q\n", newPassword)
		w.Configure(block(changed + withTOTP)).Apply()
		Equal(t, w.Only().Attributes.TOTPSecret, secret)

		deleteToken(c, "ann")
		w.Apply()
		Equal(t, c.SignInWithTOTP("ann", newPassword, w.Only().Attributes.TOTPSecret), nil)

		w.Configure(block(changed + `mfa = "none"`)).Apply()
		Equal(t, []any{preferred(c, "ann"), w.Only().Attributes.TOTPSecret == "", w.Only().Attributes.Sub}, []any{"", way == "admin", sub})
		w.Destroy()
		Equal(t, c.Names(""), nil)
	})
}

func TestChangingAmongFactors(t *testing.T) {
	eachWay(t, func(t *testing.T, c *acctest.Case, way string, mode types.UserPoolMfaType) {
		c.SetMFA(mode, "totp", "email", "sms")
		w := travelling(c)
		for _, change := range [][2]string{{"email", "EMAIL_OTP"}, {"totp", "SOFTWARE_TOKEN_MFA"}, {"sms", "SMS_MFA"}} {
			w.Configure(blockFor(c, way)(withPassword + fmt.Sprintf(`username = "ann"
				attributes = { email = "ann@example.com", phone_number = "+12065550100" }
				mfa = %q`, change[0]))).Apply()
			Equal(t, Must(c.Get("ann"))(t).UserMFASettingList, change[1:])
			Equal(t, string(Must(c.SignIn("ann", Password))(t).ChallengeName), change[1])
		}
	})
}

func TestEnrolmentUsesTheFlowThatTheClientHas(t *testing.T) {
	c := acctest.New(t)
	pool, w := c.NewMFAPool("ON", "totp"), c.Attached()
	var config string
	for i, flow := range []types.ExplicitAuthFlowsType{"ALLOW_USER_SRP_AUTH", "ALLOW_USER_PASSWORD_AUTH", "ALLOW_USER_AUTH", "ALLOW_ADMIN_USER_PASSWORD_AUTH"} {
		c.Pool = onlyFlows(pool, flow)
		config += c.NamedBlock(fmt.Sprint("u", i), withPassword+withTOTP+fmt.Sprintf("username = %q\nconfirmation_method = \"admin_create\"\nenabled = %t", flow, i > 0))
	}
	w.Configure(config).Apply()
	for _, u := range w.State() {
		if u.Attributes.Username == "ALLOW_USER_SRP_AUTH" {
			Equal(t, []any{c.User(u.Attributes.Username).Enabled, preferred(c, u.Attributes.Username)}, []any{false, "SOFTWARE_TOKEN_MFA"})
			continue
		}
		// Enrolment has left the current code unspent.
		session := Must(pool.SignIn(u.Attributes.Username, Password))(t).Session
		c.OK(pool.Answer(u.Attributes.Username, "SOFTWARE_TOKEN_MFA", session, "SOFTWARE_TOKEN_MFA_CODE", TOTP(u.Attributes.TOTPSecret, 0)))
	}

	c.Pool = onlyFlows(pool, "ALLOW_CUSTOM_AUTH")
	w = c.Attached()
	w.Configure(c.Block(ann+withTOTP)).Fails("apply", "client "+c.ClientID+" allows no flow", "ALLOW_USER_AUTH")
	w.Configure(c.Block(ann+`mfa = "email"`)).Fails("apply", "does not have MFA by email")
	Equal(t, c.Has("ann"), false)
}

func TestAdoptingAnEnrolledUser(t *testing.T) {
	eachWay(t, func(t *testing.T, c *acctest.Case, way string, _ types.UserPoolMfaType) {
		c.Confirmed("ann")
		secret := c.Enrol("ann")
		w := travelling(c).Configure(blockFor(c, way)(ann + withPassword + withTOTP + "adopt_existing = true"))
		if way == "self-service" {
			w.Fails("apply", "the secret is not known", "AdminDeleteSoftwareToken")
		} else {
			w.Apply()
			secret = w.Only().Attributes.TOTPSecret
		}
		Equal(t, c.SignInWithTOTP("ann", Password, secret), nil)
	})
}

func TestSelfServiceDeletesAUserWhoHasNoFactorYet(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewMFAPool("ON", "totp")
	w := travelling(c).Configure(c.SelfServiceBlock(ann + withPassword))
	w.Apply()
	c.Inject(Fault{Operation: "DeleteUser", Error: "ForbiddenException"})
	w.Fails("destroy", "ForbiddenException")
	w.Destroy()
	Equal(t, c.Names(""), nil)
}

// The first call of each operation meets the fault.
func TestEnrolmentSurvivesEveryFault(t *testing.T) {
	for kind, fault := range faultKinds {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			eachWay(t, func(t *testing.T, c *acctest.Case, way string, _ types.UserPoolMfaType) {
				operations := []string{"InitiateAuth", "AssociateSoftwareToken", "VerifySoftwareToken", "RespondToAuthChallenge", "SetUserMFAPreference", "AdminSetUserMFAPreference"}
				for _, operation := range operations {
					fault := fault
					fault.Operation = operation
					c.Inject(fault)
				}
				w := travelling(c).Configure(blockFor(c, way)(ann + withPassword + withTOTP))
				w.Do("apply", "-auto-approve")
				w.Do("plan", "-detailed-exitcode")
				Equal(t, c.Calls()["VerifySoftwareToken"] > 1, true)
				_, _ = c.Answer("ann", "SMS_MFA", nil) // takes a fault that is left over
				Equal(t, c.SignInWithTOTP("ann", Password, w.Only().Attributes.TOTPSecret), nil)
			})
		})
	}
}

func TestAnEnrolmentThatStopsLosesNoSecret(t *testing.T) {
	eachWay(t, func(t *testing.T, c *acctest.Case, way string, _ types.UserPoolMfaType) {
		w := travelling(c)
		w.Configure(blockFor(c, way)(ann+withPassword)).Do("apply", "-auto-approve")
		w.Configure(blockFor(c, way)(ann + withPassword + withTOTP))
		for _, operation := range []string{"VerifySoftwareToken", "SetUserMFAPreference"} {
			// The call does its work, and Ctrl-C comes in place of its reply.
			interrupt := make(chan struct{})
			c.Intercept(func(w http.ResponseWriter, r *Request, next http.Handler) {
				if !strings.HasSuffix(r.Operation, operation) {
					next.ServeHTTP(w, r.Request)
					return
				}
				next.ServeHTTP(httptest.NewRecorder(), r.Request)
				close(interrupt)
				<-r.Context().Done()
			})
			_, err := w.RunUntil(t.Context(), interrupt, "apply", "-auto-approve")
			Fails(t, err)
			c.Intercept(nil)
			w.Apply()
			Equal(t, c.SignInWithTOTP("ann", Password, w.Only().Attributes.TOTPSecret), nil)
			deleteToken(c, "ann")
		}
	})
}

func TestEnrolmentPutsBackAPasswordThatWasChangedElsewhere(t *testing.T) {
	c := acctest.New(t)
	w := c.Attached()
	w.Configure(c.Block(ann + withPassword)).Apply()
	c.OK(c.API.AdminSetUserPassword(t.Context(), &cip.AdminSetUserPasswordInput{UserPoolId: &c.ID, Username: new("ann"), Password: new(newPassword), Permanent: true}))
	w.Configure(c.Block(ann + withPassword + withTOTP)).Apply()
	Equal(t, c.SignInWithTOTP("ann", Password, w.Only().Attributes.TOTPSecret), nil)
}

func TestAnAdoptionThatCannotBeToldFromAKeptUserIsRefused(t *testing.T) {
	c := acctest.New(t)
	c.Pool = c.NewMFAPool("ON", "totp")
	c.Confirmed("ann")
	sub, kept := c.User("ann").Sub, rosterOf(c, "test", "", "Ann")
	w := travelling(c).Configure(kept)
	w.Apply()
	const adopter = ann + withPassword + withTOTP + adopting
	w.Configure(kept+c.SelfServiceBlock(adopter)).Fails("plan", "Cognito user may be declared twice", "1 user (ann)", "set user_pool_id")
	w.Configure(kept + c.Block(adopter)).Apply()
	Equal(t, []any{c.User("ann").Sub, preferred(c, "ann"), preferred(c, "Ann")}, []any{sub, "SOFTWARE_TOKEN_MFA", ""})
}
