package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

func replayCommand() *cobra.Command {
	var view viewFlags
	var native bool
	cmd := &cobra.Command{
		Use:   "replay TRACE.json [TARGET]",
		Short: "Run a saved counterexample again, step by step",
		Long: `Run the schedule that check --trace saved, with no search, on its target as it is
now or on another. The exit code is 1 if the violation recurs, and 0 if it does not.`,
		Example: `  snapcheck replay bug.json
  snapcheck replay bug.json ./fixed
  snapcheck replay bug.json --native`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkWritable(view.page); err != nil {
				return err
			}
			replay, err := check.Replay(cmd.Context(), args[0], append(args, "")[1], native)
			if err != nil {
				return err
			}
			if view.asJSON {
				err = results.WriteJSON(cmd.OutOrStdout(), replay)
			} else {
				err = results.WriteReplay(cmd.OutOrStdout(), replay, view.style(cmd.OutOrStdout()))
			}
			if err = cmp.Or(err, savePage(view.page, replay.Target, replay.Trace)); err == nil && replay.Outcome == results.Recurs && replay.Trace.Witness == "" {
				return exitViolated
			}
			return err
		},
	}
	view.add(cmd.Flags())
	cmd.Flags().BoolVar(&native, "native", false, "also compile the code with the go command, and force the schedule on it")
	return cmd
}
