package account

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
)

// missingGroupGrace is how long a missing group may take to appear. The same apply
// may be making it, as a name in a roster's text gives Terraform no order.
const missingGroupGrace = 3 * time.Second

// A Prechecker finds, with no write, what a pool is sure to refuse. What it is not
// allowed to see passes. It is safe for concurrent use.
type Prechecker struct {
	*Manager
	deadline time.Time

	mu sync.Mutex
	// groups holds the outcome of the check of each group.
	groups map[string]error
}

// NewPrechecker returns a Prechecker for the users of one pool.
func (m *Manager) NewPrechecker() *Prechecker {
	return &Prechecker{Manager: m, groups: map[string]error{}, deadline: time.Now().Add(missingGroupGrace)}
}

// Work says what is to be done for a user, beyond their attributes and groups.
type Work struct {
	Create, SetPassword, SetFactor bool
	// Vacant says that nobody will have the name of a user who is to be created, whoever has it now.
	Vacant bool
	// Sub and From are those of a user who is not to be created. From is what has been written to them.
	Sub  string
	From profile.Profile
}

// Check returns the refusals that the work would meet. Its error is one that keeps it from looking.
func (v *Prechecker) Check(ctx context.Context, spec Spec, work Work) (refusals []error, err error) {
	op, err := v.newOperation(spec)
	if err != nil {
		return nil, err
	}
	c := &creation{operation: op}
	pool, err := c.settings.Pool(ctx, c.PoolID)
	if err != nil {
		return nil, err
	}
	for _, group := range spec.Groups {
		refusals = append(refusals, v.checkGroup(ctx, c, group))
	}
	for _, name := range slices.Sorted(maps.Keys(c.initialAttributes())) {
		if profile.IsCustom(name) {
			refusals = append(refusals, pool.CheckAttribute(name))
		}
	}
	if work.Create || work.SetPassword {
		refusals = append(refusals, pool.CheckPassword(spec.Password))
	}
	if pool.Known && work.Create && spec.Method != ByAdminCreate {
		refusals = append(refusals, c.precheckSignUp(ctx, pool))
	}
	refusals = append(refusals, c.precheckAliases(ctx, work))
	if c.Passwordless {
		refusals = append(refusals, c.precheckPasswordless(ctx, work))
	} else if work.SetFactor {
		refusals = append(refusals, c.precheckFactor(ctx))
	}
	if i := slices.IndexFunc(refusals, isFailedLookup); i >= 0 {
		return nil, refusals[i]
	}
	return slices.DeleteFunc(refusals, func(refusal error) bool { return refusal == nil }), ctx.Err()
}

// isFailedLookup tells a call that a check could not make from a refusal that the check has found.
func isFailedLookup(err error) bool {
	return cognito.Details(err).Operation != "" && !cognito.Is(err, cognito.NoGroup)
}

func (c *creation) precheckAliases(ctx context.Context, work Work) error {
	guard := aliasGuard{c.operation}
	if !work.Create {
		changed := map[string]string{}
		for _, contact := range profile.Contacts {
			if value := c.Verified(contact); value != work.From.Verified(contact) {
				changed[contact] = value
			}
		}
		return guard.check(ctx, &User{Identity: Identity{Sub: work.Sub}}, changed)
	}
	refusal := guard.checkSignUp(ctx, nil)
	if !errors.Is(refusal, ErrAliasHeld) {
		return refusal
	}
	// The user may be there already, and then only what is declared verified will be.
	u, err := c.find(ctx)
	if u == nil {
		return cmp.Or(err, refusal)
	}
	return c.precheckAliases(ctx, Work{Sub: u.Sub})
}

// precheckPasswordless reads a user who exists, as their password may be about to leave the state.
func (c *creation) precheckPasswordless(ctx context.Context, work Work) (err error) {
	var u *User
	if !work.Create {
		if u, err = c.find(ctx); err != nil {
			return err
		}
	}
	return mfaSetter{c.operation}.checkCodesArrive(ctx, u, work.From)
}

func (c *creation) precheckFactor(ctx context.Context) error {
	if c.MFA == profile.FactorTOTP {
		if c.Password == "" {
			return ErrNoPassword
		}
		client, err := c.settings.Client(ctx, c.PoolID, c.ClientID)
		if err != nil {
			return err
		}
		if err := client.CheckPasswordFlow(); err != nil {
			return c.auth.NoFlowError(err)
		}
	}
	return c.settings.CheckFactor(ctx, c.PoolID, c.MFA)
}

// checkGroup asks for a member, since a roster with groups needs that permission anyway.
func (v *Prechecker) checkGroup(ctx context.Context, c *creation, group string) error {
	v.mu.Lock()
	defer v.mu.Unlock()
	outcome, asked := v.groups[group]
	for !asked {
		_, err := c.api.ListUsersInGroup(ctx, &cip.ListUsersInGroupInput{UserPoolId: &c.PoolID, GroupName: &group, Limit: aws.Int32(1)})
		outcome = nil
		if err != nil && !cognito.IsDenied(err) {
			outcome = fmt.Errorf("group %s: %w", group, err)
		}
		asked = !cognito.Is(err, cognito.NoGroup) || time.Now().After(v.deadline) || cognito.Sleep(ctx, missingGroupGrace/10) != nil
	}
	v.groups[group] = outcome
	return outcome
}

// precheckSignUp passes a user who is there already, and so will not sign up.
func (c *creation) precheckSignUp(ctx context.Context, pool poolsettings.Pool) error {
	refusal := c.checkSignUp(ctx, pool)
	_, retained := c.owners.FindRetained(c.ref(Identity{}))
	if refusal != nil && !isFailedLookup(refusal) && (c.Adopt || retained) {
		if u, err := c.find(ctx); u != nil || err != nil {
			return err
		}
	}
	return refusal
}

func (c *creation) checkSignUp(ctx context.Context, pool poolsettings.Pool) error {
	if err := pool.CheckSignUp(c.nameContact(), c.Attributes); err != nil {
		return err
	}
	withheld, err := c.outsideWriteList(ctx)
	if err != nil {
		return err
	}
	withheld = union(withheld, c.declared(profile.IsDeveloperOnly))
	return pool.CheckMutable(slices.DeleteFunc(withheld, func(name string) bool { return !pool.HasAttribute(name) }))
}
