package soak

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// applyOptions say how one apply is run.
type applyOptions struct {
	fault fault
	// replace holds the addresses to pass to -replace.
	replace []string
	// skipRefresh passes -refresh=false, and savePlan runs plan -out and then applies that file.
	skipRefresh, savePlan bool
}

// An applyResult is what one apply did.
type applyResult struct {
	applyOptions
	before, after snapshot
	// destroyLimit is the model's, as it stood when the destroys of this apply ran.
	destroyLimit map[ownership]destroyAction
	// output includes the plan. flat is the same text on one line.
	output, flat string
	succeeded    bool
}

func (o *applyResult) setOutput(output string) {
	o.output, o.flat = output, strings.Join(strings.Fields(output), " ")
}

func (o *applyResult) says(text string) bool { return strings.Contains(o.flat, text) }

// actionOn returns what the apply did to a user: retain, unless it deleted or disabled them.
func (o *applyResult) actionOn(sub string) destroyAction {
	before, existed := o.before.users[sub]
	after, exists := o.after.users[sub]
	switch {
	case existed && !exists:
		return remove
	case before.Enabled && !after.Enabled:
		return disable
	}
	return retain
}

// plansToDestroy reports whether a printed plan destroys or replaces the current object at an address.
func plansToDestroy(output, address string) bool {
	return regexp.MustCompile(`# ` + regexp.QuoteMeta(address) + ` (will be destroyed|will be replaced|must be replaced|is tainted)`).MatchString(output)
}

// apply applies the configuration, and checks the promises.
func (m *model) apply(options applyOptions) applyResult {
	for _, address := range m.unfinishedReplacements {
		if m.blockAt(address) != nil && !slices.Contains(options.replace, address) {
			options.replace = append(options.replace, address)
		}
	}
	o := applyResult{applyOptions: options, before: m.takeSnapshot(), destroyLimit: m.destroyLimit}
	output, err := m.planAndApply(options)
	o.setOutput(output)
	o.after, o.succeeded = m.takeSnapshot(), err == nil

	m.logf("apply %+v: succeeded %t\n%s  leaves %v", options, o.succeeded, describe(m.config), o.after.entries)
	m.applies++
	if o.succeeded {
		m.unfinishedReplacements = nil
	} else {
		m.failures++
		if o.says("may already have the new password") {
			m.unfinishedReplacements = options.replace
		}
	}
	m.checkPromises(o)
	return o
}

// planAndApply returns the output of the plan and the apply together.
func (m *model) planAndApply(options applyOptions) (string, error) {
	m.tf.Configure(m.hcl())
	flags := []string{fmt.Sprint("-refresh=", !options.skipRefresh)}
	for _, address := range options.replace {
		flags = append(flags, "-replace", address)
	}
	var plan string
	if options.savePlan {
		var err error
		plan, err = m.tf.Run(m.t.Context(), append([]string{"plan", "-out", "saved.tfplan"}, flags...)...)
		if err != nil {
			return plan, err
		}
		flags = []string{"saved.tfplan"}
	}
	interrupt := make(chan struct{})
	m.Intercept(options.fault.intercept(interrupt))
	defer m.Intercept(nil)
	output, err := m.tf.RunUntil(m.t.Context(), interrupt, append([]string{"apply", "-auto-approve"}, flags...)...)
	return plan + output, err
}
