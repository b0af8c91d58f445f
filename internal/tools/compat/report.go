package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// An event is one line of the output of go test -json.
type event struct{ Action, Package, Test, Output string }

// results are the outcomes of the tests and subtests on one CLI.
type results struct {
	passed          int
	failed, skipped []string
}

// String gives the counts, and then a line for each test that did not pass.
func (r results) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%d passed, %d failed, %d skipped\n", r.passed, len(r.failed), len(r.skipped))
	for _, name := range r.failed {
		fmt.Fprintf(&b, "       failed:  %s\n", name)
	}
	for _, name := range r.skipped {
		fmt.Fprintf(&b, "       skipped: %s\n", name)
	}
	return b.String()
}

// A reporter prints what go test prints without -v, and also each skipped test with its reason.
type reporter struct {
	results
	out io.Writer
	// held is the output of the tests that have not ended, by package and then by test.
	held map[string]map[string]string
}

// report reads the output of go test -json to its end.
func report(events io.Reader, out io.Writer) (results, error) {
	r := reporter{out: out, held: map[string]map[string]string{}}
	for lines := bufio.NewReader(events); ; {
		line, err := lines.ReadBytes('\n')
		var e event
		if json.Unmarshal(line, &e) != nil {
			e = event{Output: string(line)}
		}
		r.handle(e)
		if errors.Is(err, io.EOF) {
			return r.results, nil
		}
		if err != nil {
			return r.results, err
		}
	}
}

func (r *reporter) handle(e event) {
	if r.held[e.Package] == nil {
		r.held[e.Package] = map[string]string{}
	}
	held := r.held[e.Package]
	switch {
	case e.Test == "" && e.Action == "fail":
		// A timeout or a crash leaves its report with a test that never ends.
		for _, output := range held {
			fmt.Fprint(r.out, output)
		}
	case e.Output == "PASS\n" || strings.HasPrefix(e.Output, "=== "):
	case e.Test == "":
		fmt.Fprint(r.out, e.Output)
	case e.Action == "output" && strings.HasPrefix(e.Output, "--- "):
		held[e.Test] = e.Output + held[e.Test] // the line that names the test comes last, and reads better first
	case e.Action == "output":
		held[e.Test] += e.Output
	case e.Action == "pass":
		r.passed++
		delete(held, e.Test)
	case e.Action == "fail":
		r.failed = append(r.failed, e.Test)
		fmt.Fprint(r.out, held[e.Test])
		delete(held, e.Test)
	case e.Action == "skip":
		r.skipped = append(r.skipped, e.Test)
		fmt.Fprint(r.out, held[e.Test])
		delete(held, e.Test)
	}
}
