// Package seed reads seed files: what the AWS CLI prints for describe-user-pool,
// describe-user-pool-client, list-groups and their like, and the files of cognito-local.
package seed

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/wire"
	"terraform-provider-cognito/internal/textfile"
)

type document struct {
	Pool   *api.UserPool       `json:"UserPool"`
	Client *api.UserPoolClient `json:"UserPoolClient"`
	Groups []api.Group         `json:"Groups"`

	Domain   *api.DomainDescription `json:"DomainDescription"`
	Server   *api.ResourceServer    `json:"ResourceServer"`
	Servers  []api.ResourceServer   `json:"ResourceServers"`
	Provider *api.IdentityProvider  `json:"IdentityProvider"`
	// Providers is a listing, which has neither details nor the pool's ID.
	Providers []api.IdentityProvider `json:"Providers"`

	// MFAConfig is what get-user-pool-mfa-config prints, with no pool's ID.
	api.MFAConfig
}

// Read reads seed files, in any order. With no files it returns the default
// seed, which it also adds where a client or group belongs to the default pool.
func Read(paths []string, warn func(message string)) (Seed, error) {
	if len(paths) == 0 {
		return Default(), nil
	}
	r := reader{sources: map[string]string{}, warn: warn}
	for _, path := range paths {
		text, err := textfile.Read(path)
		if err != nil {
			return Seed{}, fmt.Errorf("seed %s cannot be read: %w", path, err)
		}
		if text.GuessedLine > 0 {
			warn(fmt.Sprintf("seed %s: line %d is not UTF-8, so the file was read as Windows-1252", path, text.GuessedLine))
		}
		if err := r.read(path, text.Content); err != nil {
			return Seed{}, err
		}
	}
	return r.complete()
}

type reader struct {
	seed Seed
	warn func(message string)
	// sources says where each pool, client and group was first seen.
	sources map[string]string
	// references lists the pools that clients and groups belong to.
	references []Seeded[string]
	// localClients lists the clients of cognito-local, which are seeded only if their pools are.
	localClients []Seeded[api.UserPoolClient]
}

func (r *reader) read(path, text string) error {
	if strings.TrimSpace(text) == "" {
		return fmt.Errorf("seed %s is empty; check that the command which wrote it succeeded", path)
	}
	whole := entry{end: len(text)}
	if top := whole.entries(text); isCognitoLocal(top) {
		// Decoding none of its members finds out whether the file is well formed.
		if err := r.decode(path, text, whole, &struct{}{}); err != nil {
			return err
		}
		return r.readCognitoLocal(path, text, top)
	}
	var doc document
	if err := r.decode(path, text, whole, &doc); err != nil {
		return err
	}
	if reflect.ValueOf(doc).IsZero() {
		return fmt.Errorf("seed %s, line 1: it has no UserPool, UserPoolClient or Groups at its top level, nor a domain, resource server or identity provider; "+
			"use the whole output of a command such as aws cognito-idp describe-user-pool", path)
	}
	var errs []error
	if doc.Pool != nil {
		errs = append(errs, r.addPool("seed "+path+", at UserPool", *doc.Pool))
	}
	if c := doc.Client; c != nil {
		source := "seed " + path + ", at UserPoolClient"
		errs = append(errs, r.noteClient(source, *c))
		r.seed.Clients = append(r.seed.Clients, Seeded[api.UserPoolClient]{Item: *c, Source: source})
		r.references = append(r.references, Seeded[string]{Item: c.UserPoolID, Source: source})
	}
	for i, g := range doc.Groups {
		errs = append(errs, r.addGroup(fmt.Sprintf("seed %s, at Groups[%d]", path, i), g))
	}
	if doc.MFAConfig != (api.MFAConfig{}) {
		errs = append(errs, r.note("seed "+path, "the MFA configuration", member{"MfaConfiguration", doc.MFAConfiguration}))
		r.seed.Factors = append(r.seed.Factors, Seeded[api.MFAConfig]{Item: doc.MFAConfig, Source: "seed " + path})
	}
	return errors.Join(append(errs, r.readOAuth(path, doc)...)...)
}

// decode reads one value of a seed's text into target.
func (r *reader) decode(path, text string, value entry, target any) error {
	unknown, err := wire.DecodeReply([]byte(text[value.start:value.end]), target)
	if bad, ok := errors.AsType[*wire.DecodeError](err); ok {
		line, column := textfile.Position(text, value.start+bad.Offset)
		return fmt.Errorf("seed %s, line %d, column %d: %s (a seed is JSON as the AWS CLI prints it with --output json)",
			path, line, column, bad.Refusal.Message)
	}
	if len(unknown) > 0 {
		r.warn(fmt.Sprintf("seed %s has values that this release does not know, which are kept and have no effect; "+
			"correct any that is mistyped: %s", path, strings.Join(unknown, ", ")))
	}
	return nil
}

func (r *reader) addPool(source string, p api.UserPool) error {
	r.seed.Pools = append(r.seed.Pools, Seeded[api.UserPool]{Item: p, Source: source})
	return r.note(source, "pool "+p.ID, member{"Id", p.ID})
}

func (r *reader) hasPool(id string) bool {
	return slices.ContainsFunc(r.seed.Pools, func(p Seeded[api.UserPool]) bool { return p.Item.ID == id })
}

func (r *reader) addGroup(source string, g api.Group) error {
	r.seed.Groups = append(r.seed.Groups, Seeded[api.Group]{Item: g, Source: source})
	r.references = append(r.references, Seeded[string]{Item: g.UserPoolID, Source: source})
	return r.note(source, "group "+g.GroupName+" of "+g.UserPoolID, member{"GroupName", g.GroupName}, member{"UserPoolId", g.UserPoolID})
}

func (r *reader) noteClient(source string, c api.UserPoolClient) error {
	return r.note(source, "client "+c.ClientID, member{"ClientId", c.ClientID}, member{"UserPoolId", c.UserPoolID})
}

// readOAuth takes domains, resource servers and identity providers. Of these,
// both a listing and a description may be given.
func (r *reader) readOAuth(path string, doc document) (errs []error) {
	belongs := func(place, poolID string, name member) (source string) {
		source = "seed " + path + ", at " + place
		errs = append(errs, requireMembers(source, name, member{"UserPoolId", poolID}))
		r.references = append(r.references, Seeded[string]{Item: poolID, Source: source})
		return source
	}
	if d := doc.Domain; d != nil {
		r.seed.Domains = append(r.seed.Domains, Seeded[api.DomainDescription]{*d, belongs("DomainDescription", d.UserPoolID, member{"Domain", d.Domain})})
	}
	if doc.Server != nil {
		doc.Servers = append(doc.Servers, *doc.Server)
	}
	for _, s := range doc.Servers {
		r.seed.Servers = append(r.seed.Servers, Seeded[api.ResourceServer]{s, belongs("ResourceServer", s.UserPoolID, member{"Identifier", s.Identifier})})
	}
	if p := doc.Provider; p != nil {
		r.seed.Providers = append(r.seed.Providers, Seeded[api.IdentityProvider]{*p, belongs("IdentityProvider", p.UserPoolID, member{"ProviderName", p.ProviderName})})
	}
	for _, p := range doc.Providers {
		source := "seed " + path + ", at Providers"
		errs = append(errs, requireMembers(source, member{"ProviderName", p.ProviderName}))
		r.seed.Providers = append(r.seed.Providers, Seeded[api.IdentityProvider]{p, source})
	}
	return errs
}

type member struct{ name, value string }

func requireMembers(source string, members ...member) error {
	for _, m := range members {
		if m.value == "" {
			return fmt.Errorf("%s: %s is missing; add it", source, m.name)
		}
	}
	return nil
}

// note checks that an item has the members that identify it, and is new.
func (r *reader) note(source, item string, identity ...member) error {
	if err := requireMembers(source, identity...); err != nil {
		return err
	}
	if first, seen := r.sources[item]; seen && first != source {
		return fmt.Errorf("%s: %s is already in %s; keep one of the two", source, item, strings.TrimPrefix(first, "seed "))
	}
	r.sources[item] = source
	return nil
}

func (r *reader) complete() (Seed, error) {
	if len(r.seed.Factors) > 0 && len(r.seed.Pools) == 0 {
		r.references = append(r.references, Seeded[string]{Item: PoolID})
	}
	for _, reference := range r.references {
		switch {
		case r.hasPool(reference.Item):
		case reference.Item == PoolID:
			standard := Default()
			r.seed.Pools, r.seed.Clients = append(standard.Pools, r.seed.Pools...), append(standard.Clients, r.seed.Clients...)
			r.seed.Groups = append(standard.Groups, r.seed.Groups...)
		default:
			return Seed{}, fmt.Errorf("%s: no seed describes its pool %s; add the output of aws cognito-idp describe-user-pool",
				reference.Source, reference.Item)
		}
	}
	if err := r.addLocalClients(); err != nil {
		return Seed{}, err
	}
	if len(r.seed.Factors) > 0 && len(r.seed.Pools) > 1 {
		return Seed{}, fmt.Errorf("%s: an MFA configuration names no pool, so it needs exactly one seeded pool; "+
			"call set-user-pool-mfa-config on the running emulator instead", r.seed.Factors[0].Source)
	}
	for i, p := range r.seed.Providers {
		if p.Item.UserPoolID == "" && len(r.seed.Pools) != 1 {
			return Seed{}, fmt.Errorf("%s: a listing of providers names no pool, so it needs exactly one seeded pool; "+
				"use the output of aws cognito-idp describe-identity-provider", p.Source)
		}
		r.seed.Providers[i].Item.UserPoolID = cmp.Or(p.Item.UserPoolID, r.seed.Pools[0].Item.ID)
	}
	return r.seed, nil
}
