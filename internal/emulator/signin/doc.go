// Package signin takes what a user has proved so far, and gives the next challenge or tokens.
package signin
