package emulator_test

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestHTTPSHasTheIssuerOfHTTP(t *testing.T) {
	t.Parallel()
	s := Must(emulator.Start(ctx, "127.0.0.1:0", emulator.Options{TLS: emulator.TLSOptions{Address: "127.0.0.1:0"}}))(t)
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(Must(os.ReadFile(s.CertFile))(t))
	b := newBrowser(hostedClient(Attach(t, s.URL)))
	b.client.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted, MinVersion: tls.VersionTLS12}, DisableKeepAlives: true}
	root := strings.Replace(s.TLSURL, "127.0.0.1", "localhost", 1)
	b.send(http.MethodGet, root+"/"+b.ID+"/.well-known/openid-configuration", nil)
	Contains(t, b.body, `"issuer":"`+s.URL+"/"+b.ID+`"`, `"token_endpoint":"`+root+`/oauth2/token"`)

	_, err := emulator.Start(ctx, "127.0.0.1:0", emulator.Options{TLS: emulator.TLSOptions{Address: "127.0.0.1:0", CertFile: s.CertFile, KeyFile: s.CertFile}})
	Fails(t, err, "give a matching pair in PEM")
	_, err = emulator.Start(ctx, "127.0.0.1:0", emulator.Options{TLS: emulator.TLSOptions{CertFile: s.CertFile}})
	Fails(t, err, "go together")
	Equal(t, s.Close(), nil)
	_, err = os.Stat(s.CertFile)
	Fails(t, err)
}

func TestHTTPSWithACertificateOfOnesOwn(t *testing.T) {
	t.Parallel()
	donor := httptest.NewTLSServer(nil)
	defer donor.Close()
	pair := donor.TLS.Certificates[0]
	options := emulator.TLSOptions{
		Address: "127.0.0.1:0", CertFile: File(t, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: pair.Certificate[0]}))),
		KeyFile: File(t, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: Must(x509.MarshalPKCS8PrivateKey(pair.PrivateKey))(t)}))),
	}
	s := Must(emulator.Start(ctx, "127.0.0.1:0", emulator.Options{TLS: options}))(t)
	b := &browser{Pool: Attach(t, s.URL).Default(), client: donor.Client()}
	Contains(t, b.send(http.MethodGet, s.TLSURL+"/_emulator/health", nil).body, "cognito-emulator")
	Equal(t, s.Close(), nil)
	Must(os.Stat(options.CertFile))(t)
}
