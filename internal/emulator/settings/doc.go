// Package settings holds the operations on pools and all that configures them.
package settings
