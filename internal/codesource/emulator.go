package codesource

import (
	"context"
	"net/url"
	"strconv"
)

// A Getter reads JSON from one of the emulator's control routes.
type Getter func(ctx context.Context, route string, target any) error

// Emulator returns the source that reads the bundled emulator's messages.
func Emulator(get Getter) *Source {
	s := newSource("the emulator", get, Options{})
	s.instant = true
	return s
}

// find goes by the newest message, not by time, since the emulator's clock can be moved.
func (get Getter) find(ctx context.Context, q query) ([]message, error) {
	var reply struct {
		Messages []struct {
			Code   string `json:"code"`
			SentAt string `json:"sent_at"`
		} `json:"messages"`
	}
	filters := url.Values{"client_id": {q.ClientID}, "username": {q.Username}, "destination": {q.Destination}}
	if err := get(ctx, "/_emulator/messages?"+filters.Encode(), &reply); err != nil || len(reply.Messages) == 0 {
		return nil, err
	}
	newest := reply.Messages[0]
	return []message{{text: newest.Code, id: newest.SentAt + strconv.Itoa(len(reply.Messages))}}, nil
}
