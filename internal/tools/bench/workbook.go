package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/xuri/excelize/v2"

	users "terraform-provider-cognito/internal/roster"
)

// readerArgument makes this program read a roster, so that its memory is the reading's alone.
const readerArgument = "read-roster"

// readRoster prints the seconds and megabytes that a file takes, and whether it was read.
func readRoster(path string) error {
	started := time.Now()
	_, refusal := users.Options{}.ReadFile(path)
	seconds := time.Since(started).Seconds()
	megabytes, err := peakMemory(os.Getpid())
	fmt.Println(seconds, megabytes, refusal == nil)
	return err
}

// writeWorkbook writes six columns, a date among them.
func writeWorkbook(path string, rows int) error {
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := book.NewStreamWriter("Sheet1")
	if err != nil {
		return err
	}
	err = sheet.SetRow("A1", []any{"Login", "Email", "First Name", "Date of Birth", "Groups", "Active"})
	for n := 0; n < rows && err == nil; n++ {
		name := fmt.Sprint("user", n)
		err = sheet.SetRow(fmt.Sprint("A", n+2), []any{name, name + "@example.com", "Ann", time.Date(1970, 1, n%9000, 0, 0, 0, 0, time.UTC), "testers", true})
	}
	return errors.Join(err, sheet.Flush(), book.SaveAs(path))
}

func (b bench) workbooks(ctx context.Context) error {
	type cost struct{ seconds, megabytes float64 }
	var costs []cost
	for _, rows := range []int{10_000, users.MaxRows, 1_000_000} {
		path := filepath.Join(b.scratch, "roster.xlsx")
		if err := writeWorkbook(path, rows); err != nil {
			return err
		}
		out, err := exec.CommandContext(ctx, os.Args[0], readerArgument, path).Output()
		var c cost
		var read bool
		if _, scanErr := fmt.Sscan(string(out), &c.seconds, &c.megabytes, &read); err != nil || scanErr != nil || read != (rows <= users.MaxRows) {
			return errors.Join(fmt.Errorf("a workbook of %d rows gave %q", rows, out), err, scanErr)
		}
		costs = append(costs, c)
	}
	small, large, refused := costs[0], costs[1], costs[2]
	report("A 100,000-row workbook / a 10,000-row one, in time", large.seconds/small.seconds, atMost(12), "%.1f / %.2f s", large.seconds, small.seconds)
	report("The same, in peak memory", large.megabytes/small.megabytes, atMost(12), "%.0f / %.0f MB", large.megabytes, small.megabytes)
	report("Refusing 1,000,000 rows / reading 100,000, in time", refused.seconds/large.seconds, atMost(1), "%.2f / %.1f s, in %.0f MB", refused.seconds, large.seconds, refused.megabytes)
	return nil
}
