package settings

import (
	"cmp"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/txn"
)

func createUserPoolDomain(t *txn.Tx, in *api.DomainInput) (*api.DomainOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	switch {
	case err != nil:
		return nil, err
	case p.HasDomain(in.Domain):
		return nil, api.InvalidParameter.New("Domain already exists.")
	case t.PoolAt(in.Domain) != nil:
		return nil, api.InvalidParameter.New("Domain already associated with another user pool.")
	case *p.DomainLike(in.Domain) != "":
		return nil, api.InvalidParameter.New("User pool already has a domain configured.")
	}
	return putDomain(t, p, in)
}

func updateUserPoolDomain(t *txn.Tx, in *api.DomainInput) (*api.DomainOutput, error) {
	p, err := t.Pool(in.UserPoolID)
	switch {
	case err != nil:
		return nil, err
	case !p.HasDomain(in.Domain):
		return nil, api.ResourceNotFound.New("User pool domain was not found.")
	}
	return putDomain(t, p, in)
}

func putDomain(t *txn.Tx, p *directory.Pool, in *api.DomainInput) (*api.DomainOutput, error) {
	d := p.DescribeDomain(in.Domain)
	d.ManagedLoginVersion, d.CustomDomainConfig = cmp.Or(in.ManagedLoginVersion, d.ManagedLoginVersion), cmp.Or(in.CustomDomainConfig, d.CustomDomainConfig)
	if err := p.CheckDomain(d); err != nil {
		return nil, err
	}
	p.SetDomain(d)
	t.SavePool(p)
	out := &api.DomainOutput{ManagedLoginVersion: d.ManagedLoginVersion}
	if directory.IsCustomDomain(d.Domain) {
		out.CloudFrontDomain = d.CloudFrontDistribution
	}
	return out, nil
}

// describeUserPoolDomain gives an empty description of an unknown domain, as Cognito does.
func describeUserPoolDomain(t *txn.Tx, in *api.DescribeUserPoolDomainInput) (*api.DescribeUserPoolDomainOutput, error) {
	var d api.DomainDescription
	if p := t.PoolAt(in.Domain); p != nil {
		d = p.DescribeDomain(in.Domain)
	}
	return &api.DescribeUserPoolDomainOutput{DomainDescription: &d}, nil
}

func deleteUserPoolDomain(t *txn.Tx, in *api.DeleteUserPoolDomainInput) (api.Empty, error) {
	p := t.FindPool(in.UserPoolID)
	if p == nil || !p.HasDomain(in.Domain) {
		return txn.Done, api.InvalidParameter.New("No such domain or user pool exists.")
	}
	p.RemoveDomain(in.Domain)
	t.SavePool(p)
	return txn.Done, nil
}
