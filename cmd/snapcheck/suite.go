package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/suite"
)

type suiteFlags struct {
	defaults   check.Options // only its budgets and workers are set
	view       viewFlags
	remote     remoteFlags
	junit, out string
	github     bool
}

func suiteCommand() *cobra.Command {
	var f suiteFlags
	cmd := &cobra.Command{
		Use:   "suite [FILE]",
		Short: "Run a file of checks against their expected results",
		Long: `Run the checks in FILE, or in snapcheck.yaml:

  checks:
    - target: ./mysnapshot   # relative to the file
      procs: [2, 3]          # any long flag of check; a list makes a matrix
    - target: afek-bounded
      worst: {Scan: 36}      # any other worst case is a surprise
    - target: single-collect
      expect: violated       # the default is holds

Exit codes: 0 all as expected, 1 a surprise, 2 not understood, 3 incomplete.`,
		Example: `  snapcheck suite
  snapcheck suite ci/nightly.yaml --timeout 10m --junit report.xml`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := "snapcheck.yaml"
			if len(args) > 0 {
				path = args[0]
			}
			err := f.remote.with(cmd, tunedLocal(), func(runner check.Runner) error { return f.run(cmd, path, runner) })
			if fault, ok := errors.AsType[*suite.Error](err); ok && f.github {
				f.annotator(cmd).Refusal(fault)
			}
			return err
		},
	}
	f.add(cmd.Flags())
	return cmd
}

func (f *suiteFlags) add(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.BoolVar(&f.view.asJSON, "json", false, "write the results as JSON")
	flags.BoolVarP(&f.view.verbose, "verbose", "v", false, "show every access of a trace, with nothing folded")
	flags.StringVar(&f.junit, "junit", "", "save the results as JUnit XML in `FILE`")
	flags.StringVar(&f.out, "out", "snapcheck-surprises", "save each surprise's trace and page in `FOLDER`")
	flags.BoolVar(&f.github, "github", os.Getenv("GITHUB_ACTIONS") == "true", "write GitHub annotations, as is done when GITHUB_ACTIONS is true")
	f.defaults.AddBudgetFlags(flags, "for each check that sets none: ")
	f.remote.add(flags)
}

func (f *suiteFlags) run(cmd *cobra.Command, path string, runner check.Runner) error {
	if err := f.checkOutputs(path); err != nil {
		return err
	}
	s, err := suite.Read(path)
	if err != nil {
		return err
	}
	if err := s.Validate(cmd.Context()); err != nil {
		return err
	}
	stdout := cmd.OutOrStdout()
	showRow := func(suite.Outcome) {}
	if !f.view.asJSON {
		fmt.Fprint(stdout, suite.Heading())
		showRow = func(o suite.Outcome) { fmt.Fprint(stdout, o.Row()) }
	}
	defaults := suite.Defaults{Memory: f.defaults.Memory, Timeout: f.defaults.Timeout, Workers: f.defaults.Workers}
	outcomes := s.Run(cmd.Context(), runner, defaults, showRow)
	if err := f.report(cmd, path, outcomes); err != nil {
		return err
	}
	switch outcomes.Status() {
	case suite.AsExpected:
		return nil
	case suite.Surprise:
		return exitViolated
	case suite.Incomplete:
		return exitIncomplete
	}
	return exitBadInput
}

func (f *suiteFlags) checkOutputs(path string) error {
	if f.out == "" {
		return errors.New("--out is empty; name a folder")
	}
	if info, err := os.Stat(f.out); err == nil && !info.IsDir() {
		return fmt.Errorf("--out %s: it is not a folder", f.out)
	}
	junit, junitErr := os.Stat(f.junit)
	if file, err := os.Stat(path); err == nil && junitErr == nil && os.SameFile(file, junit) {
		return fmt.Errorf("will not write %s: it is the suite file", f.junit)
	}
	return checkWritable(f.junit)
}

// report writes every output, even if one of them fails.
func (f *suiteFlags) report(cmd *cobra.Command, path string, outcomes suite.Outcomes) error {
	stdout := cmd.OutOrStdout()
	err := outcomes.Save(f.out)
	if f.junit != "" {
		err = errors.Join(err, suite.SaveJUnit(f.junit, path, outcomes))
	}
	if f.github {
		f.annotator(cmd).Outcomes(path, outcomes)
	}
	if f.view.asJSON {
		return errors.Join(err, suite.WriteJSON(stdout, path, outcomes))
	}
	return errors.Join(err, suite.WriteSummary(stdout, path, outcomes, f.view.style(stdout)))
}

// annotator keeps out of the JSON. GitHub reads both streams.
func (f *suiteFlags) annotator(cmd *cobra.Command) suite.Annotator {
	a := suite.Annotator{To: cmd.OutOrStdout(), Workspace: os.Getenv("GITHUB_WORKSPACE")}
	if f.view.asJSON {
		a.To = cmd.ErrOrStderr()
	}
	return a
}

// tunedLocal gives each check the process as the check command would.
func tunedLocal() check.Runner {
	local := check.Local()
	return check.Runner{Parallel: local.Parallel, Run: func(ctx context.Context, o check.Options) (*results.Report, error) {
		debug.FreeOSMemory() // a budget counts the whole process, so the last check's heap must go
		o.Memory = cmp.Or(o.Memory, budget.Default())
		o.Memory.TuneCollector()
		return local.Run(ctx, o)
	}}
}
