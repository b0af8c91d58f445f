package store

import (
	"errors"
	"fmt"
	"sync"

	bolt "go.etcd.io/bbolt"
)

// A Change sets a record, or deletes it if Value is nil.
type Change struct {
	Key   string
	Value []byte
}

// A Store commits changes in the order in which they were queued.
//
// Whoever waits first commits all that is queued. A lone writer so meets no
// delay, and writers that arrive during a commit share the next one.
type Store struct {
	db     *bolt.DB
	digest uint64 // belongs to the goroutine that is committing

	mu         sync.Mutex
	idle       *sync.Cond
	queue      []Change
	queued     uint64 // changes ever queued
	durable    uint64 // how many of those are on disk
	committing bool
	failure    error
}

func newStore(db *bolt.DB, digest uint64) *Store {
	s := &Store{db: db, digest: digest}
	s.idle = sync.NewCond(&s.mu)
	return s
}

// Queue adds changes, which will be committed together. It returns a ticket
// for them and for all queued before them.
func (s *Store) Queue(changes []Change) (ticket uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.failure == nil {
		s.queue = append(s.queue, changes...)
	}
	s.queued += uint64(len(changes))
	return s.queued
}

// Wait returns once a ticket's changes are on disk. After one failed commit
// memory is ahead of the file for good, so every later ticket fails too.
func (s *Store) Wait(ticket uint64) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.durable < ticket {
		if s.failure != nil {
			return s.failure
		}
		if s.committing {
			s.idle.Wait()
			continue
		}
		batch, upTo := s.queue, s.queued
		s.queue, s.committing = nil, true
		s.mu.Unlock()
		err := s.commit(batch)
		s.mu.Lock()
		s.committing = false
		if err != nil {
			s.failure = fmt.Errorf("the state file could not be written (%w); fix that and restart the emulator", err)
		} else {
			s.durable = upTo
		}
		s.idle.Broadcast()
	}
	return nil
}

// Failure returns why the store has stopped writing, or nil.
func (s *Store) Failure() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failure
}

func (s *Store) commit(batch []Change) error {
	return s.db.Update(func(tx *bolt.Tx) error {
		records := tx.Bucket(recordsBucket)
		records.FillPercent = 0.9 // most records are added at the end of their kind
		for _, change := range batch {
			if err := s.apply(records, change); err != nil {
				return err
			}
		}
		return stamp(tx.Bucket(metaBucket), s.digest)
	})
}

func (s *Store) apply(records *bolt.Bucket, change Change) error {
	key := []byte(change.Key)
	if old := records.Get(key); old != nil {
		s.digest ^= hashRecord(key, old)
	}
	if change.Value == nil {
		return records.Delete(key)
	}
	s.digest ^= hashRecord(key, change.Value)
	return records.Put(key, change.Value)
}

// Close commits what is queued and releases the file.
func (s *Store) Close() error {
	return errors.Join(s.Wait(s.Queue(nil)), s.db.Close())
}
