package emulator

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strconv"

	"terraform-provider-cognito/internal/emulator/api"
)

// A site is where a request has found the emulator.
type site struct {
	*Emulator
	request *http.Request
}

func (e *Emulator) callerOf(r *http.Request) api.Caller {
	return api.Caller{Address: r.RemoteAddr, Site: site{e, r}}
}

// Issuer goes by the listener, not by the Host header, which a caller could
// choose. A listener on every address, as in a container, has no name of its
// own, and takes the one that it was called by. HTTPS gives the issuer of HTTP.
func (s site) Issuer() string {
	if s.issuer != "" {
		return s.issuer
	}
	r := s.request
	if r.TLS != nil && s.plain != nil {
		host := s.plain.IP.String()
		if s.plain.IP.IsUnspecified() {
			host = (&url.URL{Host: r.Host}).Hostname()
		}
		return "http://" + net.JoinHostPort(host, strconv.Itoa(s.plain.Port))
	}
	if local, ok := r.Context().Value(http.LocalAddrContextKey).(net.Addr); ok && (r.Host == "" || !onEveryAddress(r)) {
		return "http://" + local.String()
	}
	return "http://" + r.Host
}

// Root goes by the name that was called, since a browser's cookies do.
func (s site) Root() string {
	if s.request.TLS != nil {
		return "https://" + s.request.Host
	}
	return "http://" + s.request.Host
}

func onEveryAddress(r *http.Request) bool {
	server, ok := r.Context().Value(http.ServerContextKey).(*http.Server)
	if !ok {
		return false
	}
	address, err := netip.ParseAddrPort(server.Addr)
	return err == nil && address.Addr().IsUnspecified()
}
