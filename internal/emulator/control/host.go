package control

import (
	"net"
	"net/http"
	"net/netip"
	"strings"
)

// onLoopbackListener reports whether a request came to a listener that only
// this machine can reach. In doubt it says yes.
func onLoopbackListener(r *http.Request) bool {
	if server, ok := r.Context().Value(http.ServerContextKey).(*http.Server); ok && server.Addr != "" {
		return isLoopback(server.Addr)
	}
	local, ok := r.Context().Value(http.LocalAddrContextKey).(net.Addr)
	return !ok || isLoopback(local.String())
}

// isLoopback takes a host with or without a port.
func isLoopback(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	address, err := netip.ParseAddr(strings.Trim(host, "[]"))
	return (err == nil && address.IsLoopback()) || strings.EqualFold(host, "localhost")
}
