package store

import (
	"bytes"
	"fmt"
	"strconv"

	bolt "go.etcd.io/bbolt"
)

// spanLength is how many records are read through one mapping of the file. Pages
// that have been touched count as the process's memory until it is unmapped.
const spanLength = 16_000

// A Loader takes a file's records.
type Loader interface {
	// Add is called in key order. The value lasts only for the call.
	Add(key string, value []byte)
	// Finish is called once all have been added and found whole.
	Finish() error
}

// read checks a file and loads it, with no change to it.
func read(path string, load Loader) (digest uint64, err error) {
	var recorded []byte
	lock, err := openWith(path, true, func(tx *bolt.Tx) error {
		if err := checkFormat(tx); err != nil {
			return err
		}
		recorded = bytes.Clone(tx.Bucket(metaBucket).Get(digestKey))
		return nil
	})
	if err != nil {
		return 0, err
	}
	defer lock.Close()
	for next := []byte{}; next != nil; {
		span, err := openWith(path, true, func(tx *bolt.Tx) error {
			cursor := tx.Bucket(recordsBucket).Cursor()
			key, value := cursor.Seek(next)
			for n := 0; key != nil && n < spanLength; n++ {
				digest ^= hashRecord(key, value)
				load.Add(string(key), value)
				key, value = cursor.Next()
			}
			if key != nil && bytes.Compare(key, next) <= 0 {
				return ErrDamaged // keys out of order would never end
			}
			next = bytes.Clone(key)
			return nil
		})
		if err != nil {
			return 0, err
		}
		_ = span.Close() // it was only read
	}
	if !bytes.Equal(recorded, encodeDigest(digest)) {
		return 0, ErrDamaged
	}
	if err := load.Finish(); err != nil {
		return 0, fmt.Errorf("%w (%w)", ErrDamaged, err)
	}
	return digest, nil
}

func checkFormat(tx *bolt.Tx) error {
	meta := tx.Bucket(metaBucket)
	switch {
	case meta == nil && isBlank(tx):
		return errBlank
	case meta == nil:
		return ErrForeign
	}
	switch format, _ := strconv.Atoi(string(meta.Get(formatKey))); {
	case format > Format:
		return fmt.Errorf("(format %d; this release reads up to %d) %w", format, Format, ErrNewer)
	case format < 1 || tx.Bucket(recordsBucket) == nil:
		return ErrDamaged
	}
	return nil
}
