// Package tokens makes and checks tokens: their keys and claims, refresh and revocation.
package tokens
