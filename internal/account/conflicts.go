package account

import (
	"maps"
	"slices"
)

// Conflicts lists, by name, the users that a plan has in common with another.
type Conflicts struct {
	// Claimed are made by both, or kept by one and taken over by the other.
	Claimed []string
	// Doubted may be Claimed: self-service, which would take them over, gets no token to tell by.
	Doubted []string
	// Taken are kept by one, so that the other will fail to make them.
	Taken []string
	// Remade are destroyed by one and made by the other, in no fixed order.
	Remade []string
	// Undeclared holds, for each group or attribute that one managed and the other
	// does not, the users who would keep it as they pass between the two.
	Undeclared map[string][]string
	// Doomed are kept by one, and deleted or disabled by the other.
	Doomed []string
	// Endangered may be Doomed: one of the two lacks the sub that would tell.
	Endangered []string
	// Shared are kept by both.
	Shared []string
}

// noteNamesakes judges, where a sub is lacking, a user whom one plan drops and one whom another keeps.
func (c *Conflicts) noteNamesakes(dropped, kept stake) {
	if dropped.Template.OnDestroy == Retain || (dropped.Sub != "" && kept.Sub != "") {
		return
	}
	switch same, err := dropped.trace().is(kept.trace()); {
	case same:
		c.Doomed = append(c.Doomed, dropped.Username)
	case err != nil:
		c.Endangered = append(c.Endangered, dropped.Username)
	}
}

// notePassing judges a name that one plan gives up and another asks for.
func (c *Conflicts) notePassing(from, to stake) {
	// Terraform shows no warning from the second plan of a replacement.
	if !to.mayBeIn(from.PoolID) || from.ID == to.Replaces {
		return
	}
	if !to.Template.Adopt {
		c.Remade = append(c.Remade, to.Username)
		return
	}
	var left []string
	for _, group := range from.Was.Groups {
		if !slices.Contains(to.Groups, group) {
			left = append(left, "group "+group)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(from.Was.Attributes)) {
		if _, declared := to.Attributes[name]; !declared && from.Was.Attributes[name] != "" {
			left = append(left, "attribute "+name)
		}
	}
	for _, what := range left {
		if c.Undeclared == nil {
			c.Undeclared = map[string][]string{}
		}
		c.Undeclared[what] = append(c.Undeclared[what], to.Username)
	}
}
