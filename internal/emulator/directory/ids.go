package directory

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/google/uuid"
)

// FillRandom fills b, whose length is a multiple of 8, from the runtime's
// ChaCha8. That cannot be predicted either, and spares the system call of crypto/rand.
func FillRandom(b []byte) {
	for word := range slices.Chunk(b, 8) {
		binary.LittleEndian.PutUint64(word, rand.Uint64()) //nolint:gosec // See above.
	}
}

// NewSub returns a version 4 UUID.
func NewSub() string {
	var id uuid.UUID
	FillRandom(id[:])
	id[6], id[8] = id[6]&0x0f|0x40, id[8]&0x3f|0x80
	return id.String()
}
