package main

import (
	"cmp"
	"os"
	"runtime/pprof"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
)

func checkCommand() *cobra.Command {
	var options check.Options
	var split check.Split
	var view viewFlags
	var remote remoteFlags
	var profile string
	cmd := &cobra.Command{
		Use:   "check TARGET",
		Short: "Explore every interleaving and give a verdict",
		Long:  "Check a built-in, a .go file or a package folder.",
		Example: `  snapcheck check afek-bounded
  snapcheck check ./mysnapshot --workload scan:1,any:2,update:2
  snapcheck check ./stack --spec self --new 'New[int]()' -n 2 --ops 2`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkWritable(view.page, view.trace); err != nil {
				return err
			}
			options.Target = args[0]
			cmp.Or(options.Memory, budget.Default()).TuneCollector()
			if profile != "" {
				f, err := os.Create(profile)
				if err != nil {
					return err
				}
				defer f.Close()
				if err := pprof.StartCPUProfile(f); err != nil {
					return err
				}
				defer pprof.StopCPUProfile()
			}
			return remote.with(cmd, check.Runner{}, func(runner check.Runner) error {
				options.Meter, split.Runner = new(check.Meter), runner
				stopProgress := showProgress(cmd.ErrOrStderr(), options.Meter)
				report, err := check.RunSplit(cmd.Context(), options, split)
				stopProgress()
				if err != nil {
					return err
				}
				return view.show(cmd, report)
			})
		},
	}
	options.AddFlags(cmd.Flags())
	split.AddFlags(cmd.Flags())
	view.addForReport(cmd.Flags())
	remote.add(cmd.Flags())
	cmd.Flags().StringVar(&profile, "cpuprofile", "", "write a CPU profile to `FILE`")
	return cmd
}
