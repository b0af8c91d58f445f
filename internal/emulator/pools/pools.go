package pools

import (
	"cmp"
	"crypto/rand"
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// savePool stores a pool, which may be new.
func (t *tx) savePool(p *directory.Pool) {
	t.pools[p.ID] = p
	t.save(poolKey(p), p)
}

func (t *tx) modifyPool(p *directory.Pool) {
	p.LastModifiedDate = t.now
	t.savePool(p)
}

func (t *tx) createUserPool(in *api.CreateUserPoolInput) (*api.PoolOutput, error) {
	schema, err := directory.NewSchema(in.Schema)
	if err != nil {
		return nil, err
	}
	p := directory.NewPool()
	p.UserPool = api.UserPool{
		ID: t.caller.Region + "_" + rand.Text()[:9], Name: in.PoolName, CreationDate: t.now,
		SchemaAttributes: schema, AliasAttributes: in.AliasAttributes, UsernameAttributes: in.UsernameAttributes,
		UsernameConfiguration: in.UsernameConfiguration, PoolSettings: in.PoolSettings,
	}
	if err := directory.NormalizePool(&p.UserPool); err != nil {
		return nil, err
	}
	t.modifyPool(p)
	return p.Describe(), nil
}

func (t *tx) describeUserPool(in *api.PoolRef) (*api.PoolOutput, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return nil, err
	}
	return p.Describe(), nil
}

// updateUserPool resets every setting that the request leaves out, as Cognito
// does, except the name, the tier and the tags.
func (t *tx) updateUserPool(in *api.UpdateUserPoolInput) (api.Empty, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return done, err
	}
	next := p.UserPool
	next.PoolSettings = in.PoolSettings
	next.Name, next.UserPoolTier = cmp.Or(in.PoolName, p.Name), cmp.Or(in.UserPoolTier, p.UserPoolTier)
	if in.UserPoolTags == nil {
		next.UserPoolTags = p.UserPoolTags
	}
	if err := directory.NormalizePool(&next); err != nil {
		return done, err
	}
	p.UserPool = next
	t.modifyPool(p)
	return done, nil
}

func (t *tx) deleteUserPool(in *api.PoolRef) (api.Empty, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return done, err
	}
	if p.DeletionProtection == "ACTIVE" {
		return done, api.InvalidParameter.New(
			"The user pool cannot be deleted because deletion protection is activated. Deletion protection must be inactivated first.")
	}
	t.removePool(p)
	t.removeKeys(p.ID)
	return done, nil
}

func (t *tx) removePool(p *directory.Pool) {
	p.Abandon()
	for _, u := range p.Users() {
		t.forgetUser(u)
	}
	for _, c := range p.Clients {
		t.removeClient(c)
	}
	for name := range p.Groups {
		t.forget(groupKey(p, name))
	}
	delete(t.pools, p.ID)
	t.forget(poolKey(p))
}

func (t *tx) listUserPools(in *api.ListUserPoolsInput) (*api.ListUserPoolsOutput, error) {
	found, next, err := pageOf(pager{"pools", in.NextToken, in.MaxResults}, slices.Values(t.poolIDs()), func(id string) api.UserPoolDescription {
		p := t.findPool(id)
		return api.UserPoolDescription{
			ID: p.ID, Name: p.Name, LambdaConfig: p.LambdaConfig, CreationDate: p.CreationDate, LastModifiedDate: p.LastModifiedDate,
		}
	})
	return &api.ListUserPoolsOutput{UserPools: found, NextToken: next}, err
}

func (t *tx) getUserPoolMFAConfig(in *api.PoolRef) (api.MFAConfig, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return api.MFAConfig{}, err
	}
	config := p.Factors
	config.MFAConfiguration = p.MFAConfiguration
	return config, nil
}

func (t *tx) setUserPoolMFAConfig(in *api.SetUserPoolMFAConfigInput) (api.MFAConfig, error) {
	p, err := t.pool(in.UserPoolID)
	if err != nil {
		return api.MFAConfig{}, err
	}
	p.Factors, p.MFAConfiguration = in.MFAConfig, cmp.Or(in.MFAConfiguration, "OFF")
	t.modifyPool(p)
	return t.getUserPoolMFAConfig(&api.PoolRef{UserPoolID: p.ID})
}
