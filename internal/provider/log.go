package provider

import (
	"context"
	"log/slog"
	"slices"

	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// logger lets the packages that know nothing of Terraform write to its log.
var logger = slog.New(tflogHandler{})

type tflogHandler struct{ attrs []slog.Attr }

// Enabled leaves the filtering to tflog.
func (tflogHandler) Enabled(context.Context, slog.Level) bool { return true }

func (h tflogHandler) Handle(ctx context.Context, record slog.Record) error {
	record.AddAttrs(h.attrs...)
	fields := make(map[string]any, record.NumAttrs())
	for attr := range record.Attrs {
		fields[attr.Key] = attr.Value.Any()
	}
	switch {
	case record.Level >= slog.LevelWarn:
		tflog.Warn(ctx, record.Message, fields)
	case record.Level >= slog.LevelInfo:
		tflog.Info(ctx, record.Message, fields)
	default:
		tflog.Debug(ctx, record.Message, fields)
	}
	return nil
}

func (h tflogHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return tflogHandler{slices.Concat(h.attrs, attrs)}
}

// WithGroup ignores the group, since tflog's fields are flat.
func (h tflogHandler) WithGroup(string) slog.Handler { return h }
