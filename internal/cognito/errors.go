package cognito

import (
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

var errBadEndpoint = errors.New("must be an http or https URL with no user, query or fragment, such as http://127.0.0.1:9229")

// A Cause is why a call failed. It is finer than the exception's name, which
// Cognito reuses for unrelated things.
type Cause int

// The causes.
const (
	Other Cause = iota

	// The call did not reach Cognito, or got no answer from it.
	Unreachable
	NotCognito
	Interrupted
	TimedOut
	NoCredentials
	WrongRegion

	// The service would not do the work.
	AccessDenied
	Firewall
	NotServed
	Throttled
	ServiceFailure

	// The pool or client rules it out.
	NoPool
	NoClient
	NoGroup
	SignUpClosed
	FlowDisabled
	NoVerification
	FactorOff
	BadSecretHash
	UnwantedSecretHash
	MailLimit
	DeliveryFailed
	TriggerThrew
	TriggerAnsweredBadly
	TriggerUnreachable
	TriggerThrottled

	// The user or the values sent rule it out.
	NoUser
	NoToken
	UserExists
	UserUnconfirmed
	AlreadyConfirmed
	AliasTaken
	CodeMismatch
	CodeExpired
	TooManyAttempts
	OtherLimit
	WrongPassword
	WeakPassword
	ReusedPassword
	ResetRequired
	BadUsername
	BadAttribute
	UnwritableAttribute
	ImmutableAttribute
	BadParameter
	NotAuthorized
)

// causes is searched in order. Cognito's wording drifts, so each exception ends
// with a row that needs no words. That row is the safe reading: it leads to an
// error, and never to a deletion, a takeover or a user leaving the state.
var causes = []struct {
	code, words string
	cause       Cause
}{
	{"AccessDeniedException", "", AccessDenied},
	{"AliasExistsException", "", AliasTaken},
	{"CodeDeliveryFailureException", "", DeliveryFailed},
	{"CodeMismatchException", "exceed max", TooManyAttempts},
	{"CodeMismatchException", "", CodeMismatch},
	{"EnableSoftwareTokenMFAException", "", CodeMismatch},
	{"ExpiredCodeException", "", CodeExpired},
	{"ExpiredTokenException", "", NoCredentials},
	{"ForbiddenException", "", Firewall},
	{"InvalidAction", "", NotServed},
	{"InvalidEmailRoleAccessPolicyException", "", DeliveryFailed},
	{"InvalidLambdaResponseException", "", TriggerAnsweredBadly},
	{"InvalidParameterException", "flow not enabled", FlowDisabled},
	{"InvalidParameterException", "is not enabled for the client", FlowDisabled},
	{"InvalidParameterException", "delivery config", FactorOff},
	{"InvalidParameterException", "not configured for secret", UnwantedSecretHash},
	{"InvalidParameterException", "cannot resend codes", NoVerification},
	{"InvalidParameterException", "already confirmed", AlreadyConfirmed},
	{"InvalidParameterException", "attribute cannot be updated", ImmutableAttribute},
	{"InvalidParameterException", "attribute", BadAttribute},
	{"InvalidParameterException", "preferred username", BadAttribute},
	{"InvalidParameterException", "username", BadUsername},
	{"InvalidParameterException", " format", BadAttribute},
	{"InvalidParameterException", "", BadParameter},
	{"InvalidPasswordException", "", WeakPassword},
	{"InvalidSignatureException", "", NoCredentials},
	{"InvalidSmsRoleAccessPolicyException", "", DeliveryFailed},
	{"InvalidSmsRoleTrustRelationshipException", "", DeliveryFailed},
	{"LimitExceededException", "email limit", MailLimit},
	{"LimitExceededException", "attempt limit", TooManyAttempts},
	{"LimitExceededException", "", OtherLimit},
	{"MissingAuthenticationTokenException", "", NoCredentials},
	{"NotAuthorizedException", "signup is not permitted", SignUpClosed},
	{"NotAuthorizedException", "secret", BadSecretHash},
	{"NotAuthorizedException", "unauthorized attribute", UnwritableAttribute},
	{"NotAuthorizedException", "cannot resend codes", NoVerification},
	{"NotAuthorizedException", "status is confirmed", AlreadyConfirmed},
	{"NotAuthorizedException", "incorrect username or password", WrongPassword},
	{"NotAuthorizedException", "attempts exceeded", TooManyAttempts},
	{"NotAuthorizedException", "", NotAuthorized},
	{"NotImplementedException", "", NotServed},
	{"PasswordHistoryPolicyViolationException", "", ReusedPassword},
	{"PasswordResetRequiredException", "", ResetRequired},
	{"ResourceNotFoundException", "pool client", NoClient},
	{"ResourceNotFoundException", "user pool ", NoPool},
	{"ResourceNotFoundException", "group", NoGroup},
	{"SoftwareTokenMFANotFoundException", "", FactorOff},
	{"ThrottlingException", "", Throttled},
	{"TooManyFailedAttemptsException", "", TooManyAttempts},
	{"TooManyRequestsException", "", Throttled},
	{"UnexpectedLambdaException", "toomanyrequests", TriggerThrottled},
	{"UnexpectedLambdaException", "throttl", TriggerThrottled},
	{"UnexpectedLambdaException", "rate exceeded", TriggerThrottled},
	{"UnexpectedLambdaException", "", TriggerUnreachable},
	{"UnknownOperationException", "", NotServed},
	{"UnrecognizedClientException", "", NoCredentials},
	{"Unsupported", "", NotServed}, // cognito-local's
	{"UnsupportedOperationException", "", NotServed},
	{"UserLambdaValidationException", "", TriggerThrew},
	{"UserNotConfirmedException", "", UserUnconfirmed},
	{"UserNotFoundException", "", NoUser},
	{"UsernameExistsException", "", UserExists},
}

func classify(operation string, status int, code, message string) Cause {
	if operation == "AdminDeleteSoftwareToken" && code == "ResourceNotFoundException" {
		return NoToken // its words are not on record
	}
	message = strings.ToLower(message)
	for _, row := range causes {
		if row.code == code && strings.Contains(message, row.words) {
			return row.cause
		}
	}
	switch {
	case code == "ResourceNotFoundException" && strings.HasSuffix(operation, "Group"):
		return NoGroup // moto gives the name alone
	case code == "ResourceNotFoundException" && (strings.HasPrefix(operation, "Admin") || strings.HasPrefix(operation, "List")):
		return NoPool
	case code == "ResourceNotFoundException":
		return NoClient
	case status == http.StatusTooManyRequests:
		return Throttled
	case status == http.StatusNotImplemented:
		return NotServed
	case code == "":
		return NotCognito
	case status >= http.StatusInternalServerError:
		return ServiceFailure
	}
	return Other
}

// An Error is a failed call. It holds none of the request's secrets.
type Error struct {
	Cause     Cause
	Operation string
	Endpoint  string
	// Code is the exception's name, and is empty if Cognito gave none.
	Code      string
	Message   string
	RequestID string
	// Status is the HTTP status, or 0 if there was no reply.
	Status int
	// MayHaveWorked says that an attempt met a 5xx or lost its reply, so the
	// work may be done, and this error may come of repeating it.
	MayHaveWorked bool
}

func (e *Error) Error() string {
	text := e.Message
	if e.Code != "" {
		text = e.Code + ": " + text
	}
	if e.Operation != "" {
		text = e.Operation + " failed: " + text
	}
	switch {
	case e.RequestID != "":
		return fmt.Sprintf("%s (request ID %s, endpoint %s)", text, e.RequestID, e.Endpoint)
	case e.Endpoint != "":
		return fmt.Sprintf("%s (endpoint %s)", text, e.Endpoint)
	}
	return text
}

var sdkPrefix = regexp.MustCompile(`operation error Cognito Identity Provider: \w+, `)

// Describe returns an error's text without what the SDK puts before an *Error.
func Describe(err error) string { return sdkPrefix.ReplaceAllString(err.Error(), "") }

// Details returns the *Error that err wraps, or else an empty one.
func Details(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{}
}

// Is reports whether err is a failed call with one of the causes.
func Is(err error, causes ...Cause) bool {
	return err != nil && slices.Contains(causes, Details(err).Cause)
}

// IsDenied reports whether a call is one that these credentials may not make, or that the
// endpoint does not have. That is the only failure for which a check may be skipped.
func IsDenied(err error) bool { return Is(err, AccessDenied, NotServed) }

// IsTriggerFailure reports whether a call failed in one of the pool's Lambda triggers.
func IsTriggerFailure(err error) bool {
	return Is(err, TriggerThrew, TriggerAnsweredBadly, TriggerUnreachable, TriggerThrottled)
}
