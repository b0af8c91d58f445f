package provider

import (
	"context"
	"errors"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/rostersync"
)

// advice is what to tell the user about a failure.
type advice struct {
	// argument is the argument at fault, if there is one.
	argument string
	next     string
}

const (
	useAdmin       = `confirmation_method = "admin"`
	useAdminCreate = `confirmation_method = "admin_create"`
	checkSchema    = "Check attributes against the pool's schema. A custom attribute is spelled custom:<name>, in the schema's case."
	toMakeAnew     = `That takes on_destroy = "delete" and no create_before_destroy, and for an attribute that the client may not write, ` +
		"such as a dev: one, " + useAdminCreate + "."
	ifPredecessor = "That is also how a replacement under create_before_destroy gets past its own predecessor. " +
		"If this apply has destroyed the resource that had the name, apply again."
	allowAFlow      = "Allow ALLOW_USER_PASSWORD_AUTH or ALLOW_USER_AUTH on the client, or allow ALLOW_USER_SRP_AUTH and set user_pool_id, which SRP needs."
	ifSecretChanged = "In self-service, a destroy or a replacement goes by the secret in the state, so apply the new one by itself first."
	toSendLessMail  = "Use " + useAdminCreate + `, which sends no mail ("admin" still does), or have the pool send through Amazon SES.`
	checkTrigger    = "If the trigger was post confirmation, Cognito has confirmed the user without it, so the next apply makes the user anew."
)

var (
	adviceOnTimeout   = advice{"timeouts", "Allow more time in the timeouts block, and apply again."}
	adviceOnInterrupt = advice{"", "Apply again to go on."}
	adviceOnNoSource  = advice{"confirmation_method", "Set code_source in the provider, or confirmation_code here. " +
		"With AWS credentials, " + useAdmin + " or " + useAdminCreate + " needs no code. The bundled emulator supplies its own codes."}
	adviceOnExisting = advice{"username", "This resource has not touched the existing user. To manage it, import it as <user_pool_id>/<username> " +
		"or set adopt_existing = true (in self-service, with its current password). " +
		ifPredecessor + " Otherwise choose another username."}
	adviceOnSecret     = advice{"mfa", "Somebody else has enrolled the user. Have an administrator call AdminDeleteSoftwareToken, and apply again."}
	adviceOnNoDelivery = advice{"confirmation_method", "Use " + useAdmin + ", which needs no code, " +
		"or put in attributes the email or phone_number that the pool verifies, and let the client write it."}
)

// adviceByError comes before adviceByCause, as these errors may wrap a failed call.
var adviceByError = []struct {
	err error
	advice
}{
	{account.ErrPoolOutOfReach, advice{"profile", "The state is kept. Use credentials of the same account as the pool, and an endpoint of its region. " +
		"If the pool has just been deleted, try again in a few minutes, or remove its users with terraform state rm."}},
	{account.ErrSignedUpElsewhere, advice{"client_id", "Give a client of this pool, and delete the user from the client's own pool. " +
		"Allow DescribeUserPoolClient to have this caught before the sign-up."}},
	{account.ErrOtherSub, advice{"username", "The user who has the name now is somebody else, and has not been touched. Choose another name, and apply with a refresh."}},
	{account.ErrUnproven, advice{"username", "The existing user has not been touched. If a run of yours left it, import it or set adopt_existing = true; " +
		"where it is in the state as tainted, run terraform untaint on this resource. Otherwise choose another username."}},
	{account.ErrExists, adviceOnExisting},
	{account.ErrAlias, advice{"username", "That user has not been touched. Choose another username, or name that user by its own."}},
	{account.ErrAliasHeld, advice{"force_alias_creation", "That user has not been touched. Choose another email or phone number. " +
		"If that user gives it up in this apply, apply again. To take it from them, as two resources that swap theirs must, set force_alias_creation = true."}},
	{rostersync.ErrSharedAlias, advice{"attributes", "Give each row its own, such as qa+ann@example.com. " +
		"Or set email_verified or phone_number_verified to false in all but one of the rows, and use " + useAdminCreate + "."}},
	{ownership.ErrOwned, advice{"username", "Declare each user once. To move a user, remove it from one resource " +
		"and add it to the other, with adopt_existing = true, in the same apply. " +
		"In terraform test, a user whom a setup module or another state has made can be imported, but not adopted."}},
	{account.ErrNameInHash, advice{"secret_hash", "Set client_secret in place of secret_hash, or set user_pool_id so that the admin API is used. " +
		"If the refresh is what fails, apply that with -refresh=false; or, if the user is gone, remove it with terraform state rm."}},
	{account.ErrOtherPool, advice{"client_id", "Give a client of that pool, or change user_pool_id too."}},
	{poolsettings.ErrOnlyAtCreation, advice{"confirmation_method", "Use " + useAdminCreate + ", which can set any attribute as it makes the user."}},
	{poolsettings.ErrRequired, advice{"attributes", "Give each new user that attribute, or use " + useAdminCreate + ", which can do without."}},
	{ownership.ErrMayBeOwned, advice{"user_pool_id", "Set user_pool_id on the self-service resource, and apply that first. " +
		"Or, if the two have one user, remove the resource that is going with terraform state rm."}},
	{ownership.ErrWanted, advice{"adopt_existing", "Set adopt_existing = true on that roster, so that the user passes to it, and apply again."}},
	{account.ErrMissedTrigger, advice{"", "Cognito does not run that trigger twice, and this apply did not make the user, so it has not deleted them. " +
		"Fix the trigger. Then do its work for the user by hand, or delete the user so that the next apply makes them anew."}},
	{account.ErrTooMuchMail, advice{"confirmation_method", toSendLessMail +
		" If this configuration changes the pool to SES, apply that first with -target. Or spread the work over several days. " +
		"With any method, a changed email sends a mail unless it is verified."}},
	{account.ErrNoDelivery, adviceOnNoDelivery},
	{codesource.ErrNoSource, adviceOnNoSource},
	{authclient.ErrNeedsSetup, advice{"mfa", `Set mfa = "totp" on the user, in an apply that changes neither its name nor its client. ` +
		"Or give the user the email or phone_number of a factor that the pool has."}},
	{authclient.ErrNoSecret, adviceOnSecret},
	{authclient.ErrWrongSecret, adviceOnSecret},
	{authclient.ErrNoSignInCode, advice{"code_source", "Set code_source in the provider, which reads the codes of a sign-in too."}},
	{authclient.ErrNoDestination, advice{"attributes", "Put the user's email in attributes, so that code_source can find the mail."}},
	{account.ErrNoPassword, advice{"password", "Set password or password_wo, or choose another mfa."}},
	{account.ErrNeedsPassword, advice{"passwordless", "Allow EMAIL_OTP or SMS_OTP as a first factor in the pool, and give the user that contact, " +
		`and turn any MFA off with mfa = "none". Or remove passwordless.`}},
	{rostersync.ErrFederatedRow, advice{"roster", "Remove the row. To make a user of that name with a password all the same, put the status column in ignore_columns."}},
	{account.ErrFederated, advice{"mfa", `Remove mfa, or set it to "none" for this user. Their identity provider handles MFA.`}},
	{account.ErrNeedsContact, advice{"attributes", `Keep that contact, or set mfa to another factor or to "none".`}},
	{authclient.ErrClock, advice{"endpoint", "The codes follow the Date of the endpoint's replies. Check the clock of any proxy in between, and apply again."}},
	{authclient.ErrNoOneTimeCode, advice{"password", "Set password. A one-time code needs ALLOW_USER_AUTH on the client, " +
		"EMAIL_OTP or SMS_OTP among the pool's first factors, and a user who has that contact and no MFA."}},
	{authclient.ErrChallenge, advice{"password", "A temporary password or a custom challenge cannot be answered. " +
		"Give the user a lasting password, or manage it through the admin API by setting user_pool_id."}},
	{errUnconfigured, advice{"", "Correct any error in the provider block. If it has none, create what it refers to first, with -target."}},
}

var adviceByCause = map[cognito.Cause]advice{
	cognito.Unreachable: {"endpoint", "Check that the endpoint is running and can be reached from here, then run the command again."},
	cognito.NotCognito:  {"endpoint", "Check that the endpoint is a Cognito API and that no proxy answers in its place, then run the command again."},
	cognito.Interrupted: adviceOnInterrupt,
	cognito.TimedOut:    adviceOnTimeout,
	cognito.NoCredentials: {"profile", "Supply working AWS credentials (the environment, profile or assume_role). " +
		"To need none, set self_service = true or emulator = {} in the provider."},
	cognito.WrongRegion: {"region", "Set region in the provider to that of the pool."},

	cognito.AccessDenied:   {"profile", "Allow the action that the message names in the IAM policy of these credentials, or set self_service = true."},
	cognito.Firewall:       {"", "The pool's web application firewall refused the request. Allow this machine in it. A sign-up can also go round it, with " + useAdminCreate + "."},
	cognito.NotServed:      {"endpoint", `The endpoint lacks this operation. If it has only SignUp and ConfirmSignUp, use self-service with on_destroy = "retain".`},
	cognito.Throttled:      {"timeouts", "Cognito went on throttling through every retry. Apply again when the account is less busy, or allow more time in timeouts."},
	cognito.ServiceFailure: {"", "Cognito went on failing through every retry. Apply again later; if it lasts, give AWS Support the request ID."},

	cognito.NoPool: {"user_pool_id", "Check user_pool_id, and that the provider reaches the account and region that have this pool."},
	cognito.NoClient: {"client_id", "Check that client_id is an app client of this pool, in the provider's region. " +
		"If a self-service user's old client is gone, apply the new one with -refresh=false."},
	cognito.NoGroup: {"groups", "Create the group in the pool first, or remove it from groups. Names are case-sensitive. " +
		"If this apply makes the group, refer to it or add depends_on."},
	cognito.SignUpClosed:   {"confirmation_method", "The pool has sign-up turned off. Use " + useAdminCreate + "."},
	cognito.FlowDisabled:   {"client_id", allowAFlow + ` A self-service user with on_destroy = "retain" can do without.`},
	cognito.NoVerification: adviceOnNoDelivery,
	cognito.FactorOff:      {"mfa", "Turn that factor on in the pool's MFA configuration, or choose another mfa. For email or sms, the user must have that contact."},
	cognito.BadSecretHash: {"client_secret", "Set client_secret or client_secret_wo to this client's secret, " +
		"or secret_hash to the hash of exactly this username and client_id. " + ifSecretChanged},
	cognito.UnwantedSecretHash: {"client_secret", "This client has no secret. Remove client_secret, client_secret_wo and secret_hash. " + ifSecretChanged},
	cognito.MailLimit:          {"confirmation_method", toSendLessMail + " Or wait for the daily limit to reset at 09:00 UTC."},
	cognito.DeliveryFailed:     {"attributes", "Check the address and the pool's SES or SNS settings, or use " + useAdminCreate + ", which sends nothing."},
	cognito.TriggerThrew: {"client_metadata", "The pool's Lambda trigger threw. Read its log, and fix it or what it is given. " + checkTrigger +
		" If pre authentication throws because a self-service user is gone, remove the user with terraform state rm."},
	cognito.TriggerAnsweredBadly: {"", "Make the pool's Lambda trigger return the event that it is given. " + checkTrigger},
	cognito.TriggerThrottled: {"", "Lambda went on throttling the pool's trigger, although the provider slowed down. " +
		"Raise the function's reserved concurrency or the account's limit, or apply again when it is less busy. " + checkTrigger},
	cognito.TriggerUnreachable: {"", "Check that the pool's Lambda trigger exists, lets Cognito invoke it, and ends within 5 seconds. " + checkTrigger},

	cognito.NoUser:           {"username", "The user is not there, and may have just been deleted. Check username, and apply again."},
	cognito.NoToken:          {"mfa", "The user has no authenticator. Apply again."},
	cognito.UserExists:       adviceOnExisting,
	cognito.UserUnconfirmed:  {"username", "Confirm the user first."},
	cognito.AlreadyConfirmed: {"username", "Somebody else has confirmed the user. Apply again."},
	cognito.AliasTaken: {"force_alias_creation", "Another user signs in with this email, phone number or preferred username. Choose another. " +
		"An email or phone number that is only an alias can be taken with force_alias_creation = true. " +
		"A username or preferred username cannot, so to swap two, first give one of the users a spare value in an apply of its own."},
	cognito.CodeMismatch: {"confirmation_code", "Check confirmation_code, or that code_source and its pattern give this user's latest code. " +
		useAdmin + " needs no code."},
	cognito.CodeExpired: {"confirmation_code", "A code lasts 24 hours, and each new sign-up has a new one. " +
		"Give a fresh confirmation_code, use code_source, or use " + useAdmin + "."},
	cognito.TooManyAttempts: {"confirmation_code", "Cognito has blocked this user's tries, and trying again extends the block. " +
		"Wait an hour, or use " + useAdmin + "."},
	cognito.OtherLimit: {"confirmation_method", "A Cognito limit was reached, which retrying does not help. Wait or raise the limit; " +
		"if it is on messages, use " + useAdminCreate + "."},
	cognito.WrongPassword: {"password", "The password is wrong, or the user is gone and the client hides that. If a self-service user's password " +
		"was changed elsewhere, put it in password and apply with -refresh=false. If the user is gone, remove it with terraform state rm."},
	cognito.WeakPassword:   {"password", "Choose a password that meets the pool's policy, or leave it out to have one of 64 characters generated."},
	cognito.ReusedPassword: {"password", "Choose a password that this user has not had before."},
	cognito.ResetRequired: {"password", "An administrator has reset the user, who cannot sign in until that ends. Have one set this password again " +
		"with AdminSetUserPassword, as a permanent one. A resource that uses the admin API does that itself, in a plan that refreshes."},
	cognito.BadUsername:  {"username", "Give username the form that the message asks for."},
	cognito.BadAttribute: {"attributes", checkSchema},
	cognito.UnwritableAttribute: {"attributes", checkSchema + " If the client may not write it, allow that. " +
		"Or have the admin API set it: give user_pool_id, and for an immutable attribute use " + useAdminCreate + "."},
	cognito.ImmutableAttribute: {"attributes", "The attribute is immutable, and the user is as before. " +
		"Put the old value back, or make the user anew with terraform apply -replace. " + toMakeAnew},
	cognito.BadParameter:  {"", "Correct the argument that the message names."},
	cognito.NotAuthorized: {"client_id", "Check that the user is enabled and in a state that allows this, and that the client may make this call."},
}

func adviceFor(err error) advice {
	for _, row := range adviceByError {
		if errors.Is(err, row.err) {
			return row.advice
		}
	}
	if a, ok := adviceByCause[cognito.Details(err).Cause]; ok {
		return a
	}
	switch {
	case errors.Is(err, account.ErrGone):
		return advice{"username", "Apply again, which makes the user anew."}
	case errors.Is(err, codesource.ErrNoCode):
		return advice{"code_source", "Check that the mail reaches code_source and matches its pattern, raise its timeout, or use " + useAdmin + "."}
	case errors.Is(err, codesource.ErrBroken):
		return advice{"code_source", "Fix code_source in the provider, and apply again."}
	case errors.Is(err, context.DeadlineExceeded):
		return adviceOnTimeout
	case errors.Is(err, context.Canceled):
		return adviceOnInterrupt
	}
	return advice{"", "Fix what the message names, and run the command again."}
}
