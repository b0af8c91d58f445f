package emulator

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"
)

const (
	// readTimeout is how long a client may take to send a request.
	readTimeout  = 5 * time.Second
	writeTimeout = time.Minute
	idleTimeout  = 5 * time.Minute
	// stopTimeout is how long requests under way get to finish at Close.
	stopTimeout = 2 * time.Second
)

// A Server is an Emulator on a TCP listener.
type Server struct {
	*Emulator
	// URL is the endpoint to give to clients.
	URL string

	http   *http.Server
	served chan error
}

// Start makes an emulator and serves it on address, where port 0 picks a free port.
func Start(ctx context.Context, address string, options Options) (*Server, error) {
	e, err := New(options)
	if err != nil {
		return nil, err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot listen on %s (%w); give a free host:port, or port 0 for any", address, err), e.Close())
	}
	reachable := *listener.Addr().(*net.TCPAddr)
	if reachable.IP.IsUnspecified() {
		reachable.IP = net.IPv4(127, 0, 0, 1)
	}
	s := &Server{
		Emulator: e,
		URL:      "http://" + reachable.String(),
		served:   make(chan error, 1),
		http: &http.Server{
			Addr: listener.Addr().String(), Handler: e, MaxHeaderBytes: 64 << 10,
			ReadHeaderTimeout: readTimeout, ReadTimeout: readTimeout, WriteTimeout: writeTimeout, IdleTimeout: idleTimeout,
		},
	}
	go func() { s.served <- s.http.Serve(listener) }()
	return s, nil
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
func (s *Server) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), stopTimeout)
	defer cancel()
	if err := s.http.Shutdown(ctx); err != nil {
		return errors.Join(s.http.Close(), s.Emulator.Close())
	}
	return s.Emulator.Close()
}
