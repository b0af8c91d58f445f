package main

import (
	"strings"
	"testing"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestOnlyTestsThatPassAreSilent(t *testing.T) {
	const events = `{"Action":"build-output","Output":"broken.go:1: syntax error\n"}
a line that is not JSON
{"Action":"output","Package":"p","Test":"TestSkips","Output":"=== RUN   TestSkips\n"}
{"Action":"output","Package":"p","Test":"TestSkips","Output":"    the reason\n"}
{"Action":"output","Package":"p","Test":"TestPasses","Output":"    a log line\n"}
{"Action":"output","Package":"p","Test":"TestSkips","Output":"--- SKIP: TestSkips\n"}
{"Action":"skip","Package":"p","Test":"TestSkips"}
{"Action":"pass","Package":"p","Test":"TestPasses"}
{"Action":"output","Package":"p","Test":"TestFails","Output":"    the fault\n"}
{"Action":"fail","Package":"p","Test":"TestFails"}
{"Action":"output","Package":"p","Test":"TestHangs","Output":"panic: test timed out\n"}
{"Action":"fail","Package":"p"}
`
	var out strings.Builder
	outcome := Must(report(strings.NewReader(events), &out))(t)
	Equal(t, out.String(), `broken.go:1: syntax error
a line that is not JSON
--- SKIP: TestSkips
    the reason
    the fault
panic: test timed out
`)
	Contains(t, outcome.String(), "1 passed, 1 failed, 1 skipped", "failed: TestFails", "skipped: TestSkips")
}
