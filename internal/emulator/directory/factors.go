package directory

// The first factors, as a pool's sign-in policy names them.
const (
	PasswordFactor = "PASSWORD"
)
