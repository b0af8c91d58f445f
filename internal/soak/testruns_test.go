package soak

import (
	"reflect"

	"terraform-provider-cognito/internal/acctest"
)

// runTerraformTest draws a test file, and checks the promises after each of its runs and after the clean-up.
// It uses the built provider, so that Terraform decides which runs share a process.
func (m *model) runTerraformTest() {
	runs, pause := m.drawTestRuns(), startCheckpoint(m.t)
	m.tf = acctest.NewWorkspace(m.t, m.tf.Provider)
	m.tf.Write("checkpoint/main.tf", pause.moduleHCL(m.t))
	m.tf.Write("main.tf", m.moduleHCL(runs))
	m.tf.Write("model.tftest.hcl", m.testFileHCL(runs))
	m.tf.Do("get")

	var output string
	var err error
	ended := make(chan struct{})
	before, applied := m.snapshotWith(nil), testRun{spared: map[userKey]destroyAction{}}
	go func() {
		defer close(ended)
		output, err = m.tf.Run(m.t.Context(), "test")
	}()
	m.t.Cleanup(func() { <-ended })

	for i, run := range runs {
		m.config = run.config
		m.logf("run step_%d: %v", i, run)
		select {
		case state := <-pause.reached:
			after := m.snapshotWith(decodeInstances(m.t, state))
			m.logf("  leaves %v", after.entries)
			m.checkTestRun(applied, run, applyResult{before: before, after: after})
			before = after
			pause.resume <- struct{}{}
		case <-ended:
			m.fail(applyResult{output: output}, "terraform test stopped at step_%d, though every run is valid", i)
		}
		if !run.planOnly {
			applied = run
		}
	}

	<-ended
	m.config = nil
	m.logf("the clean-up")
	o := applyResult{before: before, after: m.snapshotWith(nil)}
	o.setOutput(output)
	if err != nil {
		m.fail(o, "terraform test failed in its clean-up")
	}
	m.checkNoProviderBug(o, o.flat)
	m.checkTestRun(applied, testRun{spared: m.sparedAfter(applied, nil)}, o)
}

// checkTestRun checks the pools after a run that has passed. applied is the last run before it that was applied.
func (m *model) checkTestRun(applied, run testRun, o applyResult) {
	if run.planOnly {
		if !reflect.DeepEqual(o.before.users, o.after.users) {
			m.fail(o, "a plan changed the users from %+v to %+v", o.before.users, o.after.users)
		}
		return
	}
	if len(o.after.outOfSync) > 0 {
		m.fail(o, "a roster has left users out of sync: %v", o.after.outOfSync)
	}
	for _, h := range o.before.entries {
		m.destroyLimit[h.ownership] = findBlock(applied.config, h.address).onDestroy
	}
	o.replace = run.replace
	m.checkCustomersSignIn(o)
	m.checkUsers(o)
	m.checkUsersAreAsConfigured(o)
	for user, action := range run.spared {
		if u, exists := o.after.named[user]; !exists || u.Enabled != (action == retain) {
			m.fail(o, "on_destroy was %v for %v, who is now %+v", action, user, u)
		}
	}
	for user, u := range o.after.named {
		if _, spared := run.spared[user]; !spared && !m.strangers[u.Sub] && len(m.blocksDeclaring(user)) == 0 {
			m.fail(o, "%v is no longer declared, and should have been deleted", user)
		}
	}
}
