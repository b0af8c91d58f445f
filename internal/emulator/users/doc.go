// Package users holds the operations on sign-up, attributes and passwords.
package users
