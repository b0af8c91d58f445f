package provider

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/codesource"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/ownership"
)

// planProbeTimeout is how long a plan waits to learn whether the endpoint is the emulator.
const planProbeTimeout = 2 * time.Second

var errUnconfigured = errors.New("the provider is not configured: its block has an error, or depends on values that are not known yet")

// A connection is what a configured provider shares with its resources. It is
// nil while the provider's configuration is unknown. The AWS environment is
// read on first use, so a configuration that only computes hashes never reads it.
type connection struct {
	config   cognito.Config
	method   account.Method
	source   *codesource.Source
	embedded *embedded
	owners   *ownership.Registry

	open    sync.Once
	client  *cognito.Client
	manager *account.Manager
	openErr error

	probe    sync.Once
	codeless bool
	// mailUnchecked is set once a plan has waited in vain for a pool's settings.
	mailUnchecked atomic.Bool
}

// connectionFrom reads a Configure request's provider data.
func connectionFrom(data any) *connection {
	conn, _ := data.(*connection)
	return conn
}

// accounts returns a Manager for one request from Terraform.
func (c *connection) accounts(ctx context.Context) (*account.Manager, error) {
	if c == nil {
		return nil, errUnconfigured
	}
	c.open.Do(func() {
		if c.client, c.openErr = cognito.New(context.WithoutCancel(ctx), c.config); c.openErr == nil {
			c.manager = account.NewManager(c.client, c.codes, c.owners)
		}
	})
	if c.openErr != nil {
		return nil, c.openErr
	}
	return c.manager.ForRequest(), nil
}

// accountsFor is accounts, with its error as a diagnostic.
func (c *connection) accountsFor(ctx context.Context, diags *diag.Diagnostics) *account.Manager {
	accounts, err := c.accounts(ctx)
	if err != nil {
		diags.AddError("Cannot connect to Cognito", adviceFor(err).explain(err))
	}
	return accounts
}

func (c *connection) codes(ctx context.Context) (*codesource.Source, error) {
	if c.source != nil {
		return c.source, nil
	}
	emulated, err := c.client.IsEmulator(ctx)
	switch {
	case err != nil:
		return nil, err
	case !emulated:
		return nil, codesource.ErrNoSource
	}
	return codesource.Emulator(c.client.Get), nil
}

// lacksCodes reports whether it is certain that no code can be had. An endpoint
// that is down may be up by the time of the apply, so that is not certain.
func (c *connection) lacksCodes(ctx context.Context) bool {
	c.probe.Do(func() {
		if _, err := c.accounts(ctx); err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(ctx, planProbeTimeout)
		defer cancel()
		_, err := c.codes(ctx)
		c.codeless = errors.Is(err, codesource.ErrNoSource)
	})
	return c.codeless
}

func (c *connection) selfService() bool { return c != nil && c.config.Unsigned }
