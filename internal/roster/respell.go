package roster

import (
	"context"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"terraform-provider-cognito/internal/account"
)

// respell gives a new row the user of a row that is going, if the pool takes the
// new name for that user: in another case, or by their email where that is the
// username. It changes the ledger and before to have the new names.
func (s *Syncer) respell(ctx context.Context, before, wanted map[string]Row, ledger Ledger) error {
	leaving := map[string]string{}
	for name := range ledger.Subs {
		if _, stays := wanted[name]; !stays {
			for _, known := range []string{before[name].Attributes[account.Email], before[name].Attributes[account.PhoneNumber], name} {
				leaving[strings.ToLower(known)] = name
			}
		}
	}
	var mu sync.Mutex
	renamed := map[string]string{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(workers)
	for name, row := range wanted {
		old, plausible := leaving[strings.ToLower(name)]
		if !plausible || ledger.Subs[name] != "" {
			continue
		}
		group.Go(func() error {
			same, err := s.Accounts.LeadsTo(ctx, s.spec(row), ledger.Subs[old])
			if same {
				mu.Lock()
				defer mu.Unlock()
				renamed[old] = name
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for old, name := range renamed {
		was := before[old]
		was.Profile = was.Respelled(wanted[name].Profile)
		before[name], ledger.Subs[name], ledger.Pending[name] = was, ledger.Subs[old], ledger.Pending[old]
		if password := ledger.Passwords[old]; password != "" {
			ledger.Passwords[name] = password
		}
		if secret := ledger.Secrets[old]; secret != "" {
			ledger.Secrets[name] = secret
		}
		ledger.forget(old)
	}
	return nil
}
