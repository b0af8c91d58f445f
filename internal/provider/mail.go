package provider

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/account"
)

// mailCheckTimeout is how long a plan waits for the pool's settings.
const mailCheckTimeout = 5 * time.Second

// planMail adds a resource's mail to that of all others, and refuses more than a day allows. Only the
// plan sees every resource before the first write. Where it cannot read the pool, or the
// configuration's arguments do not say yet whether mail will be sent, the apply checks.
func (a *signUpArguments) planMail(ctx context.Context, conn *connection, work iter.Seq2[account.Spec, account.Work], diags *diag.Diagnostics) {
	poolID := a.UserPoolID.ValueString()
	if poolID == "" || a.ConfirmationMethod.IsUnknown() || a.AdoptExisting.IsUnknown() {
		return
	}
	accounts, err := conn.accounts(ctx)
	if err != nil || conn.mailUnchecked.Load() {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, mailCheckTimeout)
	defer cancel()
	sends := false
	for spec, w := range work {
		mails, err := accounts.ExpectMail(ctx, spec, w)
		if err != nil {
			// The other resources need not wait for an endpoint that does not answer.
			conn.mailUnchecked.CompareAndSwap(false, ctx.Err() != nil)
			return
		}
		sends = sends || mails
	}
	if !sends {
		return
	}
	switch expected, limit, err := accounts.CheckMail(ctx, poolID); {
	case errors.Is(err, account.ErrTooMuchMail):
		diags.AddError("Too much mail for Cognito's default sender", adviceFor(err).explain(errors.New(sentence(err.Error()))))
	case err == nil && expected > limit/2:
		diags.AddWarning("Much of the day's mail will be used", fmt.Sprintf(
			"This plan may send %d mails or more through Cognito's default sender. The whole account has %d a day, its users' password resets included. %s",
			expected, limit, toSendLessMail))
	}
}
