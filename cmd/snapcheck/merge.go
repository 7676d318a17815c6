package main

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/check"
)

func mergeCommand() *cobra.Command {
	var view viewFlags
	cmd := &cobra.Command{
		Use:   "merge REPORT...",
		Short: "Join the reports of check --shard into one",
		Long: `Join the JSON reports of all the shards of one check, and exit as check would.
A set with a missing, duplicated or foreign shard is refused.`,
		Example: `  snapcheck check ./mine -n 3 --ops 2 --shard 1/2 --json > 1.json
  snapcheck check ./mine -n 3 --ops 2 --shard 2/2 --json > 2.json
  snapcheck merge 1.json 2.json`,
		Args: arguments(1, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkWritable(view.trace); err != nil {
				return err
			}
			report, err := check.Merge(args)
			if err != nil {
				return err
			}
			return view.show(cmd, report)
		},
	}
	view.addForReport(cmd.Flags())
	cmd.Flags().Lookup("html").Hidden = true
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if view.page != "" {
			return errors.New("reports do not hold the source that a page needs; use merge --trace FILE, then replay FILE --html")
		}
		return nil
	}
	return cmd
}
