package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastHeapGrowth is how much the heap may grow between collections, however small it is.
const leastHeapGrowth = 48 << 20

// paceCollector spares a small heap the collections that Go would start every
// few megabytes. A large heap grows by leastPercent between collections.
// It is for a program that has its process to itself.
func paceCollector(leastPercent uint64) {
	if os.Getenv("GOGC") != "" {
		return
	}
	const leastHeap = 4 << 20 // the collector's own
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(leastPercent, 100*leastHeapGrowth/max(live[0].Value.Uint64(), leastHeap)))) //nolint:gosec // It is at most 1,200.
	// The next collection frees this, and so sets the pace again.
	runtime.AddCleanup(new([64]byte), paceCollector, leastPercent)
}
