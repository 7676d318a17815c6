package cluster

import (
	"cmp"
	"errors"
	"os"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/spf13/pflag"
)

// Credentials are what a client shows, or what a server asks for.
type Credentials struct {
	Token     string
	File      string // a NATS credentials file
	Cert, Key string // this side's TLS certificate
	CA        string // vouches for the other side's
}

// AddFlags makes flags set c.
func (c *Credentials) AddFlags(flags *pflag.FlagSet) {
	flags.StringVar(&c.Token, "token", "", "a NATS `TOKEN`; NATS_TOKEN keeps it out of the process list")
	flags.StringVar(&c.File, "creds", "", "a NATS credentials `FILE` (default NATS_CREDS)")
	flags.StringVar(&c.Cert, "tls-cert", "", "this side's TLS certificate `FILE`")
	flags.StringVar(&c.Key, "tls-key", "", "the key `FILE` for --tls-cert")
	flags.StringVar(&c.CA, "tls-ca", "", "trust the other side only if the authority in `FILE` signed its certificate")
}

// completed falls back on the environment, and refuses what cannot work.
func (c Credentials) completed() (Credentials, error) {
	if c.Token == "" && c.File == "" {
		c.Token, c.File = os.Getenv("NATS_TOKEN"), os.Getenv("NATS_CREDS")
	}
	c.Token = strings.TrimSpace(c.Token)
	switch {
	case c.Token != "" && c.File != "":
		return c, errors.New("give a token or a credentials file, not both")
	case (c.Cert == "") != (c.Key == ""):
		return c, errors.New("--tls-cert and --tls-key go together")
	}
	var err error
	for _, path := range []string{c.File, c.Cert, c.Key, c.CA} {
		if path != "" {
			_, missing := os.Stat(path)
			err = cmp.Or(err, missing)
		}
	}
	return c, err
}

func (c Credentials) clientOptions() (options []nats.Option) {
	if c.Token != "" {
		options = append(options, nats.Token(c.Token))
	}
	if c.File != "" {
		options = append(options, nats.UserCredentials(c.File))
	}
	if c.Cert != "" {
		options = append(options, nats.ClientCert(c.Cert, c.Key))
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	return options
}
