package txn

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/mailbox"
	"terraform-provider-cognito/internal/emulator/store"
)

// The state file's records are JSON, under these keys. A pool's own key sorts
// before those of its contents, and users and messages sort oldest first, so
// loading in key order rebuilds the state.
//
//	globals
//	keys/<pool>
//	message/<seq>
//	pool/<pool>
//	pool/<pool>/client/<id>
//	pool/<pool>/group/<name>
//	pool/<pool>/user/<seq>
const globalsKey = "globals"

func keyringKey(poolID string) string { return "keys/" + poolID }

func messageKey(m *mailbox.Message) string { return fmt.Sprintf("message/%016x", m.Seq) }

func poolKey(p *directory.Pool) string { return "pool/" + p.ID }

func clientKey(c *directory.Client) string { return poolKey(c.Pool) + "/client/" + c.ClientID }

func groupKey(p *directory.Pool, name string) string { return poolKey(p) + "/group/" + name }

func userKey(u *directory.User) string {
	return fmt.Sprintf("%s/user/%016x", poolKey(u.Pool), u.Number())
}

func (t *Tx) save(key string, record any) {
	if t.store == nil {
		return
	}
	value, err := json.Marshal(record)
	if err != nil {
		panic(fmt.Sprintf("pools: record %s does not encode: %v", key, err))
	}
	t.changes = append(t.changes, store.Change{Key: key, Value: value})
}

func (t *Tx) forget(key string) {
	if t.store != nil {
		t.changes = append(t.changes, store.Change{Key: key})
	}
}

func (t *Tx) saveGlobals() { t.save(globalsKey, t.globals) }

var errUnknownRecord = errors.New("it is of no known kind")

func (s *Service) load(key string, value []byte) (err error) {
	kind, rest, _ := strings.Cut(key, "/")
	switch kind {
	case globalsKey:
		return json.Unmarshal(value, &s.globals)
	case "keys":
		s.keys[rest] = &Keyring{}
		return json.Unmarshal(value, s.keys[rest])
	case "message":
		m := &mailbox.Message{}
		m.Seq, err = strconv.ParseUint(rest, 16, 64)
		if err = errors.Join(err, json.Unmarshal(value, m)); err == nil {
			s.mailbox.Add(m)
		}
		return err
	case "pool":
		id, rest, inside := strings.Cut(rest, "/")
		if !inside {
			s.pools[id] = directory.NewPool()
			return json.Unmarshal(value, s.pools[id])
		}
		if p := s.pools[id]; p != nil {
			return s.loadIntoPool(p, rest, value)
		}
	}
	return errUnknownRecord
}

func (s *Service) loadIntoPool(p *directory.Pool, key string, value []byte) (err error) {
	kind, name, _ := strings.Cut(key, "/")
	switch kind {
	case "client":
		c := &directory.Client{Pool: p}
		p.Clients[name], s.clients[name] = c, c
		return json.Unmarshal(value, c)
	case "group":
		g := p.Groups[name]
		err = json.Unmarshal(value, &g)
		p.Groups[name] = g
		return err
	case "user":
		u := &directory.User{Pool: p}
		number, err := strconv.ParseUint(name, 16, 64)
		if err = errors.Join(err, json.Unmarshal(value, u)); err == nil {
			p.Restore(u, number)
		}
		return err
	}
	return errUnknownRecord
}
