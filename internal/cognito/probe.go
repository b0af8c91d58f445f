package cognito

import (
	"context"
	"encoding/json"
	"net/http"
	"sync/atomic"

	"golang.org/x/sync/singleflight"
)

// probe remembers whether the endpoint is the bundled emulator.
type probe struct {
	answer atomic.Pointer[bool]
	flight singleflight.Group
}

func (p *probe) learn(emulated bool) { p.answer.Store(&emulated) }

// IsEmulator reports whether the endpoint is the bundled emulator, which it
// asks by the health route. It fails only if the endpoint cannot be reached.
func (c *Client) IsEmulator(ctx context.Context) (bool, error) {
	if known := c.probe.answer.Load(); known != nil {
		return *known, nil
	}
	_, err, _ := c.probe.flight.Do("", func() (any, error) {
		var health struct {
			Service string `json:"service"`
		}
		if err := c.Get(ctx, "/_emulator/health", &health); err != nil && !Is(err, NotCognito) {
			return nil, err
		}
		c.probe.learn(health.Service == "cognito-emulator")
		return nil, nil //nolint:nilnil // The answer is in the probe.
	})
	return err == nil && *c.probe.answer.Load(), err
}

// Get reads JSON from one of the emulator's control routes.
func (c *Client) Get(ctx context.Context, route string, target any) error {
	return c.get(ctx, c.endpoint+route, target)
}

func (c *Client) get(ctx context.Context, url string, target any) error {
	ctx, record := startCall(ctx, "")
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	response, err := c.sender.Do(request)
	if err != nil {
		return record.explain(ctx, err)
	}
	defer response.Body.Close()
	if err := json.NewDecoder(response.Body).Decode(target); err != nil {
		return record.explain(ctx, err)
	}
	return nil
}
