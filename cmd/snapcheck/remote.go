package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/cluster"
	"github.com/snapcheck/snapcheck/internal/results"
)

// remoteFlags send a command's searches to workers.
type remoteFlags struct {
	address  cluster.Address
	patience time.Duration
}

func (f *remoteFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.address.URL, "nats", "", "search on the workers of the NATS server at `URL`")
	flags.DurationVar(&f.patience, "patience", 5*time.Minute, "with --nats, give up after this `TIME` with no worker or no server")
	f.address.AddFlags(flags)
}

// with calls body with the workers' runner, or with local if there is no --nats.
func (f *remoteFlags) with(cmd *cobra.Command, local check.Runner, body func(check.Runner) error) error {
	switch remote := cmd.Flags().Changed("nats"); {
	case !remote && (f.address.Credentials != cluster.Credentials{} || cmd.Flags().Changed("patience")):
		return errors.New("--patience, --token, --creds and the --tls flags need --nats")
	case !remote:
		return body(local)
	case f.patience <= 0:
		return errors.New("--patience: use a positive time, such as 90s or 5m")
	}
	client, err := cluster.Dial(cmd.Context(), f.address, f.patience, logTo(cmd))
	if err != nil {
		return err
	}
	err = body(client.Runner())
	client.Close(cmd.Context().Err() == nil && !errors.Is(err, exitIncomplete))
	return err
}

// logTo writes lines that may quote another machine's text.
func logTo(cmd *cobra.Command) func(string) {
	return func(line string) {
		fmt.Fprintln(cmd.ErrOrStderr(), time.Now().Format(time.TimeOnly), results.Printable(line))
	}
}
