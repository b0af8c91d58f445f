package soak

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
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

var (
	// applySeeds has one of each kind of pool, on both kinds of client. Of the last two seeds, one gives
	// a user a customer's email, and the other gives a user another pool's client that is unknown at plan.
	applySeeds = []uint64{1, 2, 7, 12, 425315643, 447588698}
	// testFileSeeds each draw a test file.
	testFileSeeds = []uint64{1}
)

const (
	stepsPerSeed = 12
	soakWorkers  = 4
)

func TestMain(m *testing.M) {
	if url := os.Getenv(checkpointURLVariable); url == "" {
		acctest.Main(m)
	} else if err := callCheckpoint(url); err != nil {
		log.Fatal(err)
	}
}

func TestNoEditLosesAUserOrTouchesAStranger(t *testing.T) {
	var applies, failures atomic.Int64
	runSeeds(t, applySeeds, *duration*3/4, func(t *testing.T, seed uint64) {
		m := newModel(t, seed, "OFF", "OPTIONAL", "ON")
		m.runApplies()
		applies.Add(m.applies)
		failures.Add(m.failures)
	})
	if *onlySeed == 0 && *duration > 0 {
		fmt.Printf("%d applies, of which %d failed or were interrupted.\n", applies.Load(), failures.Load())
	}
}

func TestValidRunsPassInOneTerraformTest(t *testing.T) {
	runSeeds(t, testFileSeeds, *duration/4, func(t *testing.T, seed uint64) {
		// With MFA, whether self-service can adopt a user would depend on the order in which Terraform works.
		newModel(t, seed, "OFF").runTerraformTest()
	})
}

// runSeeds runs the seed that the flag names, or else new seeds for a test's share of a soak, or else the fixed seeds.
func runSeeds(t *testing.T, fixed []uint64, share time.Duration, run func(*testing.T, uint64)) {
	if *onlySeed != 0 {
		fixed = []uint64{*onlySeed}
	} else if share > 0 {
		soak(t, share, run)
		return
	}
	t.Parallel()
	for _, seed := range fixed {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			run(t, seed)
		})
	}
}

func soak(t *testing.T, share time.Duration, run func(*testing.T, uint64)) {
	var group errgroup.Group
	group.SetLimit(soakWorkers)
	first := rand.Uint64N(1e9) + 1
	seed := first
	for end := time.Now().Add(share); time.Now().Before(end) && !t.Failed(); seed++ {
		seed := seed
		group.Go(func() error {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { run(t, seed) })
			return nil
		})
	}
	_ = group.Wait() // The subtests report their own failures.
	fmt.Printf("%s ran seeds %d to %d.\n", t.Name(), first, seed-1)
}
