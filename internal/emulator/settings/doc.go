// Package settings holds the operations on pools, clients and groups.
package settings
