package provider

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"sync"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-cognito/internal/emulator"
)

const defaultStateFile = ".cognito/emulator.db"

// Emulators holds a process's embedded emulators. The plugin protocol never
// closes a provider, and may configure one more than once, so whoever serves
// the provider owns them. The zero value is ready to use.
type Emulators struct {
	mu          sync.Mutex
	byStateFile map[string]*embedded
}

// embedded is an emulator on a listener of its own, so that the provider
// reaches it just as it reaches AWS.
type embedded struct {
	*emulator.Server
	config emulatorModel

	mu       sync.Mutex
	warnings []string
}

// start returns the emulator of this configuration, or nil with an error in diags.
func (e *Emulators) start(ctx context.Context, config *emulatorModel, version string, diags *diag.Diagnostics) *embedded {
	e.mu.Lock()
	defer e.mu.Unlock()
	stateFile := cmp.Or(config.StateFile.ValueString(), defaultStateFile)
	var err error
	if running := e.byStateFile[stateFile]; running != nil {
		if reflect.DeepEqual(running.config, *config) {
			return running
		}
		delete(e.byStateFile, stateFile)
		err = running.Close()
	}
	started := &embedded{config: *config}
	if err == nil {
		started.Server, err = emulator.Start(ctx, cmp.Or(config.Listen.ValueString(), "127.0.0.1:0"), emulator.Options{
			StateFile: stateFile, SeedFiles: stringsOf(config.SeedFiles.Elements()),
			LambdaEndpoint: config.LambdaEndpoint.ValueString(), Version: version, Warn: started.warn,
		})
	}
	if err != nil {
		diags.AddError("Cannot start the embedded emulator", sentence(err.Error()))
		return nil
	}
	if e.byStateFile == nil {
		e.byStateFile = map[string]*embedded{}
	}
	e.byStateFile[stateFile] = started
	started.passOnWarnings(diags)
	return started
}

// Close stops the emulators and releases their state files.
func (e *Emulators) Close() (err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, running := range e.byStateFile {
		err = errors.Join(err, running.Close())
	}
	e.byStateFile = nil
	return err
}

func (e *embedded) warn(message string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.warnings = append(e.warnings, message)
}

// passOnWarnings shows the user what the emulator has warned of since the last call.
func (e *embedded) passOnWarnings(diags *diag.Diagnostics) {
	if e == nil {
		return
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, message := range e.warnings {
		diags.AddWarning("Warning from the embedded emulator", sentence(message))
	}
	e.warnings = nil
}
