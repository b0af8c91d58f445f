package emulator

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"os"
	"time"
)

// TLSOptions asks a Server for HTTPS as well.
type TLSOptions struct {
	// Address is where to listen. If empty, there is no HTTPS.
	Address string
	// CertFile and KeyFile are in PEM. If both are empty, a certificate is made.
	CertFile, KeyFile string
}

// certificate returns the one to serve, and its file. One that is made has its key in memory only.
func (o TLSOptions) certificate() (certificate tls.Certificate, file string, err error) {
	if o.CertFile != "" {
		if certificate, err = tls.LoadX509KeyPair(o.CertFile, o.KeyFile); err != nil {
			err = fmt.Errorf("the certificate %s and key %s cannot be used (%w); give a matching pair in PEM, or neither", o.CertFile, o.KeyFile, err)
		}
		return certificate, o.CertFile, err
	}
	host, _, _ := net.SplitHostPort(o.Address) // listening refuses a bad address
	if certificate, err = selfSigned(host); err != nil {
		return certificate, "", err
	}
	written, err := os.CreateTemp("", certificateName)
	if err != nil {
		written, err = os.CreateTemp(".", certificateName) // a container may have no directory for temporary files
	}
	if err != nil {
		return certificate, "", fmt.Errorf("cannot write a certificate (%w); set TMPDIR, or give --tls-cert and --tls-key", err)
	}
	const readable = 0o644
	err = errors.Join(pem.Encode(written, &pem.Block{Type: "CERTIFICATE", Bytes: certificate.Certificate[0]}), written.Chmod(readable), written.Close())
	return certificate, written.Name(), err
}

const certificateName = "cognito-emulator-*.pem"

// selfSigned makes a certificate for loopback and one more host. It can sign no other, so trusting it risks little.
func selfSigned(host string) (tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Cognito emulator"}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(1, 0, 0),
		DNSNames: []string{"localhost"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1), net.IPv6loopback},
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth}, BasicConstraintsValid: true,
	}
	if ip := net.ParseIP(host); ip != nil {
		template.IPAddresses = append(template.IPAddresses, ip)
	} else if host != "" {
		template.DNSNames = append(template.DNSNames, host)
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	return tls.Certificate{Certificate: [][]byte{signed}, PrivateKey: key}, err
}
