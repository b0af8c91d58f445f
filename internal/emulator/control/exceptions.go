package control

// exceptions lists the errors that a fault can give: those of the API model,
// and those that all AWS services share.
var exceptions = []string{
	"AccessDeniedException", "AliasExistsException", "CodeDeliveryFailureException", "CodeMismatchException",
	"ConcurrentModificationException", "DeviceKeyExistsException", "DuplicateProviderException",
	"EnableSoftwareTokenMFAException", "ExpiredCodeException", "ExpiredTokenException", "FeatureUnavailableInTierException",
	"ForbiddenException", "GroupExistsException", "IncompleteSignatureException", "InternalErrorException",
	"InternalServerException", "InvalidEmailRoleAccessPolicyException", "InvalidLambdaResponseException",
	"InvalidOAuthFlowException", "InvalidParameterException", "InvalidPasswordException", "InvalidSignatureException",
	"InvalidSmsRoleAccessPolicyException", "InvalidSmsRoleTrustRelationshipException", "InvalidUserPoolConfigurationException",
	"LimitExceededException", "MFAMethodNotFoundException", "ManagedLoginBrandingExistsException",
	"MissingAuthenticationTokenException", "NotAuthorizedException", "PasswordHistoryPolicyViolationException",
	"PasswordResetRequiredException", "PreconditionNotMetException", "RefreshTokenReuseException", "ResourceNotFoundException",
	"ScopeDoesNotExistException", "SerializationException", "ServiceUnavailableException", "SoftwareTokenMFANotFoundException",
	"TermsExistsException", "ThrottlingException", "TierChangeNotAllowedException", "TooManyFailedAttemptsException",
	"TooManyRequestsException", "UnauthorizedException", "UnexpectedLambdaException", "UnknownOperationException",
	"UnrecognizedClientException", "UnsupportedIdentityProviderException", "UnsupportedOperationException",
	"UnsupportedTokenTypeException", "UnsupportedUserStateException", "UserImportInProgressException",
	"UserLambdaValidationException", "UserNotConfirmedException", "UserNotFoundException", "UserPoolAddOnNotEnabledException",
	"UserPoolTaggingException", "UsernameExistsException", "WebAuthnChallengeNotFoundException",
	"WebAuthnClientMismatchException", "WebAuthnConfigurationMissingException", "WebAuthnCredentialNotSupportedException",
	"WebAuthnNotEnabledException", "WebAuthnOriginNotAllowedException", "WebAuthnRelyingPartyMismatchException",
}
