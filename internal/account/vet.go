package account

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/poolsettings"
	"terraform-provider-cognito/internal/profile"
)

// groupPatience is how long a missing group may take to appear. The same apply
// may be making it, as a name in a roster's text gives Terraform no order.
const groupPatience = 3 * time.Second

// A Vetter finds, with no write, what a pool is sure to refuse. What it is not
// allowed to see passes. It is for one goroutine.
type Vetter struct {
	*Manager
	groups   map[string]error
	deadline time.Time
}

// NewVetter returns a Vetter for the users of one pool.
func (m *Manager) NewVetter() *Vetter {
	return &Vetter{Manager: m, groups: map[string]error{}, deadline: time.Now().Add(groupPatience)}
}

// Work says what is to be done for a user, beyond their attributes and groups.
type Work struct{ Create, SetPassword, SetFactor bool }

// Vet returns the refusals that the work would meet. Its error is one that keeps it from looking.
func (v *Vetter) Vet(ctx context.Context, spec Spec, work Work) (refusals []error, err error) {
	j, err := v.job(spec)
	if err != nil {
		return nil, err
	}
	pool, err := j.settings.Pool(ctx, j.PoolID)
	if err != nil {
		return nil, err
	}
	for _, group := range spec.Groups {
		refusals = append(refusals, v.checkGroup(ctx, j, group))
	}
	for _, name := range slices.Sorted(maps.Keys(j.initialAttributes())) {
		if profile.IsCustom(name) {
			refusals = append(refusals, pool.CheckAttribute(name))
		}
	}
	if work.Create || work.SetPassword {
		refusals = append(refusals, pool.CheckPassword(spec.Password))
	}
	if pool.Known && work.Create && spec.Method != ByAdminCreate {
		refusals = append(refusals, j.vetSignUp(ctx, pool))
	}
	if j.Passwordless {
		refusals = append(refusals, j.vetPasswordless(ctx, work))
	} else if work.SetFactor {
		refusals = append(refusals, j.vetFactor(ctx))
	}
	return slices.DeleteFunc(refusals, func(refusal error) bool { return refusal == nil }), ctx.Err()
}

// vetPasswordless reads a user who exists, as their password may be about to leave the state.
func (j *job) vetPasswordless(ctx context.Context, work Work) (err error) {
	var u *User
	if !work.Create {
		if u, err = j.access.find(ctx); err != nil {
			return err
		}
	}
	return j.checkPasswordless(ctx, u)
}

func (j *job) vetFactor(ctx context.Context) error {
	if j.MFA == profile.FactorTOTP {
		if j.Password == "" {
			return ErrNoPassword
		}
		client, _ := j.settings.Client(ctx, j.PoolID, j.ClientID) // a client that is not there fails the first user
		if err := client.CheckPasswordFlow(); err != nil {
			return j.auth.NoFlowError(err)
		}
	}
	return j.settings.CheckFactor(ctx, j.PoolID, j.MFA)
}

// checkGroup asks for a member, since a roster with groups needs that permission anyway.
func (v *Vetter) checkGroup(ctx context.Context, j *job, group string) error {
	refusal, asked := v.groups[group]
	for !asked {
		_, err := j.api.ListUsersInGroup(ctx, &cip.ListUsersInGroupInput{UserPoolId: &j.PoolID, GroupName: &group, Limit: aws.Int32(1)})
		if refusal = nil; cognito.Is(err, cognito.NoGroup) {
			refusal = fmt.Errorf("group %s: %w", group, err)
		}
		asked = refusal == nil || time.Now().After(v.deadline) || cognito.Sleep(ctx, groupPatience/10) != nil
	}
	v.groups[group] = refusal
	return refusal
}

// vetSignUp passes a user who is there already, and so will not sign up.
func (j *job) vetSignUp(ctx context.Context, pool poolsettings.Pool) error {
	refusal := j.checkSignUp(ctx, pool)
	if refusal != nil && (j.Adopt || j.inheritance().Sub != "") {
		if u, err := j.access.find(ctx); u != nil || err != nil {
			return nil //nolint:nilerr // What cannot be seen passes.
		}
	}
	return refusal
}

func (j *job) checkSignUp(ctx context.Context, pool poolsettings.Pool) error {
	if err := pool.CheckSignUp(j.nameContact(), j.Attributes); err != nil {
		return err
	}
	withheld, _ := j.outsideWriteList(ctx) // a client that is not there fails the first user
	withheld = union(withheld, j.declared(profile.IsDeveloperOnly))
	return pool.CheckMutable(slices.DeleteFunc(withheld, func(name string) bool { return !pool.HasAttribute(name) }))
}
