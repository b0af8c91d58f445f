package roster

import (
	"errors"
	"regexp"
	"slices"

	"terraform-provider-cognito/internal/profile"
)

// A localPool is what has been read of a pool file of the emulator cognito-local. It has
// Users and Groups, each an object by name, and the pool's settings as Options.
type localPool struct {
	// rows holds the index of each user's row, by the names that a group may know them by.
	rows    map[string]int
	members []membership
	// optionsAt and groupsAt are where those keys stand, in an object that may turn out to be a user.
	optionsKey          string
	optionsAt, groupsAt place
}

// A membership is one of a group's members.
type membership struct {
	group    cell
	username string
}

// localSecrets are the keys, by their letters, under which cognito-local keeps what a user has proved or has yet to prove.
var localSecrets = []string{
	"password", "confirmationcode", "attributeverificationcode", "mfacode", "refreshtokens", "softwaretokenmfaconfiguration", "unverifiedattributechanges",
}

var (
	emptyValue = regexp.MustCompile(`^(?:null|""|\[\s*\])$`)

	errLocalSecret  = errors.New("is refused, since plans print the roster; give the file as roster_file, which leaves it out, or put it in ignore_columns")
	errLocalClients = errors.New("holds app clients, and no users; give cognito-local's other file, which is named after the pool")
)

// readLocalMember reads a member of an object if it is one that only cognito-local writes.
func (r *jsonReader) readLocalMember(o *jsonObject, key string, at place) (taken bool, err error) {
	switch kind, word := r.tokens.PeekKind(), letters(key); {
	case word == "users" && kind == '{':
		o.isPage = true
		return true, r.localUsers(&o.pool)
	case word == "groups" && kind == '{':
		o.pool.groupsAt = at
		return true, r.localGroups(&o.pool)
	case word == "options":
		o.pool.optionsKey, o.pool.optionsAt = key, at
		return true, r.ignore()
	case word == "clients" && kind == '{':
		r.refuseKey(at, "key", key, errLocalClients)
		return true, r.tokens.SkipValue()
	case o.key.name == "":
	case slices.Contains(localSecrets, word):
		return true, r.localSecret(key, at)
	case word == usernameColumn:
		o.usernameAt = at
	}
	return false, nil
}

// localSecret passes over a secret, which only a file can keep out of the plan.
func (r *jsonReader) localSecret(key string, at place) error {
	err := r.ignore()
	if value := r.ignored[len(r.ignored)-1]; err == nil && !r.fromFile && !emptyValue.MatchString(r.text[value.start:value.end]) {
		r.refuseKey(at, "key", key, errLocalSecret)
	}
	return err
}

func (r *jsonReader) localUsers(pool *localPool) error {
	pool.rows = map[string]int{}
	return r.members(func(key string, at place) error {
		user, index := &jsonObject{key: cell{place: at, name: usernameColumn, value: key, exact: true}}, len(r.rows)
		err := r.read(user)
		if len(r.rows) > index {
			pool.rows[key] = index
			for _, c := range user.cells {
				if c.name == usernameColumn {
					pool.rows[c.value] = index
				}
			}
		}
		return err
	})
}

func (r *jsonReader) localGroups(pool *localPool) error {
	const shape = "each of Groups must be an object with a list of members"
	return r.members(func(name string, at place) error {
		if r.tokens.PeekKind() != '{' {
			return r.refuseValue(shape)
		}
		return r.members(func(key string, _ place) error {
			switch kind := r.tokens.PeekKind(); {
			case letters(key) != "members" || kind == 'n':
				return r.tokens.SkipValue()
			case kind != '[':
				return r.refuseValue(shape)
			}
			return r.each(func() error {
				member, err := r.scalar("each of members")
				pool.members = append(pool.members, membership{cell{place: at, value: name}, member.value})
				return err
			})
		})
	})
}

// finishLocalPool puts the users in their groups. As in cognito-local, a member who is no user means nothing.
func (r *jsonReader) finishLocalPool(pool *localPool) {
	if pool.rows == nil {
		if pool.optionsKey != "" {
			_, err := r.columnFor(pool.optionsKey)
			r.refuseKey(pool.optionsAt, "key", pool.optionsKey, err)
		}
		if pool.groupsAt != (place{}) {
			r.refuse(pool.groupsAt, "groups must be a string or a list of names")
		}
		return
	}
	for _, m := range pool.members {
		index, isUser := pool.rows[m.username]
		if !isUser {
			continue
		}
		row := &r.rows[index]
		if err := profile.GroupLimit.Check(m.group.value); err != nil {
			r.problems.add(m.group.place, "the group %.60q %v", m.group.value, err)
		} else if row.Groups, err = sortGroups(append(row.Groups, m.group.value)); err != nil {
			r.problems.add(m.group.place, "the membership of %.60q %v", row.Username, err)
		}
	}
}
