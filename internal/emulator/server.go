package emulator

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"
)

const (
	// readTimeout is how long a client may take to send a request.
	readTimeout = 5 * time.Second
	// noTimeout is for idle connections, whose dead peers TCP's keep-alive finds.
	// Writing has none either, as it holds no lock. Each would cost every request a timer.
	noTimeout = -1
	// stopTimeout is how long requests under way get to finish at Close.
	stopTimeout = 2 * time.Second
)

// A Server is an Emulator on a TCP listener.
type Server struct {
	*Emulator
	// URL is the endpoint to give to clients.
	URL string

	// TLSURL and CertFile are set if there is HTTPS.
	TLSURL, CertFile string

	// madeCert says that CertFile is the server's own, to be removed.
	madeCert bool
	http     []*http.Server
	served   chan error
}

// Start makes an emulator and serves it on address, where port 0 picks a free port.
func Start(ctx context.Context, address string, options Options) (*Server, error) {
	e, err := New(options)
	if err != nil {
		return nil, err
	}
	s := &Server{Emulator: e, served: make(chan error, 2)}
	if s.URL, err = s.listen(ctx, address, nil); err == nil && options.TLS.Address != "" {
		var certificate tls.Certificate
		s.madeCert = options.TLS.CertFile == ""
		if certificate, s.CertFile, err = options.TLS.certificate(); err == nil {
			s.TLSURL, err = s.listen(ctx, options.TLS.Address, &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12})
		}
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// listen serves on one address, and returns its URL.
func (s *Server) listen(ctx context.Context, address string, secure *tls.Config) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return "", fmt.Errorf("cannot listen on %s (%w); give a free host:port, or port 0 for any", address, err)
	}
	scheme, reachable := "http://", *listener.Addr().(*net.TCPAddr)
	if secure == nil {
		s.plain = new(reachable)
	} else {
		scheme, listener = "https://", tls.NewListener(listener, secure)
	}
	if reachable.IP.IsUnspecified() {
		reachable.IP = net.IPv4(127, 0, 0, 1)
	}
	server := &http.Server{
		Addr: listener.Addr().String(), Handler: s.Emulator, MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: readTimeout, ReadTimeout: readTimeout, IdleTimeout: noTimeout,
	}
	s.http = append(s.http, server)
	go func() { s.served <- server.Serve(listener) }()
	return scheme + reachable.String(), nil
}

// Wait returns nil once ctx is done, or the listener's error if that fails first.
func (s *Server) Wait(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return nil
	case err := <-s.served:
		return err
	}
}

// Close stops serving and releases the state file.
func (s *Server) Close() (err error) {
	ctx, cancel := context.WithTimeout(context.Background(), stopTimeout)
	defer cancel()
	for _, server := range s.http {
		if server.Shutdown(ctx) != nil {
			err = errors.Join(err, server.Close())
		}
	}
	if s.madeCert {
		_ = os.Remove(s.CertFile) // it holds no secret
	}
	return errors.Join(err, s.Emulator.Close())
}
