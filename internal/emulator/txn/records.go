package txn

import (
	"encoding/json"
	"fmt"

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
		panic(fmt.Sprintf("txn: record %s does not encode: %v", key, err))
	}
	t.changes = append(t.changes, store.Change{Key: key, Value: value})
}

func (t *Tx) forget(key string) {
	if t.store != nil {
		t.changes = append(t.changes, store.Change{Key: key})
	}
}

func (t *Tx) saveGlobals() { t.save(globalsKey, t.globals) }
