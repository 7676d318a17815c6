package main

import (
	"cmp"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/cluster"
)

const longestJob = 24 * time.Hour

func workerCommand() *cobra.Command {
	var address cluster.Address
	var budgets check.Options
	var interpret bool
	worker := cluster.Worker{Command: []string{"worker", "--interpret"}}
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Search for other machines",
		Long: `Take jobs from a NATS server, one at a time, until interrupted. Jobs carry their
source, and are interpreted, never compiled or executed.`,
		Example: `  snapcheck worker --nats nats://127.0.0.1:4222
  snapcheck worker --nats tls://queue.example:4222 --creds worker.creds --memory 16GiB`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if interpret {
				return cluster.Interpret(cmd.InOrStdin(), cmd.OutOrStdout())
			}
			if worker.Lease < cluster.ShortestLease {
				return fmt.Errorf("--lease: use at least %s", cluster.ShortestLease)
			}
			if err := budgets.Validate(); err != nil {
				return err
			}
			worker.Budgets = check.Budgets{Workers: budgets.Workers, Memory: budgets.Memory, Timeout: cmp.Or(budgets.Timeout, longestJob)}
			worker.Log = logTo(cmd)
			return worker.Run(cmd.Context(), address)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&address.URL, "nats", "", "the server's `URL`")
	budgets.AddBudgetFlags(flags, "for each job: ")
	flags.Lookup("timeout").Usage += " (default 24h)"
	flags.DurationVar(&worker.Lease, "lease", 10*time.Second, "a job goes to another worker after this `TIME` of silence")
	address.AddFlags(flags)
	flags.BoolVar(&interpret, "interpret", false, "answer one job from a worker, on standard input")
	flags.Lookup("interpret").Hidden = true
	return cmd
}
