package roster

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"terraform-provider-cognito/internal/profile"
)

const (
	birthdate = "birthdate"
	updatedAt = "updated_at"
)

var (
	isoDate = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	// midnight is the time that a program adds to a date. Any other may be another day in another zone.
	midnight  = regexp.MustCompile(`(?i)(?:[T ] ?0?0:00(?::00(?:\.0+)?)?| 12:00(?::00)? ?AM)(?:Z|\+00:?00| UTC)?$`)
	yearLast  = regexp.MustCompile(`^(\d\d?)([-/. ]) ?(\d\d?)[-/. ] ?(\d{4})$`)
	ordinal   = regexp.MustCompile(`(?i)\b(\d\d?)(?:st|nd|rd|th)\b(?: of\b)?`)
	dateMarks = strings.NewReplacer(",", " ", "-", " ", "/", " ", ".", " ", "Sept ", "Sep ")
	// plainLayouts have one reading each, once their marks are spaces.
	plainLayouts = []string{
		"2006 1 2", "20060102", "2 January 2006", "2 Jan 2006", "January 2 2006", "Jan 2 2006", "2006 Jan 2", "2006 January 2",
		"Monday January 2 2006", "Monday 2 January 2006", "Mon Jan 2 2006", "Mon 2 Jan 2006",
	}

	errNoDate = errors.New("is no date with a day, a month and a year of four digits; write it as YYYY-MM-DD")
)

// A date is what a cell may mean. The two readings are equal where it names
// the month or starts with the year, and one is empty where it is impossible.
type date struct {
	dayFirst, monthFirst string
	slashed              bool
}

func parseDate(text string) (date, error) {
	if text = midnight.ReplaceAllString(text, ""); isoDate.MatchString(text) {
		return date{dayFirst: text, monthFirst: text}, nil // as Cognito has it, where 0000 is a year left out
	}
	if parts := yearLast.FindStringSubmatch(text); parts != nil {
		d := date{calendarDate(parts[4], parts[3], parts[1]), calendarDate(parts[4], parts[1], parts[3]), parts[2] == "/"}
		if d.dayFirst+d.monthFirst == "" {
			return d, errNoDate
		}
		return d, nil
	}
	words := strings.Join(strings.Fields(dateMarks.Replace(ordinal.ReplaceAllString(text, "$1"))), " ")
	for _, layout := range plainLayouts {
		// An early year is a sign that eight digits are in another order.
		if day, err := time.Parse(layout, words); err == nil && day.Year() >= 1900 && day.Year() < 2100 {
			return date{dayFirst: day.Format(time.DateOnly), monthFirst: day.Format(time.DateOnly)}, nil
		}
	}
	return date{}, errNoDate
}

// calendarDate returns "" for a day that there is not.
func calendarDate(year, month, day string) string {
	m, _ := strconv.Atoi(month) // they are digits
	d, _ := strconv.Atoi(day)
	text := fmt.Sprintf("%s-%02d-%02d", year, m, d)
	if _, err := time.Parse(time.DateOnly, text); err != nil {
		return ""
	}
	return text
}

// A dateColumn reads birthdates, some of which only the others can explain.
type dateColumn struct {
	// sawDayFirst and sawMonthFirst are set by a date that has only that reading.
	sawDayFirst, sawMonthFirst bool
	open                       []openDate
}

type openDate struct {
	date
	cell
	row Row
}

// read takes a birthdate. Earlier releases stored any in ISO form, even of a day that there is not.
func (dates *dateColumn) read(row Row, c cell, stored bool) error {
	d, err := parseDate(c.value)
	if err == nil && !stored && d.dayFirst == d.monthFirst {
		if _, impossible := time.Parse(time.DateOnly, d.dayFirst); impossible != nil {
			return errNoDate
		}
	}
	switch {
	case err != nil:
		return err
	case d.dayFirst == d.monthFirst:
		row.Attributes[birthdate] = d.dayFirst
	case d.monthFirst == "":
		row.Attributes[birthdate], dates.sawDayFirst = d.dayFirst, true
	case d.dayFirst == "":
		row.Attributes[birthdate], dates.sawMonthFirst = d.monthFirst, true
	default:
		dates.open = append(dates.open, openDate{d, c, row})
	}
	return nil
}

// settle reads the dates that have two readings, if the column has shown just
// one order. Cognito's import format is month first, with slashes.
func (dates *dateColumn) settle(importFormat bool, problems *Problems) {
	for _, d := range dates.open {
		switch monthFirst := dates.sawMonthFirst || (importFormat && d.slashed); {
		case monthFirst == dates.sawDayFirst:
			problems.add(d.place, "birthdate %q is ambiguous: it may be %s or %s, and the column does not show one order; write it as YYYY-MM-DD",
				d.value, d.dayFirst, d.monthFirst)
		case monthFirst:
			d.row.Attributes[birthdate] = d.monthFirst
		default:
			d.row.Attributes[birthdate] = d.dayFirst
		}
	}
}

// parseUpdatedAt returns a moment as the number of seconds that Cognito wants.
func parseUpdatedAt(text string) (string, error) {
	if profile.CheckAttribute(updatedAt, text) == nil {
		return text, nil
	}
	for _, zone := range []string{"Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC"} {
		for _, clock := range []string{"T15:04:05", " 15:04:05"} {
			if moment, err := time.Parse(time.DateOnly+clock+zone, text); err == nil && moment.Unix() >= 0 {
				return strconv.FormatInt(moment.Unix(), 10), nil
			}
		}
	}
	return "", errors.New("must be the seconds since 1970, or a time with its time zone, as in 2026-02-03T04:05:06Z; " +
		"write it so, or put the column in ignore_columns")
}
