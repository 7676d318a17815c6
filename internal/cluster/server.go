package cluster

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
)

// Server is an embedded NATS server with JetStream.
type Server struct {
	Listen string // HOST:PORT; port 0 is any that is free
	Store  string // a folder; empty is one for this port in the user's cache
	Credentials
	Log func(string)
}

// Run serves until ctx ends. It calls ready with the URL for clients.
func (s Server) Run(ctx context.Context, ready func(url string)) error {
	options, err := s.options(ctx)
	if err != nil {
		return err
	}
	if options.StoreDir = s.Store; s.Store == "" {
		if options.Port == server.RANDOM_PORT { // no client could find it again
			options.StoreDir, err = os.MkdirTemp("", "snapcheck-server-")
			defer os.RemoveAll(options.StoreDir)
		} else {
			options.StoreDir, err = os.UserCacheDir()
			options.StoreDir = filepath.Join(options.StoreDir, "snapcheck", "server-"+strconv.Itoa(options.Port))
		}
	}
	if err == nil {
		err = os.MkdirAll(options.StoreDir, 0o700)
	}
	if err != nil {
		return fmt.Errorf("--store: %w", err)
	}
	embedded, err := server.NewServer(options)
	if err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	embedded.SetLogger(serverLog{s.Log, fail}, false, false)
	embedded.Start()
	defer embedded.WaitForShutdown()
	defer embedded.Shutdown()
	for ctx.Err() == nil && !embedded.ReadyForConnections(50*time.Millisecond) {
	}
	if ctx.Err() == nil {
		s.Log("jobs are stored in " + options.StoreDir)
		ready(embedded.ClientURL())
	}
	<-ctx.Done()
	if failure, ok := errors.AsType[serverFailure](context.Cause(ctx)); ok {
		return failure
	}
	return nil
}

func (s Server) options(ctx context.Context) (*server.Options, error) {
	c, err := s.completed()
	if err != nil {
		return nil, err
	}
	ip, port, err := resolve(ctx, s.Listen)
	if err != nil {
		return nil, fmt.Errorf("--listen %s: %w", s.Listen, err)
	}
	o := &server.Options{Host: ip.String(), Port: port, JetStream: true, NoSigs: true, Authorization: c.Token}
	switch {
	case c.CA != "" && c.Cert == "":
		return nil, errors.New("--tls-ca needs --tls-cert and --tls-key")
	case !ip.IsLoopback() && c.Token == "" && c.File == "" && c.CA == "":
		return nil, fmt.Errorf("--listen %s is not a loopback address, so it needs credentials: --token, --creds, or --tls-ca for client certificates", s.Listen)
	case !ip.IsLoopback() && c.Cert == "":
		s.Log("without --tls-cert, tokens and source cross the network in the clear")
	}
	if c.File != "" {
		o.AlwaysEnableNonce = true
		if o.CustomClientAuthentication, err = readKeyHolder(c.File); err != nil {
			return nil, fmt.Errorf("--creds %s: %w", c.File, err)
		}
	}
	if c.Cert != "" {
		o.TLSVerify = c.CA != ""
		o.TLSConfig, err = server.GenTLSConfig(&server.TLSConfigOpts{CertFile: c.Cert, KeyFile: c.Key, CaFile: c.CA, Verify: o.TLSVerify})
	}
	return o, err
}

// resolve gives one address, so that the one that is judged is the one that is bound.
func resolve(ctx context.Context, listen string) (net.IP, int, error) {
	host, number, err := net.SplitHostPort(listen)
	port, notPort := strconv.ParseUint(number, 10, 16)
	if err != nil || notPort != nil {
		return nil, 0, errors.New("write it as HOST:PORT")
	}
	ips := []net.IP{net.IPv4zero}
	if host != "" {
		if ips, err = net.DefaultResolver.LookupIP(ctx, "ip", host); err != nil {
			return nil, 0, err
		}
	}
	ip := ips[max(0, slices.IndexFunc(ips, func(ip net.IP) bool { return ip.To4() != nil }))]
	if port == 0 {
		return ip, server.RANDOM_PORT, nil
	}
	return ip, int(port), nil
}

// keyHolder admits the clients that have one credentials file. With no operator to
// vouch for its JWT, the proof is the signature of the file's key on the server's nonce.
type keyHolder struct{ key nkeys.KeyPair }

func readKeyHolder(path string) (keyHolder, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return keyHolder{}, err
	}
	key, err := nkeys.ParseDecoratedUserNKey(text)
	return keyHolder{key}, err
}

func (k keyHolder) Check(c server.ClientAuthentication) bool {
	signature, err := base64.RawURLEncoding.DecodeString(c.GetOpts().Sig)
	return err == nil && len(c.GetNonce()) > 0 && k.key.Verify(c.GetNonce(), signature) == nil
}

type serverFailure string

func (f serverFailure) Error() string { return string(f) }

// serverLog passes on what an operator must know.
type serverLog struct {
	log  func(string)
	fail context.CancelCauseFunc
}

func (l serverLog) Fatalf(format string, v ...any) { l.fail(serverFailure(fmt.Sprintf(format, v...))) }
func (l serverLog) Errorf(format string, v ...any) { l.log(fmt.Sprintf(format, v...)) }
func (serverLog) Warnf(string, ...any)             {}
func (serverLog) Noticef(string, ...any)           {}
func (serverLog) Debugf(string, ...any)            {}
func (serverLog) Tracef(string, ...any)            {}
