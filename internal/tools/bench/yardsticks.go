package main

import (
	"context"
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"

	"terraform-provider-cognito/internal/emulator/seed"
	"terraform-provider-cognito/internal/tools/daemon"
)

// The arguments that make this program a yardstick.
const (
	nullServerArgument    = "null-server"
	signingServerArgument = "signing-server"
)

// serveYardstick is net/http reading each request, doing some work, and answering {}.
func serveYardstick(work func()) error {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	fmt.Printf("http://%s\n", listener.Addr())
	return http.Serve(listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { //nolint:gosec // It must do nothing, timeouts included.
		_, _ = io.Copy(io.Discard, r.Body)
		work()
		_, _ = io.WriteString(w, "{}")
	}))
}

// serveSignatures does the least that a sign-in needs: it signs two tokens.
func serveSignatures() error {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return err
	}
	return serveYardstick(func() {
		for range 2 {
			_, _ = rsa.SignPKCS1v15(nil, key, crypto.SHA256, make([]byte, sha256.Size)) // the key and the length are right
		}
	})
}

// yardstick starts this program as one.
func yardstick(ctx context.Context, argument string) (*daemon.Daemon, *load, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, nil, err
	}
	d, err := daemon.Start(exec.CommandContext(ctx, self, argument))
	if err != nil {
		return nil, nil, err
	}
	return d, newLoad(d.URL, seed.PublicClientID), nil
}
