package directory

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

// IsCustomDomain tells a whole host name from a prefix.
func IsCustomDomain(name string) bool { return strings.Contains(name, ".") }

// DomainLike returns where the pool keeps its one domain of a name's kind.
func (p *Pool) DomainLike(name string) *string {
	if IsCustomDomain(name) {
		return &p.CustomDomain
	}
	return &p.Domain
}

// HasDomain reports whether the domain is the pool's.
func (p *Pool) HasDomain(name string) bool { return name == p.Domain || name == p.CustomDomain }

// DescribeDomain makes up what is not known of a domain, as of one that only a
// seeded pool's description names.
func (p *Pool) DescribeDomain(name string) api.DomainDescription {
	d := p.Domains[name]
	d.Domain, d.UserPoolID, d.Status = name, p.ID, "ACTIVE"
	d.AWSAccountID = cmp.Or(d.AWSAccountID, api.AccountID)
	d.CloudFrontDistribution = cmp.Or(d.CloudFrontDistribution, fmt.Sprintf("d%.6x.cloudfront.net", sha256.Sum256([]byte(name))))
	d.S3Bucket = cmp.Or(d.S3Bucket, "aws-cognito-emulator-"+p.Region()+"-assets")
	d.Version = cmp.Or(d.Version, p.CreationDate.Time().Format(api.VersionLayout))
	d.ManagedLoginVersion = cmp.Or(d.ManagedLoginVersion, 1)
	return d
}

// SetDomain adds a domain, in place of any other of its kind.
func (p *Pool) SetDomain(d api.DomainDescription) {
	delete(p.Domains, *p.DomainLike(d.Domain))
	*p.DomainLike(d.Domain), p.Domains[d.Domain] = d.Domain, d
}

// RemoveDomain removes one of the pool's domains.
func (p *Pool) RemoveDomain(name string) {
	delete(p.Domains, name)
	*p.DomainLike(name) = ""
}

// CheckDomain refuses a domain that the pool could not have.
func (p *Pool) CheckDomain(d api.DomainDescription) error {
	custom, certificate := IsCustomDomain(d.Domain), CopyOf(d.CustomDomainConfig).CertificateARN
	for word := range strings.SplitSeq(d.Domain, "-") {
		if !custom && slices.Contains([]string{"aws", "amazon", "cognito"}, word) {
			return api.InvalidParameter.New("Domain cannot contain reserved word: %s", word)
		}
	}
	switch {
	case custom && certificate == "":
		return api.InvalidParameter.New("The domain name contains an invalid character. A custom domain needs a CustomDomainConfig.")
	case !custom && certificate != "":
		return api.InvalidParameter.New("A domain with a CustomDomainConfig must be a whole host name, such as auth.example.com.")
	case custom && !strings.Contains(certificate, ":us-east-1:"):
		return api.InvalidParameter.New("The certificate of a custom domain must be in us-east-1.")
	case d.ManagedLoginVersion == 2:
		return p.CheckNotLite("Managed Login")
	case d.ManagedLoginVersion != 1:
		return api.InvalidParameter.New("ManagedLoginVersion must be 1 or 2.")
	}
	return nil
}

// LoginVersion returns 1 for the classic pages, 2 for managed login, and 0 for a pool with no domain.
func (p *Pool) LoginVersion() int {
	if name := cmp.Or(p.Domain, p.CustomDomain); name != "" {
		return p.DescribeDomain(name).ManagedLoginVersion
	}
	return 0
}

// BuiltInDomain is the default pool's.
const BuiltInDomain = "emulator"

// HasOwnDomain reports whether the pool has one that somebody gave it.
func (p *Pool) HasOwnDomain() bool {
	_, created := p.Domains[p.Domain]
	return p.CustomDomain != "" || created || (p.Domain != "" && p.Domain != BuiltInDomain)
}
