package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/seed"
)

// searches compares each indexed ListUsers filter in a large pool and a small one.
func (b bench) searches(ctx context.Context) error {
	var pools []*load
	for _, size := range []int{100_000, 10_000} {
		d, l, err := b.emulator(ctx)
		if err != nil {
			return err
		}
		defer d.Kill()
		l.withPhones = true
		if _, err := l.rate(ctx, size)(); err != nil {
			return err
		}
		pools = append(pools, l)
	}
	for _, attribute := range []string{"email", "phone_number", "sub", "username"} {
		var measures []measure
		for _, l := range pools {
			m, err := l.searching(ctx, attribute)
			if err != nil {
				return err
			}
			measures = append(measures, m)
		}
		rates, err := medians(9, measures...)
		if err != nil {
			return err
		}
		report("ListUsers by "+attribute+" at 100,000 users / at 10,000", rates[0]/rates[1], atLeast(0.7), "%.0f / %.0f a second", rates[0], rates[1])
	}
	return nil
}

// searching returns a measure that finds users from all over the pool by an attribute.
func (l *load) searching(ctx context.Context, attribute string) (measure, error) {
	values := make([]string, 1000)
	for i := range values {
		name := fmt.Sprint("user", 1+int(l.made.Load())*i/len(values))
		reply, err := l.call(ctx, "AdminGetUser", fmt.Sprintf(`{"UserPoolId":%q,"Username":%q}`, seed.PoolID, name))
		var user api.AdminGetUserOutput
		if err := errors.Join(err, json.Unmarshal(reply, &user)); err != nil {
			return nil, err
		}
		values[i] = cmp.Or(directory.Attributes(user.UserAttributes).Get(attribute), name)
	}
	return repeat(ctx, 2_000, func(ctx context.Context) error {
		value := values[rand.IntN(len(values))] //nolint:gosec // It only spreads the load.
		reply, err := l.call(ctx, "ListUsers", fmt.Sprintf(`{"UserPoolId":%q,"Filter":"%s = \"%s\""}`, seed.PoolID, attribute, value))
		if err == nil && !bytes.Contains(reply, []byte(value)) {
			err = fmt.Errorf("ListUsers did not find %s: %s", value, reply)
		}
		return err
	}), nil
}

func (b bench) reopening(ctx context.Context) error {
	file := filepath.Join(b.scratch, "large.db")
	d, l, err := b.emulator(ctx, "--state-file", file)
	if err != nil {
		return err
	}
	_, err = l.rate(ctx, 100_000)()
	d.Kill()
	if err != nil {
		return err
	}
	var megabytes float64
	times, err := medians(5, b.ourStart(ctx, func(pid int) {
		peak, _ := peakMemory(pid) // zero where it cannot be measured
		megabytes = max(megabytes, peak)
	}, "--state-file", file), motoStart(ctx))
	if err != nil {
		return err
	}
	report("Reopening a state file of 100,000 users / moto's start", times[0]/times[1], atMost(1), "%.0f / %.0f ms", times[0], times[1])
	if megabytes > 0 {
		report("Peak memory in reopening it / 250 MB", megabytes/250, atMost(1), "%.0f MB", megabytes)
	}
	return nil
}
