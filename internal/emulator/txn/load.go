package txn

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"

	jsonv2 "github.com/go-json-experiment/json"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/mailbox"
)

var errUnknownRecord = errors.New("it is of no known kind")

// A loader rebuilds the state while the file is being read. Batches of records
// are decoded on all cores, and then put in place in their order.
type loader struct {
	service *Service
	records int
	filling *batch
	// spare holds the batches not in use, and so bounds the work under way.
	spare chan *batch
	// placed gives the outcome of all the batches sent off so far.
	placed chan error
}

const batchLength = 500

type batch struct {
	keys []string
	// values holds the records' JSON end to end, and ends says where each stops.
	values []byte
	ends   []int
}

func newLoader(s *Service) *loader {
	l := &loader{service: s, filling: &batch{}, spare: make(chan *batch, 2*runtime.GOMAXPROCS(0)+1), placed: make(chan error, 1)}
	for range cap(l.spare) - 1 {
		l.spare <- &batch{}
	}
	l.placed <- nil
	return l
}

func (l *loader) Add(key string, value []byte) {
	b := l.filling
	b.values = append(b.values, value...)
	b.keys, b.ends = append(b.keys, key), append(b.ends, len(b.values))
	if l.records++; len(b.keys) == batchLength {
		l.sendOff()
	}
}

func (l *loader) Finish() error {
	l.sendOff()
	return <-l.placed
}

func (l *loader) sendOff() {
	b, earlier, placed := l.filling, l.placed, make(chan error, 1)
	go func() {
		records, err := b.decode()
		err = cmp.Or(<-earlier, err)
		for i := 0; i < len(records) && err == nil; i++ {
			if err = l.service.place(splitKey(b.keys[i]), records[i]); err != nil {
				err = fmt.Errorf("record %q: %w", b.keys[i], err)
			}
		}
		placed <- err
		l.spare <- &batch{b.keys[:0], b.values[:0], b.ends[:0]}
	}()
	l.filling, l.placed = <-l.spare, placed
}

func (b *batch) decode() ([]any, error) {
	records, start := make([]any, len(b.keys)), 0
	for i, key := range b.keys {
		records[i] = newRecord(key)
		if err := decode(b.values[start:b.ends[i]], records[i]); err != nil {
			return nil, fmt.Errorf("record %q: %w", key, err)
		}
		start = b.ends[i]
	}
	return records, nil
}

// decode uses the faster decoder for the records that come in their thousands.
func decode(value []byte, record any) error {
	switch record.(type) {
	case *directory.User, *mailbox.Message:
		return jsonv2.Unmarshal(value, record)
	}
	return json.Unmarshal(value, record)
}

// A recordKey is a key in its parts.
type recordKey struct{ poolID, kind, name string }

func splitKey(key string) (k recordKey) {
	k.kind, k.name, _ = strings.Cut(key, "/")
	if id, rest, inside := strings.Cut(k.name, "/"); k.kind == "pool" && inside {
		k.poolID = id
		k.kind, k.name, _ = strings.Cut(rest, "/")
	}
	return k
}

// newRecord returns what the record with a key decodes into.
func newRecord(key string) any {
	switch splitKey(key).kind {
	case globalsKey:
		return &globals{}
	case "keys":
		return &Keyring{}
	case "message":
		return &mailbox.Message{}
	case "pool":
		return directory.NewPool()
	case "client":
		return &directory.Client{}
	case "group":
		return &api.Group{}
	case "user":
		return &directory.User{}
	}
	return &struct{}{}
}

// place puts a decoded record where it belongs.
func (s *Service) place(key recordKey, record any) (err error) {
	switch record := record.(type) {
	case *globals:
		s.globals = *record
	case *Keyring:
		s.keys[key.name] = record
	case *mailbox.Message:
		record.Seq, err = strconv.ParseUint(key.name, 16, 64)
		s.mailbox.Add(record)
	case *directory.Pool:
		s.pools[key.name] = record
	default:
		if p := s.pools[key.poolID]; p != nil {
			return s.placeInPool(p, key.name, record)
		}
		return errUnknownRecord
	}
	return err
}

func (s *Service) placeInPool(p *directory.Pool, name string, record any) (err error) {
	switch record := record.(type) {
	case *directory.Client:
		record.Pool, p.Clients[name], s.clients[name] = p, record, record
	case *api.Group:
		p.Groups[name] = *record
	case *directory.User:
		var number uint64
		number, err = strconv.ParseUint(name, 16, 64)
		record.Pool = p
		p.Restore(record, number)
	default:
		return errUnknownRecord
	}
	return err
}
