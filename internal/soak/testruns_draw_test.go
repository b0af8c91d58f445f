package soak

import (
	"fmt"
	"maps"
	"slices"
)

const runsPerSeed = 7

// A testRun is one run block of a Terraform test file.
type testRun struct {
	config []*block
	// replace holds the addresses to replace.
	replace               []string
	planOnly, skipRefresh bool
	// spared holds the users whom on_destroy has left in the pools once this run is applied, and how it left them.
	spared map[userKey]destroyAction
}

// drawTestRuns draws a sequence of runs that are all valid, so that the test file must pass.
func (m *model) drawTestRuns() []testRun {
	applied := testRun{spared: map[userKey]destroyAction{}}
	var runs []testRun
	var removed []*block
	for len(runs) < runsPerSeed {
		m.config = cloneBlocks(applied.config)
		run := testRun{planOnly: len(runs) > 0 && m.chance(20), skipRefresh: m.chance(30)}
		switch {
		case len(runs) == 0:
			for range 3 {
				m.addValidBlock()
			}
		case len(m.config) > 0 && m.chance(10):
			// The docs advise changing on_destroy in an apply of its own.
			m.editArguments(pick(m, m.config...), "on_destroy")
		default:
			for range 1 + m.random.IntN(3) {
				run.replace = append(run.replace, m.editForTestRun(removed)...)
			}
		}
		run.config = m.config
		run.replace = slices.DeleteFunc(run.replace, func(address string) bool { return m.blockAt(address) == nil })
		if !m.makeValid(applied, run) {
			continue
		}
		run.spared = m.sparedAfter(applied, run.config)
		runs = append(runs, run)
		if !run.planOnly {
			removed = append(removed, slices.DeleteFunc(cloneBlocks(applied.config), func(b *block) bool { return m.blockAt(b.address()) != nil })...)
			applied = run
		}
	}
	return runs
}

func cloneBlocks(config []*block) (clones []*block) {
	for _, b := range config {
		clone := *b
		clone.names = slices.Clone(b.names)
		clones = append(clones, &clone)
	}
	return clones
}

func (m *model) drawOurName() string { return m.spell(pick(m, ourNames...)) }

func (m *model) addValidBlock() {
	if b := m.drawBlock(m.drawPool(), m.drawOurName()); b.roster {
		m.addName(b, m.drawOurName())
	}
}

// editForTestRun edits the configuration, and returns any addresses to replace. It may bring back a block that an earlier run removed.
func (m *model) editForTestRun(removed []*block) (replace []string) {
	if len(m.config) == 0 {
		m.addValidBlock()
	}
	b := pick(m, m.config...)
	name := pick(m, b.names...)
	switch action := pick(m, "add", "remove", "remove", "bring back", "bring back", "move", "move", "replace", "replace", "other pool", "change", "adopt", "unknown client"); action {
	case "add":
		m.addValidBlock()
	case "remove":
		m.removeName(b, name)
	case "bring back":
		if len(removed) > 0 {
			if old := pick(m, cloneBlocks(removed)...); m.blockAt(old.address()) == nil {
				m.config = append(m.config, old)
			}
		}
	case "move":
		m.move(b, name)
	case "replace":
		return []string{b.address()}
	case "other pool":
		m.changePool(b)
	default:
		m.editArguments(b, action)
	}
	return nil
}

// makeValid sets adopt_existing only where a run needs it, and reports whether the run is then valid.
func (m *model) makeValid(applied, run testRun) bool {
	// mayExist holds the most that has been done, or that this run may do, to each user who is in the pools.
	mayExist := maps.Clone(applied.spared)
	for _, b := range applied.config {
		for _, name := range b.names {
			mayExist[m.key(b.pool, name)] = b.onDestroy
		}
	}
	for _, b := range run.config {
		// Self-service can adopt a user only by their current password.
		b.password, b.passwordless = passwords[0], false
		old := findBlock(applied.config, b.address())
		if old != nil && old.onDestroy != b.onDestroy && !slices.Equal(old.names, b.names) {
			return false
		}
		if old != nil && b.selfService && old.pool != b.pool {
			b.clientRevision = 0 // An update never moves a user, so the plan must know the client.
		}
		for _, name := range b.names {
			user := m.key(b.pool, name)
			action, exists := mayExist[user]
			if len(m.blocksDeclaring(user)) > 1 || (b.selfService && exists && action == disable) {
				return false
			}
			createsFirst := b.createBeforeDestroy && slices.Contains(run.replace, b.address())
			if exists && (!m.declares(old, user) || createsFirst) {
				b.adopts = true
			}
		}
	}
	return len(run.config) <= maxBlocks
}

// sparedAfter returns the users whom on_destroy has left in the pools once a configuration follows a run.
func (m *model) sparedAfter(applied testRun, config []*block) map[userKey]destroyAction {
	spared := maps.Clone(applied.spared)
	for _, b := range applied.config {
		for _, name := range b.names {
			if b.onDestroy != remove {
				spared[m.key(b.pool, name)] = b.onDestroy
			}
		}
	}
	for _, b := range config {
		for _, name := range b.names {
			delete(spared, m.key(b.pool, name))
		}
	}
	return spared
}

func (r testRun) String() string {
	return fmt.Sprintf("plan only %t, skips refresh %t, replaces %v, spares %v\n%s", r.planOnly, r.skipRefresh, r.replace, r.spared, describe(r.config))
}
