package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/mutate"
	"github.com/snapcheck/snapcheck/internal/results"
)

type mutateFlags struct {
	options        check.Options
	lines          mutate.Lines
	view           viewFlags
	remote         remoteFlags
	failOnSurvivor bool
}

func mutateCommand() *cobra.Command {
	var f mutateFlags
	cmd := &cobra.Command{
		Use:   "mutate TARGET",
		Short: "Break the code in small ways, and see which breaks the check catches",
		Long: `Check the code, and then each of its mutants: copies in memory that drop a write,
drop or negate part of a condition, swap two shared accesses, move a constant by
one, or hoist a statement out of a retry loop. A mutant that survives shows a
workload that is too small, or a line that is not needed.

Exit codes: 0 no mutant is incomplete, 1 the unchanged code is violated,
2 not understood, 3 incomplete.`,
		Example: `  snapcheck mutate afek-bounded -n 2 --ops 2
  snapcheck mutate ./mysnapshot --workload scan:1,any:2,update:2 --line snapshot.go:80-91`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.remote.with(cmd, tunedLocal(), func(runner check.Runner) error { return f.run(cmd, args[0], runner) })
		},
	}
	f.add(cmd.Flags())
	return cmd
}

func (f *mutateFlags) add(flags *pflag.FlagSet) {
	flags.Var(&f.lines, "line", "mutate only these `LINES`: 88, 80-91 or snapshot.go:88 (repeatable)")
	flags.BoolVar(&f.failOnSurvivor, "fail-on-survivor", false, "exit with 1 if a mutant survives")
	flags.BoolVar(&f.view.asJSON, "json", false, "write the results as JSON")
	flags.BoolVarP(&f.view.verbose, "verbose", "v", false, "show long diffs and traces whole")
	f.options.AddFlags(flags)
	f.remote.add(flags)
	flags.Lookup("timeout").Usage = "a `TIME` budget for each check (default for a mutant: 10 times the unchanged code's, at least 10s)"
	flags.Lookup("sweep").Hidden = true // it is there to be refused with a reason
}

func (f *mutateFlags) run(cmd *cobra.Command, target string, runner check.Runner) error {
	f.options.Target = target
	experiment, err := mutate.Prepare(cmd.Context(), runner, f.options, f.lines)
	if err != nil {
		return err
	}
	if experiment.Baseline.Verdict != results.Holds {
		fmt.Fprintln(cmd.ErrOrStderr(), "snapcheck: no mutant was checked, as the unchanged code does not pass")
		if !f.view.asJSON {
			return f.view.show(cmd, experiment.Baseline)
		}
	}
	var report *mutate.Report
	if stdout := cmd.OutOrStdout(); f.view.asJSON {
		report = experiment.Run(cmd.Context(), func(mutate.Outcome) {})
		err = results.WriteJSON(stdout, report)
	} else {
		style := f.view.style(stdout)
		fmt.Fprint(stdout, experiment.Heading())
		report = experiment.Run(cmd.Context(), func(o mutate.Outcome) { fmt.Fprint(stdout, o.Row(style)) })
		_, err = io.WriteString(stdout, report.Text(style))
	}
	if err != nil {
		return err
	}
	return f.exit(report)
}

func (f *mutateFlags) exit(r *mutate.Report) error {
	switch {
	case r.Baseline.Verdict != results.Holds:
		return exitFor(r.Baseline.Verdict)
	case f.failOnSurvivor && r.Summary.Survived > 0:
		return exitViolated
	case r.Summary.Incomplete > 0 || r.Interrupted:
		return exitIncomplete
	}
	return nil
}
