package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	bolt "go.etcd.io/bbolt"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type collected map[string]string

func (c collected) Add(key string, value []byte) { c[key] = string(value) }

func (collected) Finish() error { return nil }

func readAll(path string) (map[string]string, error) {
	records := collected{}
	s, err := Open(path, records)
	if err != nil {
		return nil, err
	}
	return records, s.Close()
}

// filled writes 200 records from as many goroutines, and deletes one.
func filled(t *testing.T) (path string, want map[string]string) {
	t.Helper()
	path, want = filepath.Join(t.TempDir(), "new", "state.db"), map[string]string{}
	s, err := Open(path, nil)
	check(t, err)
	var writers sync.WaitGroup
	for i := range 200 {
		key, value := fmt.Sprint("key", i), strings.Repeat(fmt.Sprint(i), 50)
		want[key] = value
		writers.Go(func() {
			if err := s.Wait(s.Queue([]Change{{key, []byte("old")}, {key, []byte(value)}})); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	s.Queue([]Change{{Key: "key7"}})
	delete(want, "key7")
	check(t, s.Close())
	return path, want
}

func TestRecordsSurviveInAPrivateFile(t *testing.T) {
	path, want := filled(t)
	got, err := readAll(path)
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("got %d records, %v; want %d", len(got), err, len(want))
	}
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("mode is %v", info.Mode())
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the directory holds %v", files)
	}
}

func TestQueuedWritesShareOneCommit(t *testing.T) {
	s, err := Open(filepath.Join(t.TempDir(), "state.db"), nil)
	check(t, err)
	commits := func() (id int) {
		check(t, s.db.View(func(tx *bolt.Tx) error { id = tx.ID(); return nil }))
		return id
	}
	before := commits()
	first, second := s.Queue([]Change{{"a", []byte("1")}}), s.Queue([]Change{{"b", []byte("2")}})
	check(t, errors.Join(s.Wait(first), s.Wait(second)))
	if n := commits() - before; n != 1 {
		t.Errorf("got %d commits", n)
	}

	check(t, s.db.Close())
	for range 2 {
		if err := s.Wait(s.Queue([]Change{{"c", []byte("3")}})); err == nil {
			t.Error("a write that reached no disk was acknowledged")
		}
	}
}

func editBolt(t *testing.T, path string, edit func(*bolt.Tx) error) {
	t.Helper()
	db, err := bolt.Open(path, 0o600, nil)
	check(t, err)
	check(t, errors.Join(db.Update(edit), db.Close()))
}

func TestRefusedFilesAreLeftUntouched(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(*testing.T, string) {
		return func(t *testing.T, path string) {
			data, err := os.ReadFile(path)
			check(t, errors.Join(err, os.WriteFile(path, change(data), 0o600)))
		}
	}
	for name, c := range map[string]struct {
		spoil func(*testing.T, string)
		want  error
	}{
		"text":       {rewrite(func([]byte) []byte { return []byte("notes\n") }), ErrForeign},
		"long text":  {rewrite(func([]byte) []byte { return bytes.Repeat([]byte("notes\n"), 9000) }), ErrForeign},
		"cut short":  {rewrite(func(data []byte) []byte { return data[:5*4096] }), ErrDamaged},
		"cut to 100": {rewrite(func(data []byte) []byte { return data[:100] }), ErrDamaged},
		"altered":    {rewrite(func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("199199"), []byte("199198")) }), ErrDamaged},
		"wiped":      {rewrite(func(data []byte) []byte { clear(data[2*4096:]); return data }), ErrDamaged},
		"another program's": {func(t *testing.T, path string) {
			editBolt(t, path, func(tx *bolt.Tx) error { return tx.DeleteBucket(metaBucket) })
		}, ErrForeign},
		"newer": {func(t *testing.T, path string) {
			editBolt(t, path, func(tx *bolt.Tx) error { return tx.Bucket(metaBucket).Put(formatKey, []byte(strconv.Itoa(Format+1))) })
		}, ErrNewer},
		"in use": {func(t *testing.T, path string) {
			s, err := Open(path, collected{})
			check(t, err)
			t.Cleanup(func() { check(t, s.Close()) })
		}, ErrInUse},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path, _ := filled(t)
			c.spoil(t, path)
			before, _ := os.ReadFile(path)
			if _, err := readAll(path); !errors.Is(err, c.want) || !strings.Contains(err.Error(), path) {
				t.Errorf("got %v, want the path and: %v", err, c.want)
			}
			if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
				t.Error("the file was changed")
			}
		})
	}
}

func TestRandomDamageIsRefusedOrHarmless(t *testing.T) {
	path, want := filled(t)
	whole, _ := os.ReadFile(path)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		data := bytes.Clone(whole)
		// A page's first bytes are its header, where damage does most. The two
		// meta pages are spared: bbolt takes a bad one for a torn last write.
		at := 4096*(2+random.IntN(len(data)/4096-2)) + random.IntN(64)
		data[at] ^= byte(1 + random.IntN(255))
		spoiled := fmt.Sprint(path, i)
		check(t, os.WriteFile(spoiled, data, 0o600))
		if got, err := readAll(spoiled); err == nil && !maps.Equal(got, want) {
			t.Fatalf("damage at byte %d went unseen", at)
		}
	}
}

func TestAnEmptyFileIsFilledInPlace(t *testing.T) {
	for name, prepare := range map[string]func(target string) error{
		"empty":  func(target string) error { return os.WriteFile(target, nil, 0o600) },
		"absent": func(string) error { return nil },
		"half made": func(target string) error {
			db, err := bolt.Open(target, 0o600, nil)
			return errors.Join(err, db.Close())
		},
	} {
		target, link := filepath.Join(t.TempDir(), "target.db"), filepath.Join(t.TempDir(), "link.db")
		check(t, errors.Join(prepare(target), os.Symlink(target, link)))
		before, _ := os.Stat(target)
		s, err := Open(link, nil)
		check(t, err)
		s.Queue([]Change{{"a", []byte("1")}})
		check(t, s.Close())
		after, _ := os.Stat(target)
		// A file that is mounted by itself cannot be replaced.
		if got, err := readAll(target); err != nil || got["a"] != "1" || (before != nil && !os.SameFile(before, after)) {
			t.Errorf("%s: the target has %v, %v", name, got, err)
		}
	}
}

func TestAFaultOfTheMachineIsNotCalledDamage(t *testing.T) {
	path, _ := filled(t)
	for cause, want := range map[syscall.Errno]error{syscall.EROFS: ErrReadOnly, syscall.EACCES: ErrReadOnly, syscall.EMFILE: syscall.EMFILE} {
		if err := explainOpenError(path, &fs.PathError{Op: "open", Path: path, Err: cause}); !errors.Is(err, want) || errors.Is(err, ErrDamaged) {
			t.Errorf("%v: got %v", cause, err)
		}
	}
}

func TestAFileOfSeveralSpansIsReadWhole(t *testing.T) {
	path, want := filled(t)
	s, err := Open(path, collected{})
	check(t, err)
	for i := range 2 * spanLength {
		key := fmt.Sprintf("more%05d", i)
		want[key] = key
		s.Queue([]Change{{key, []byte(key)}})
	}
	check(t, s.Close())
	if got, err := readAll(path); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %d records, %v; want %d", len(got), err, len(want))
	}
}

func TestAnOlderFileTakesTodaysFormatOnlyWhenItIsWritten(t *testing.T) {
	path, _ := filled(t)
	editBolt(t, path, func(tx *bolt.Tx) error { return tx.Bucket(metaBucket).Put(formatKey, []byte("1")) })
	s, err := Open(path, collected{})
	check(t, err)
	format := func() (text string) {
		check(t, s.db.View(func(tx *bolt.Tx) error { text = string(tx.Bucket(metaBucket).Get(formatKey)); return nil }))
		return text
	}
	before := format()
	check(t, s.Wait(s.Queue([]Change{{"a", []byte("1")}})))
	if after := format(); before != "1" || after != strconv.Itoa(Format) {
		t.Errorf("the format went from %s to %s", before, after)
	}
	check(t, s.Close())
}
