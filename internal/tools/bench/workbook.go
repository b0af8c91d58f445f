package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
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

var rosterHeader = []any{"Login", "Email", "First Name", "Date of Birth", "Groups", "Active"}

// rosterRow has six cells, a date among them.
func rosterRow(n int) []any {
	name := fmt.Sprint("user", n)
	return []any{name, name + "@example.com", "Ann", time.Date(1970, 1, n%9000, 0, 0, 0, 0, time.UTC), "testers", true}
}

func writeWorkbook(path string, rows int) error {
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := book.NewStreamWriter("Sheet1")
	if err != nil {
		return err
	}
	err = sheet.SetRow("A1", rosterHeader)
	for n := 0; n < rows && err == nil; n++ {
		err = sheet.SetRow(fmt.Sprint("A", n+2), rosterRow(n))
	}
	return errors.Join(err, sheet.Flush(), book.SaveAs(path))
}

// writeSharedWorkbook keeps its text in a table of shared strings, as spreadsheet programs do.
func writeSharedWorkbook(path string, rows int) error {
	book := excelize.NewFile()
	defer book.Close()
	err := book.SetSheetRow("Sheet1", "A1", &rosterHeader)
	for n := 0; n < rows && err == nil; n++ {
		err = book.SetSheetRow("Sheet1", fmt.Sprint("A", n+2), new(rosterRow(n)))
	}
	return errors.Join(err, book.SaveAs(path))
}

// writeCSV writes the rows that the workbooks have.
func writeCSV(path string, rows int) error {
	var text bytes.Buffer
	writeLine := func(cells []any) {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			if day, isDate := cell.(time.Time); isDate {
				cell = day.Format(time.DateOnly)
			}
			texts[i] = fmt.Sprint(cell)
		}
		fmt.Fprintln(&text, strings.Join(texts, ","))
	}
	writeLine(rosterHeader)
	for n := range rows {
		writeLine(rosterRow(n))
	}
	return os.WriteFile(path, text.Bytes(), 0o600)
}

// A readingCost is what one process took to read a roster.
type readingCost struct{ seconds, cpuSeconds, megabytes float64 }

func readInOwnProcess(ctx context.Context, path string, rows int) (c readingCost, err error) {
	reader := exec.CommandContext(ctx, os.Args[0], readerArgument, path)
	out, err := reader.Output()
	var read bool
	if _, scanErr := fmt.Sscan(string(out), &c.seconds, &c.megabytes, &read); err != nil || scanErr != nil || read != (rows <= users.MaxRows) {
		return c, errors.Join(fmt.Errorf("%s, of %d rows, gave %q", filepath.Base(path), rows, out), err, scanErr)
	}
	c.cpuSeconds = (reader.ProcessState.UserTime() + reader.ProcessState.SystemTime()).Seconds()
	return c, nil
}

func (b bench) workbooks(ctx context.Context) error {
	var costs []readingCost
	for _, rows := range []int{10_000, users.MaxRows, 1_000_000} {
		path := filepath.Join(b.scratch, "roster.xlsx")
		if err := writeWorkbook(path, rows); err != nil {
			return err
		}
		c, err := readInOwnProcess(ctx, path, rows)
		if err != nil {
			return err
		}
		costs = append(costs, c)
	}
	small, large, refused := costs[0], costs[1], costs[2]
	report("A 100,000-row workbook / a 10,000-row one, in time", large.seconds/small.seconds, atMost(12), "%.1f / %.2f s", large.seconds, small.seconds)
	report("The same, in peak memory", large.megabytes/small.megabytes, atMost(12), "%.0f / %.0f MB", large.megabytes, small.megabytes)
	report("Refusing 1,000,000 rows / reading 100,000, in time", refused.seconds/large.seconds, atMost(1), "%.2f / %.1f s, in %.0f MB", refused.seconds, large.seconds, refused.megabytes)
	return b.workbooksAgainstCSV(ctx)
}

// workbooksAgainstCSV compares CPU time, which other work on the machine changes least.
func (b bench) workbooksAgainstCSV(ctx context.Context) error {
	var measures []measure
	for _, file := range []struct {
		name  string
		write func(path string, rows int) error
	}{{"inline.xlsx", writeWorkbook}, {"shared.xlsx", writeSharedWorkbook}, {"roster.csv", writeCSV}} {
		path := filepath.Join(b.scratch, file.name)
		if err := file.write(path, users.MaxRows); err != nil {
			return err
		}
		measures = append(measures, func() (float64, error) {
			c, err := readInOwnProcess(ctx, path, users.MaxRows)
			return c.cpuSeconds, err
		})
	}
	seconds, err := medians(5, measures...)
	if err != nil {
		return err
	}
	inline, shared, csv := seconds[0], seconds[1], seconds[2]
	report("A 100,000-row workbook / the same rows as CSV, in CPU time", inline/csv, atMost(5), "%.1f / %.2f s", inline, csv)
	report("The same, with shared strings", shared/csv, atMost(5), "%.1f / %.2f s", shared, csv)
	return nil
}
