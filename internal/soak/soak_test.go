package soak

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"terraform-provider-cognito/internal/acctest"
)

var (
	duration = flag.Duration("soak", 0, "draw new seeds for this long, in place of the fixed ones")
	onlySeed = flag.Uint64("seed", 0, "run this seed, in place of the fixed ones")
)

// fixedSeeds has one of each kind of pool, on both kinds of client.
var fixedSeeds = []uint64{1, 2, 7, 12}

const (
	stepsPerSeed = 12
	soakWorkers  = 4
)

func TestMain(m *testing.M) { acctest.Main(m) }

func TestNoEditLosesAUserOrTouchesAStranger(t *testing.T) {
	seeds := fixedSeeds
	if *onlySeed != 0 {
		seeds = []uint64{*onlySeed}
	} else if *duration > 0 {
		soak(t)
		return
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			newModel(t, seed).runApplies()
		})
	}
}

func soak(t *testing.T) {
	var applies, failures atomic.Int64
	var group errgroup.Group
	group.SetLimit(soakWorkers)
	first := rand.Uint64N(1e9) + 1
	seed := first
	for end := time.Now().Add(*duration); time.Now().Before(end) && !t.Failed(); seed++ {
		seed := seed
		group.Go(func() error {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
				m := newModel(t, seed)
				m.runApplies()
				applies.Add(m.applies)
				failures.Add(m.failures)
			})
			return nil
		})
	}
	_ = group.Wait() // failures are the test's
	fmt.Printf("Seeds %d to %d: %d applies, of which %d failed or were interrupted.\n", first, seed-1, applies.Load(), failures.Load())
}
