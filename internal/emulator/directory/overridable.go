package directory

import "terraform-provider-cognito/internal/emulator/api"

// AllClients stands for the pool where a request may name a client.
const AllClients = "ALL"

// Overridable holds the settings that a pool has for all its clients, and a
// client may have for itself. They are kept, and have no effect.
type Overridable struct {
	UI   *api.UICustomization   `json:"ui,omitempty"`
	Risk *api.RiskConfiguration `json:"risk,omitempty"`
}
