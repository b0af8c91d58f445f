// Package paging cuts pages from listings.
package paging
