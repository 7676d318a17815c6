package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/cluster"
)

func serveCommand() *cobra.Command {
	var server cluster.Server
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Start a NATS server that shares work between machines",
		Long: `Start an embedded NATS server with JetStream, and print its URL. Workers and the
commands that take --nats connect to it. Any address but loopback needs credentials.`,
		Example: `  snapcheck serve
  NATS_TOKEN=$(cat token) snapcheck serve --listen :4222 --tls-cert cert.pem --tls-key key.pem`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			server.Log = logTo(cmd)
			return server.Run(cmd.Context(), func(url string) { fmt.Fprintln(cmd.OutOrStdout(), "listening on", url) })
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&server.Listen, "listen", "127.0.0.1:4222", "listen on `HOST:PORT`")
	cmd.Flags().StringVar(&server.Store, "store", "", "keep jobs and answers in `FOLDER` (default one for the port in the user's cache)")
	server.AddFlags(cmd.Flags())
	return cmd
}
