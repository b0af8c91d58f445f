package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	users "terraform-provider-cognito/internal/roster"
	"terraform-provider-cognito/internal/tools/tfcli"
)

// A planCost is what one terraform plan took.
type planCost struct{ seconds, megabytes, lines float64 }

// An editedRoster is a workspace whose roster_file has one row more than its state.
type editedRoster struct {
	tfcli.Workspace
	rows int
}

func (e editedRoster) write(rows int, byRow bool) error {
	files := roster(rows)
	if byRow {
		files["main.tf"] = strings.Replace(files["main.tf"], pool, pool+"diff_by_row = true\n", 1)
	}
	return writeFiles(e.Dir, files)
}

// prepare applies all but the last row, and then adds that one to the file.
func (e editedRoster) prepare(ctx context.Context, byRow bool) error {
	if err := e.write(e.rows-1, byRow); err != nil {
		return err
	}
	if _, err := e.Run(ctx, "apply", "-auto-approve"); err != nil {
		return err
	}
	return e.write(e.rows, byRow)
}

// plan counts as its memory the most that Terraform and the provider hold at one time.
func (e editedRoster) plan(ctx context.Context) (cost planCost, err error) {
	var out bytes.Buffer
	cmd := e.Command(ctx, "plan")
	cmd.Stdout, cmd.Stderr = &out, &out
	started := time.Now()
	if err := cmd.Start(); err != nil {
		return cost, err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for {
		select {
		case err := <-ended:
			if err != nil || !strings.Contains(out.String(), "1 to change") {
				return cost, errors.Join(fmt.Errorf("the plan did not change the roster:\n%.2000s", &out), err)
			}
			cost.seconds, cost.lines = time.Since(started).Seconds(), float64(bytes.Count(out.Bytes(), []byte("\n")))
			return cost, nil
		case <-time.After(20 * time.Millisecond):
			var total float64
			for _, pid := range append(childrenOf(cmd.Process.Pid), cmd.Process.Pid) {
				resident, _ := memory(pid, "VmRSS:") // a process may have just ended
				total += resident
			}
			cost.megabytes = max(cost.megabytes, total)
		}
	}
}

// planCosts returns each roster's median time, and its highest memory.
func planCosts(ctx context.Context, byRow bool, rosters ...editedRoster) ([]planCost, error) {
	costs, measures := make([]planCost, len(rosters)), make([]measure, len(rosters))
	for i, e := range rosters {
		if err := e.prepare(ctx, byRow); err != nil {
			return nil, err
		}
		measures[i] = func() (float64, error) {
			latest, err := e.plan(ctx)
			costs[i].megabytes, costs[i].lines = max(costs[i].megabytes, latest.megabytes), latest.lines
			return latest.seconds, err
		}
	}
	seconds, err := medians(3, measures...)
	for i := range seconds {
		costs[i].seconds = seconds[i]
	}
	return costs, err
}

func childrenOf(pid int) (children []int) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid)) // the pattern is valid
	for _, list := range lists {
		text, _ := os.ReadFile(list) // a thread may have ended
		for field := range strings.FieldsSeq(string(text)) {
			if child, err := strconv.Atoi(field); err == nil {
				children = append(children, child)
			}
		}
	}
	return children
}

// edits measures the plan that adds one row to a roster, up to the largest that there can be. Each has an emulator of its own.
func (b bench) edits(ctx context.Context) error {
	var rosters []editedRoster
	for _, rows := range []int{2_500, 10_000, 40_000, users.MaxRows} {
		d, _, err := b.emulator(ctx)
		if err != nil {
			return err
		}
		defer d.Kill()
		workspace, err := b.workspace(ctx, map[string]string{"provider.tf": fmt.Sprintf(header, d.URL)})
		if err != nil {
			return err
		}
		rosters = append(rosters, editedRoster{workspace, rows})
	}
	costs, err := planCosts(ctx, false, rosters...)
	if err != nil {
		return err
	}
	small, usual, large := costs[0], costs[1], costs[2]
	report("Planning one more row at 10,000 / at 2,500, in peak memory", usual.megabytes/small.megabytes, atMost(4), "%.0f / %.0f MB", usual.megabytes, small.megabytes)
	report("Planning one more row at 40,000 / at 10,000, in time", large.seconds/usual.seconds, atMost(5), "%.1f / %.1f s", large.seconds, usual.seconds)
	reportLargest("", usual, costs[3])

	if costs, err = planCosts(ctx, true, rosters[1], rosters[3]); err != nil {
		return err
	}
	reportLargest(", with diff_by_row", costs[0], costs[1])
	report("Its output at 100,000 / 200 lines, with diff_by_row", costs[1].lines/200, atMost(1), "%.0f lines", costs[1].lines)
	return nil
}

func reportLargest(how string, usual, largest planCost) {
	report("Its time at 100,000 / at 10,000"+how, largest.seconds/usual.seconds, atMost(15), "%.1f / %.1f s", largest.seconds, usual.seconds)
	report("Its peak memory at 100,000 / 2 GB"+how, largest.megabytes/2000, atMost(1), "%.0f MB", largest.megabytes)
}
