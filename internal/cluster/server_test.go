package cluster

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func save(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func withoutEnvironment(t *testing.T) {
	t.Setenv("NATS_TOKEN", "")
	t.Setenv("NATS_CREDS", "")
}

// serve starts a server on loopback, and returns its URL.
func serve(t *testing.T, c Credentials) string {
	t.Helper()
	withoutEnvironment(t)
	s := Server{Listen: "127.0.0.1:0", Store: t.TempDir(), Credentials: c, Log: func(string) {}}
	ctx, cancel := context.WithCancel(context.Background())
	ready, ended := make(chan string, 1), make(chan error, 1)
	go func() { ended <- s.Run(ctx, func(url string) { ready <- url }) }()
	select {
	case url := <-ready:
		t.Cleanup(func() { stop(t, cancel, ended) })
		return url
	case err := <-ended:
		cancel()
		t.Fatal(err)
		return ""
	}
}

func stop(t *testing.T, cancel context.CancelFunc, ended <-chan error) {
	cancel()
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func admits(t *testing.T, url string, c Credentials, want bool) {
	t.Helper()
	q, err := openQueue(t.Context(), Address{url, c})
	if err == nil {
		q.conn.Close()
	}
	if got := err == nil; got != want {
		t.Errorf("with %+v, got %v", c, err)
	}
}

// selfSigned is a certificate for loopback that is its own authority.
func selfSigned(t *testing.T) (cert, key string) {
	t.Helper()
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true,
		KeyUsage: x509.KeyUsageCertSign | x509.KeyUsageDigitalSignature,
	}
	return save(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: must(x509.CreateCertificate(rand.Reader, template, template, public, private))})),
		save(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}))
}

// userOf writes the credentials file of a new user of an account.
func userOf(t *testing.T, account nkeys.KeyPair) string {
	t.Helper()
	user := must(nkeys.CreateUser())
	token := must(jwt.NewUserClaims(must(user.PublicKey())).Encode(account))
	return save(t, must(jwt.FormatUserConfig(token, must(user.Seed()))))
}

// This binds nothing.
func TestOnlyLoopbackIsOpen(t *testing.T) {
	withoutEnvironment(t)
	cert, key := selfSigned(t)
	allowed := func(listen string, c Credentials) bool {
		_, err := Server{Listen: listen, Credentials: c, Log: func(string) {}}.options(t.Context())
		if err != nil && !strings.Contains(err.Error(), "needs credentials") {
			t.Errorf("%s: %v", listen, err)
		}
		return err == nil
	}
	for listen, open := range map[string]bool{
		"127.0.0.1:1": true, "[::1]:1": true, "localhost:1": true, ":1": false, "0.0.0.0:1": false, "[::]:1": false, "192.0.2.1:1": false,
	} {
		for _, none := range []Credentials{{}, {Token: " \n"}, {Cert: cert, Key: key}} {
			if allowed(listen, none) != open {
				t.Errorf("%s with %+v: want %v", listen, none, open)
			}
		}
		for _, some := range []Credentials{{Token: "x"}, {File: userOf(t, must(nkeys.CreateAccount()))}, {Cert: cert, Key: key, CA: cert}} {
			if !allowed(listen, some) {
				t.Errorf("%s with %+v was refused", listen, some)
			}
		}
	}
}

func TestTokens(t *testing.T) {
	url := serve(t, Credentials{Token: "right"})
	admits(t, url, Credentials{Token: "wrong"}, false)
	admits(t, strings.Replace(url, "//", "//right@", 1), Credentials{}, true)
	if _, err := dial(t.Context(), Address{URL: strings.Replace(url, "//", "//secret@", 1)}); err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
	t.Setenv("NATS_TOKEN", "right\n")
	admits(t, url, Credentials{}, true)
}

func TestTLS(t *testing.T) {
	cert, key := selfSigned(t)
	clientCert, clientKey := selfSigned(t)
	url := serve(t, Credentials{Cert: cert, Key: key})
	admits(t, url, Credentials{CA: cert}, true)
	admits(t, url, Credentials{CA: clientCert}, false)
	admits(t, url, Credentials{}, false)

	url = serve(t, Credentials{Cert: cert, Key: key, CA: clientCert})
	admits(t, url, Credentials{CA: cert, Cert: clientCert, Key: clientKey}, true)
	admits(t, url, Credentials{CA: cert, Cert: cert, Key: key}, false)
	admits(t, url, Credentials{CA: cert}, false)

	admits(t, serve(t, Credentials{}), Credentials{CA: cert}, false) // a client that asks for TLS does not go without
}

func TestACredentialsFileForServe(t *testing.T) {
	account := must(nkeys.CreateAccount())
	file := userOf(t, account)
	url := serve(t, Credentials{File: file})
	admits(t, url, Credentials{File: file}, true)
	admits(t, url, Credentials{File: userOf(t, account)}, false)
	admits(t, url, Credentials{Token: "x"}, false)
	admits(t, url, Credentials{}, false)
}

func TestACredentialsFileForAServerWithAnOperator(t *testing.T) {
	withoutEnvironment(t)
	operator, system, account := must(nkeys.CreateOperator()), must(nkeys.CreateAccount()), must(nkeys.CreateAccount())
	resolver := new(server.MemAccResolver)
	for _, key := range []nkeys.KeyPair{system, account} {
		claims := jwt.NewAccountClaims(must(key.PublicKey()))
		if key == account {
			claims.Limits.JetStreamLimits = jwt.JetStreamLimits{DiskStorage: -1, Streams: -1, Consumer: -1}
		}
		if err := resolver.Store(claims.Subject, must(claims.Encode(operator))); err != nil {
			t.Fatal(err)
		}
	}
	existing := must(server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, JetStream: true, StoreDir: t.TempDir(), NoSigs: true,
		TrustedKeys: []string{must(operator.PublicKey())}, SystemAccount: must(system.PublicKey()), AccountResolver: resolver,
	}))
	existing.Start()
	defer existing.WaitForShutdown()
	defer existing.Shutdown()
	if !existing.ReadyForConnections(time.Minute) {
		t.Fatal("the server did not start")
	}
	admits(t, existing.ClientURL(), Credentials{File: userOf(t, account)}, true)
	admits(t, existing.ClientURL(), Credentials{File: userOf(t, must(nkeys.CreateAccount()))}, false)
}
