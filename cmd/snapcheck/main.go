// Snapcheck checks every interleaving of a small concurrent Go object.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/version"
)

// exitCode is an outcome that has been reported already.
type exitCode int

const (
	exitHolds exitCode = iota
	exitViolated
	exitBadInput
	exitIncomplete
)

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

func exitFor(v results.Verdict) error {
	switch v {
	case results.Holds:
		return nil
	case results.Violated:
		return exitViolated
	}
	return exitIncomplete
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt kills
	os.Exit(int(run(ctx, os.Args[1:], os.Stdout, os.Stderr)))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) exitCode {
	root := &cobra.Command{
		Use:   "snapcheck",
		Short: "Check every interleaving of a small concurrent Go object",
		Long: `Snapcheck runs ordinary Go code under every interleaving of a small workload, and
checks each against a specification, step bounds and progress properties.

Exit codes: 0 holds, 1 violated, 2 not understood, 3 incomplete.`,
		Example: `  snapcheck list
  snapcheck check afek-bounded
  snapcheck check ./queue -n 2 --ops 2`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(checkCommand(), listCommand(), newCommand(), replayCommand(), suiteCommand(), mutateCommand(), mergeCommand(), serveCommand(), workerCommand())
	addCompletions(root, args)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if code, ok := errors.AsType[exitCode](err); ok || err == nil {
		return code
	}
	fmt.Fprintf(stderr, "snapcheck: %v\n", err)
	return exitBadInput
}

// arguments accepts from least to most arguments, and otherwise shows the usage line.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("got %s; usage: %s", results.Count(len(args), "argument", "arguments"), cmd.UseLine())
		}
		return nil
	}
}
