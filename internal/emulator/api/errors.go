package api

import (
	"fmt"
	"net/http"
)

// An ErrorType is the name of one of Cognito's exceptions.
type ErrorType string

// The exceptions that the emulator gives of its own accord.
const (
	AliasExists                    ErrorType = "AliasExistsException"
	CodeMismatch                   ErrorType = "CodeMismatchException"
	DuplicateProvider              ErrorType = "DuplicateProviderException"
	EnableSoftwareTokenMFA         ErrorType = "EnableSoftwareTokenMFAException"
	ExpiredCode                    ErrorType = "ExpiredCodeException"
	FeatureUnavailableInTier       ErrorType = "FeatureUnavailableInTierException"
	GroupExists                    ErrorType = "GroupExistsException"
	IncompleteSignature            ErrorType = "IncompleteSignatureException"
	InternalError                  ErrorType = "InternalErrorException"
	InvalidLambdaResponse          ErrorType = "InvalidLambdaResponseException"
	InvalidOAuthFlow               ErrorType = "InvalidOAuthFlowException"
	InvalidParameter               ErrorType = "InvalidParameterException"
	InvalidPassword                ErrorType = "InvalidPasswordException"
	InvalidUserPoolConfiguration   ErrorType = "InvalidUserPoolConfigurationException"
	LimitExceeded                  ErrorType = "LimitExceededException"
	ManagedLoginBrandingExists     ErrorType = "ManagedLoginBrandingExistsException"
	MissingAuthenticationToken     ErrorType = "MissingAuthenticationTokenException"
	NotAuthorized                  ErrorType = "NotAuthorizedException"
	PasswordHistoryPolicyViolation ErrorType = "PasswordHistoryPolicyViolationException"
	PasswordResetRequired          ErrorType = "PasswordResetRequiredException"
	RefreshTokenReuse              ErrorType = "RefreshTokenReuseException"
	RequestEntityTooLarge          ErrorType = "RequestEntityTooLargeException"
	RequestTimeout                 ErrorType = "RequestTimeoutException"
	ResourceNotFound               ErrorType = "ResourceNotFoundException"
	ScopeDoesNotExist              ErrorType = "ScopeDoesNotExistException"
	Serialization                  ErrorType = "SerializationException"
	SoftwareTokenMFANotFound       ErrorType = "SoftwareTokenMFANotFoundException"
	TooManyRequests                ErrorType = "TooManyRequestsException"
	Unauthorized                   ErrorType = "UnauthorizedException"
	UnexpectedLambda               ErrorType = "UnexpectedLambdaException"
	UnknownOperation               ErrorType = "UnknownOperationException"
	UnsupportedOperation           ErrorType = "UnsupportedOperationException"
	UnsupportedTokenType           ErrorType = "UnsupportedTokenTypeException"
	UnsupportedUserState           ErrorType = "UnsupportedUserStateException"
	UserLambdaValidation           ErrorType = "UserLambdaValidationException"
	UsernameExists                 ErrorType = "UsernameExistsException"
	UserNotConfirmed               ErrorType = "UserNotConfirmedException"
	UserNotFound                   ErrorType = "UserNotFoundException"
	WebAuthnNotEnabled             ErrorType = "WebAuthnNotEnabledException"
)

// Errors that both the pool rules and injected faults give, in Cognito's words.
var (
	ErrCodeMismatch = CodeMismatch.New("Invalid verification code provided, please try again.")
	ErrExpiredCode  = ExpiredCode.New("Invalid code provided, please request a code again.")
	ErrThrottled    = TooManyRequests.New("Too many requests")
	ErrAttemptLimit = LimitExceeded.New("Attempt limit exceeded, please try after some time.")
	ErrEmailLimit   = LimitExceeded.New("Exceeded daily email limit for the operation or the account. " +
		"If a higher limit is required, please configure your user pool to use your own Amazon SES configuration for sending email.")
	ErrUserNotFound = UserNotFound.New("User does not exist.")
	ErrUserExists   = UsernameExists.New("User already exists")
)

// An Error is a refusal, in the form that goes on the wire.
type Error struct {
	Type    ErrorType `json:"__type"`
	Message string    `json:"message"`
}

// New returns an error of this type with a formatted message.
func (t ErrorType) New(format string, args ...any) *Error {
	return &Error{Type: t, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string { return string(e.Type) + ": " + e.Message }

// Status returns the HTTP status that carries the error.
func (e *Error) Status() int {
	switch e.Type {
	case InternalError, "InternalServerException":
		return http.StatusInternalServerError
	case "ServiceUnavailableException":
		return http.StatusServiceUnavailable
	case RequestEntityTooLarge:
		return http.StatusRequestEntityTooLarge
	case RequestTimeout:
		return http.StatusRequestTimeout
	default:
		return http.StatusBadRequest
	}
}
