// Package e2e tests the built binary as a user meets it: the subcommand, the
// examples, and the ways to install it.
package e2e
