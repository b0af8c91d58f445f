// Package store keeps the emulator's records in a bbolt file.
//
// The file has two buckets. "cognito-emulator" holds "format", the version in
// decimal, and "digest", the XOR of the FNV-1a hashes of all records, which
// shows whether any record has been altered or lost. "records" holds the
// records, whose keys and values are the caller's.
//
// Each format has only added to the records, so an older file is read as it is.
// It is marked with today's format by the first write, which an older release
// then refuses rather than drop what it does not know.
package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// Format is the version of the file that this release writes.
const Format = 3

const lockTimeout = 2 * time.Second

var (
	metaBucket    = []byte("cognito-emulator")
	recordsBucket = []byte("records")
	formatKey     = []byte("format")
	digestKey     = []byte("digest")
)

// The reasons for which a file is refused.
var (
	ErrInUse = errors.New("is in use by another process; stop the other emulator or Terraform command, " +
		"or reach the running emulator through the provider's endpoint argument")
	ErrForeign  = errors.New("is not a Cognito emulator state file; name another path")
	ErrDamaged  = errors.New("is damaged; restore it from a copy, or move it aside to start afresh")
	ErrReadOnly = errors.New("cannot be opened for writing; make it and its mount writable, or name a copy in a writable place")
	ErrNewer    = errors.New("was written by a newer release; upgrade terraform-provider-cognito")
)

// Open opens a state file, which it creates if there is none or it is empty,
// and passes any records to load. A refused file is not written to.
func Open(path string, load Loader) (*Store, error) {
	s, err := open(path, load)
	for _, reason := range []error{ErrInUse, ErrForeign, ErrDamaged, ErrReadOnly, ErrNewer} {
		if errors.Is(err, reason) {
			return nil, fmt.Errorf("state file %s %w", path, err)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("state file %s cannot be opened: %w", path, err)
	}
	return s, nil
}

func open(path string, load Loader) (*Store, error) {
	var digest uint64
	info, err := os.Stat(path)
	switch {
	case err == nil && !info.Mode().IsRegular():
		return nil, ErrForeign
	case errors.Is(err, fs.ErrNotExist), err == nil && info.Size() == 0:
		err = errBlank
	case err == nil:
		digest, err = read(path, load)
	}
	if errors.Is(err, errBlank) {
		err = initialize(path)
	}
	if err != nil {
		return nil, err
	}
	// bbolt may write to a file that it opens for writing, so that comes last.
	db, err := openWith(path, false, func(tx *bolt.Tx) error {
		if !bytes.Equal(tx.Bucket(metaBucket).Get(digestKey), encodeDigest(digest)) {
			return ErrInUse // it was written to in between
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return newStore(db, digest), nil
}

// errBlank is of a file that nothing has ever been committed to, as a crash
// during initialize leaves it.
var errBlank = errors.New("is blank")

func isBlank(tx *bolt.Tx) bool {
	const firstCommit = 2
	first, _ := tx.Cursor().First()
	return first == nil && tx.ID() <= firstCommit
}

// initialize works in place, since the file may be a mount point or behind a link.
func initialize(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	db, err := bolt.Open(path, 0o600, &bolt.Options{Timeout: lockTimeout})
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EFBIG) || errors.Is(err, syscall.EDQUOT) {
		_ = os.Truncate(path, 0) // half a header would read as damage
	}
	if err != nil {
		return explainOpenError(path, err)
	}
	_ = os.Chmod(path, 0o600) // a mounted file may be another user's
	err = db.Update(func(tx *bolt.Tx) error {
		if !isBlank(tx) {
			return nil // another process was first
		}
		meta, err := tx.CreateBucket(metaBucket)
		if err != nil {
			return err
		}
		_, err = tx.CreateBucket(recordsBucket)
		return errors.Join(err, stamp(meta, 0))
	})
	return errors.Join(err, db.Close())
}

// openWith opens the file and runs a check on it. bbolt meets damage with a
// panic or a memory fault, which this turns into ErrDamaged.
func openWith(path string, readOnly bool, check func(*bolt.Tx) error) (db *bolt.DB, err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil {
			err = ErrDamaged
		}
		if err != nil && db != nil {
			_ = db.Close() // the refusal is the news
		}
	}()
	db, err = bolt.Open(path, 0o600, &bolt.Options{ReadOnly: readOnly, PreLoadFreelist: true, Timeout: lockTimeout})
	if err != nil {
		return nil, explainOpenError(path, err)
	}
	err = db.View(func(tx *bolt.Tx) error {
		if info, err := os.Stat(path); err != nil || info.Size() < tx.Size() {
			return ErrDamaged
		}
		return check(tx)
	})
	return db, err
}

func explainOpenError(path string, err error) error {
	if errors.Is(err, bolterrors.ErrTimeout) {
		return ErrInUse
	}
	if cause, ok := errors.AsType[syscall.Errno](err); ok { // the machine's fault, not the file's
		if cause == syscall.EROFS || errors.Is(cause, fs.ErrPermission) {
			return fmt.Errorf("(%w) %w", cause, ErrReadOnly)
		}
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 1<<20))
	boltMagic := binary.NativeEndian.AppendUint32(nil, 0xED0CDAED)
	if bytes.Contains(head, boltMagic) || bytes.Contains(head, append(bytes.Clone(metaBucket), 0)) {
		return ErrDamaged
	}
	return ErrForeign
}

func hashRecord(key, value []byte) uint64 {
	h := fnv.New64a()
	_, _ = h.Write(key) // a hash never fails
	_, _ = h.Write(value)
	return h.Sum64()
}

func encodeDigest(digest uint64) []byte { return binary.BigEndian.AppendUint64(nil, digest) }

func stamp(meta *bolt.Bucket, digest uint64) error {
	return errors.Join(meta.Put(formatKey, []byte(strconv.Itoa(Format))), meta.Put(digestKey, encodeDigest(digest)))
}
