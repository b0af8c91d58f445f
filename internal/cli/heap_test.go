package cli

import (
	"runtime"
	"runtime/metrics"
	"testing"
)

func TestASmallHeapHasRoomToGrow(t *testing.T) {
	t.Setenv("GOGC", "")
	paceCollector(100)
	runtime.GC()
	sizes := []metrics.Sample{{Name: "/gc/heap/goal:bytes"}, {Name: "/gc/heap/live:bytes"}}
	if metrics.Read(sizes); sizes[0].Value.Uint64() < sizes[1].Value.Uint64()+leastHeapGrowth/2 {
		t.Errorf("the next collection comes at %d bytes, with %d live", sizes[0].Value.Uint64(), sizes[1].Value.Uint64())
	}
}
