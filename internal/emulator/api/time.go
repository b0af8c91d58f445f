package api

import (
	"errors"
	"math"
	"strconv"
	"time"
)

// A Time counts milliseconds from the Unix epoch. In JSON it is seconds, with
// a fraction.
type Time int64

// VersionLayout is how Cognito makes a version of a time.
const VersionLayout = "20060102150405"

// TimeOf converts a time.Time.
func TimeOf(t time.Time) Time { return Time(t.UnixMilli()) }

// Time converts to a time.Time in UTC.
func (t Time) Time() time.Time { return time.UnixMilli(int64(t)).UTC() }

// Add returns the time d later.
func (t Time) Add(d time.Duration) Time { return t + Time(d.Milliseconds()) }

// MarshalJSON implements json.Marshaler.
func (t Time) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(t)/1e3, 'f', 3, 64), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Time) UnmarshalJSON(data []byte) (err error) {
	*t, err = ParseTime(string(data))
	return err
}

// ParseTime reads epoch seconds, as version 1 of the AWS CLI prints them, or
// ISO 8601, as version 2 does. A time with no zone is UTC.
func ParseTime(text string) (Time, error) {
	const year5000 = 1e11
	if n, err := strconv.ParseFloat(text, 64); err == nil && n >= 0 && n < year5000*1e3 {
		if n < year5000 { // a larger number can only be milliseconds
			n *= 1e3
		}
		return Time(math.Round(n)), nil
	}
	for _, clock := range []string{"T15:04:05Z07:00", "T15:04:05Z0700", "T15:04:05", " 15:04:05Z07:00", " 15:04:05", ""} {
		if t, err := time.Parse(time.DateOnly+clock, text); err == nil {
			return TimeOf(t), nil
		}
	}
	return 0, errors.New("a date must be epoch seconds or ISO 8601, such as 2026-01-31T09:00:00Z")
}
