package paging

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"iter"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

const maxPageSize = 60

// ErrBadToken refuses a token that this listing did not give out.
var ErrBadToken = api.InvalidParameter.New("Invalid pagination token.")

// A Pager cuts one page from a listing. A token names the next item rather
// than an offset, so changes between pages skip and repeat nothing, and it is
// good only for the listing that gave it.
type Pager struct {
	Listing string
	Token   string
	Limit   int
}

func (p Pager) size() int { return cmp.Or(p.Limit, maxPageSize) }

func (p Pager) tokenFor(cursor string) string {
	seal := sha256.Sum256([]byte(p.Listing + "\x00" + cursor))
	return base64.RawURLEncoding.EncodeToString([]byte(cursor)) + "." + base64.RawURLEncoding.EncodeToString(seal[:9])
}

func (p Pager) cursor() (string, error) {
	encoded, _, _ := strings.Cut(p.Token, ".")
	cursor, _ := base64.RawURLEncoding.DecodeString(encoded) // a bad encoding fails the seal
	if p.Token != "" && p.Token != p.tokenFor(string(cursor)) {
		return "", ErrBadToken
	}
	return string(cursor), nil
}

// Of pages through items in the order of their names.
func Of[T any](p Pager, names iter.Seq[string], item func(name string) T) (items []T, next string, err error) {
	cursor, err := p.cursor()
	if err != nil {
		return nil, "", err
	}
	sorted := slices.Sorted(names)
	start, _ := slices.BinarySearch(sorted, cursor)
	items = []T{}
	for _, name := range sorted[start:] {
		if len(items) == p.size() {
			return items, p.tokenFor(name), nil
		}
		items = append(items, item(name))
	}
	return items, "", nil
}

// OfUsers pages through the matching users, oldest first.
func OfUsers(page Pager, selected directory.Selection) (users []api.User, next string, err error) {
	cursor, err := page.cursor()
	if err != nil {
		return nil, "", err
	}
	seq, _ := strconv.ParseUint(cursor, 10, 64) // no cursor is the start
	users = []api.User{}
	for _, u := range selected.From(seq) {
		if !selected.Matches(u) {
			continue
		}
		if len(users) == page.size() {
			return users, page.tokenFor(strconv.FormatUint(u.Number(), 10)), nil
		}
		users = append(users, u.Describe())
	}
	return users, "", nil
}
