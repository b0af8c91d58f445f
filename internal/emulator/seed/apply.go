package seed

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/google/uuid"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

// A Seed lists the pools that should exist, and what they should hold, with the IDs.
type Seed struct {
	Pools   []Seeded[api.UserPool]
	Clients []Seeded[api.UserPoolClient]
	Groups  []Seeded[api.Group]

	Domains   []Seeded[api.DomainDescription]
	Servers   []Seeded[api.ResourceServer]
	Providers []Seeded[api.IdentityProvider]
	// Factors belong to the only pool, as they name none.
	Factors []Seeded[api.MFAConfig]
}

// Seeded is one item of a seed.
type Seeded[T any] struct {
	Item T
	// Source says where the item came from, for errors.
	Source string
}

func (s Seeded[T]) refuse(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		return fmt.Errorf("%s: %s", s.Source, refusal.Message)
	}
	return fmt.Errorf("%s: %w", s.Source, err)
}

// Apply creates or updates what the seed lists, and keeps all users. A seed is
// what Cognito holds, so it is not checked as a request would be.
func (seed Seed) Apply(t *txn.Tx) error {
	if err := each(t, seed.Pools, seedPool); err != nil {
		return err
	}
	return cmp.Or(each(t, seed.Clients, seedClient), each(t, seed.Groups, seedGroup),
		each(t, seed.Domains, seedDomain), each(t, seed.Servers, seedServer), each(t, seed.Providers, seedProvider), each(t, seed.Factors, seed.seedFactors),
		each(t, seed.Clients, assumeBranding))
}

func each[T any](t *txn.Tx, items []Seeded[T], apply func(*txn.Tx, T) error) error {
	for _, s := range items {
		if err := apply(t, s.Item); err != nil {
			return s.refuse(err)
		}
	}
	return nil
}

func changePool(t *txn.Tx, id string, change func(*directory.Pool)) error {
	p, err := t.Pool(id)
	if err == nil {
		change(p)
		t.SavePool(p)
	}
	return err
}

func seedGroup(t *txn.Tx, g api.Group) error {
	p, err := t.Pool(g.UserPoolID)
	if err == nil {
		seedDates(t, &g.CreationDate, &g.LastModifiedDate, p.Groups[g.GroupName].CreationDate)
		t.PutGroup(p, g)
	}
	return err
}

func seedDomain(t *txn.Tx, d api.DomainDescription) error {
	if holder := t.PoolAt(d.Domain); holder != nil && holder.ID != d.UserPoolID {
		return fmt.Errorf("the domain %s is already that of pool %s; remove it from one of the two", d.Domain, holder.ID)
	}
	return changePool(t, d.UserPoolID, func(p *directory.Pool) { p.SetDomain(d) })
}

func (seed Seed) seedFactors(t *txn.Tx, config api.MFAConfig) error {
	return changePool(t, seed.Pools[0].Item.ID, func(p *directory.Pool) {
		p.Factors, p.MFAConfiguration = config, config.MFAConfiguration
		p.SMSConfiguration = cmp.Or(p.SMSConfiguration, directory.CopyOf(config.SMSMFAConfiguration).SMSConfiguration)
	})
}

// assumeFactors gives TOTP, and SMS if it can send any, to a pool that has MFA. A description names no factor.
func assumeFactors(p *directory.Pool) {
	if p.MFAConfiguration == directory.MFAOff || p.Factors.SMSMFAConfiguration != nil || directory.HasFactorBesideSMS(p.Factors) {
		return
	}
	p.Factors.SoftwareTokenMFAConfiguration = &api.SoftwareTokenMFAConfig{Enabled: true}
	if p.SMSConfiguration != nil {
		p.Factors.SMSMFAConfiguration = &api.SMSMFAConfig{}
	}
}

// assumeBranding opens managed login to a seeded client, as no seed says which client a branding is of.
func assumeBranding(t *txn.Tx, d api.UserPoolClient) error {
	if c := t.FindClient(d.ClientID); c != nil && c.Branding == nil && c.Pool.LoginVersion() == 2 {
		c.Branding = &api.ManagedLoginBranding{
			ManagedLoginBrandingID: uuid.NewString(), UserPoolID: c.Pool.ID, UseCognitoProvidedValues: true, CreationDate: t.Now, LastModifiedDate: t.Now,
		}
		t.PutClient(c)
	}
	return nil
}

func seedServer(t *txn.Tx, s api.ResourceServer) error {
	return changePool(t, s.UserPoolID, func(p *directory.Pool) { p.ResourceServers[s.Identifier] = s })
}

func seedProvider(t *txn.Tx, d api.IdentityProvider) error {
	return changePool(t, d.UserPoolID, func(p *directory.Pool) {
		known, exists := p.Providers[d.ProviderName]
		if !exists || d.ProviderDetails != nil { // a listing does not displace a description
			seedDates(t, &d.CreationDate, &d.LastModifiedDate, known.CreationDate)
			p.Providers[d.ProviderName] = d
		}
	})
}

// seedDates fills the dates that a seed leaves out, the same at every start.
func seedDates(t *txn.Tx, created, modified *api.Time, known api.Time) {
	*created = cmp.Or(*created, known, t.Now)
	*modified = cmp.Or(*modified, *created)
}

func seedPool(t *txn.Tx, d api.UserPool) error {
	p := cmp.Or(t.FindPool(d.ID), directory.NewPool())
	schema := directory.StandardSchema()
	for _, a := range d.SchemaAttributes {
		a.Mutable = cmp.Or(a.Mutable, new(true))
		if i := directory.SchemaIndex(schema, a.Name); i >= 0 {
			a.AttributeDataType = cmp.Or(a.AttributeDataType, schema[i].AttributeDataType)
			schema[i] = a
		} else {
			schema = append(schema, a)
		}
	}
	d.SchemaAttributes, d.Name, d.EstimatedNumberOfUsers = schema, cmp.Or(d.Name, d.ID), 0
	keepAdditions(&d, p.UserPool)
	directory.NormalizePool(&d)
	if err := directory.CheckNaming(&d); err != nil {
		return err
	}
	if len(p.Users()) > 0 && !p.NamesUsersLike(&directory.Pool{UserPool: d}) {
		return fmt.Errorf("the state file has users in pool %s, and the seed changes how they are named "+
			"(UsernameAttributes, AliasAttributes or UsernameConfiguration), which Cognito fixes at creation; "+
			"undo that change, or use a new state file", d.ID)
	}
	seedDates(t, &d.CreationDate, &d.LastModifiedDate, p.CreationDate)
	d.LastModifiedDate = max(d.LastModifiedDate, p.LastModifiedDate)
	p.UserPool = d
	assumeFactors(p)
	t.SavePool(p)
	return nil
}

// keepAdditions gives a seeded pool what has been added to the stored one.
func keepAdditions(d *api.UserPool, stored api.UserPool) {
	for _, a := range stored.SchemaAttributes {
		if directory.SchemaIndex(d.SchemaAttributes, a.Name) < 0 {
			d.SchemaAttributes = append(d.SchemaAttributes, a)
		}
	}
	tags := map[string]string{}
	maps.Copy(tags, stored.UserPoolTags)
	maps.Copy(tags, d.UserPoolTags)
	d.UserPoolTags = tags
	d.Domain, d.CustomDomain = cmp.Or(d.Domain, stored.Domain), cmp.Or(d.CustomDomain, stored.CustomDomain)
}

func seedClient(t *txn.Tx, d api.UserPoolClient) error {
	p, err := t.Pool(d.UserPoolID)
	if err != nil {
		return err
	}
	directory.NormalizeClient(&d.ClientSettings)
	c := &directory.Client{Pool: p}
	if old := t.FindClient(d.ClientID); old != nil {
		*c = *old
		c.Pool = p
		t.RemoveClient(old)
	}
	d.ClientName = cmp.Or(d.ClientName, d.ClientID)
	seedDates(t, &d.CreationDate, &d.LastModifiedDate, c.CreationDate)
	// The seed's secret takes the place of an earlier seed's, and leaves those added since.
	if d.ClientSecret != c.ClientSecret {
		c.Secrets = slices.DeleteFunc(c.Secrets, func(s api.ClientSecretDescriptor) bool { return s.ClientSecretValue == c.ClientSecret })
	}
	c.UserPoolClient = d
	switch {
	case d.ClientSecret == "" || c.AcceptsSecret(d.ClientSecret):
	case len(c.Secrets) < directory.MaxSecrets:
		c.AddSecret(d.ClientSecret, d.CreationDate)
	default:
		c.ClientSecret = ""
	}
	t.PutClient(c)
	return nil
}
