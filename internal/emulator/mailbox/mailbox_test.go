package mailbox

import (
	"strings"
	"testing"
)

func TestTheOldestMessagesGoFirst(t *testing.T) {
	for name, c := range map[string]struct {
		body       string
		sent, kept int
	}{
		"by count": {"", MaxMessages + 3, MaxMessages},
		"by size":  {strings.Repeat("x", 1<<20), 40, 32},
	} {
		var box Box
		dropped := 0
		for range c.sent {
			dropped += len(box.Add(&Message{Seq: box.NextSeq(), Username: "ann", Body: c.body}))
		}
		all, theirs := box.Find(Filter{}), box.Find(Filter{Recipients: []Recipient{{Username: "ann"}}})
		if len(all) != c.kept || len(theirs) != c.kept || dropped != c.sent-c.kept || int(theirs[0].Seq) != c.sent {
			t.Errorf("%s: kept %d and %d, dropped %d, newest %d", name, len(all), len(theirs), dropped, theirs[0].Seq)
		}
	}
}
