// Bench measures snapcheck beside other model checkers and prints Markdown.
//
// Usage, from anywhere in a checkout:
//
//	go run ./bench [-rows 1,4] [-repeats 3] [-sections spin,reach,user,workers,scaling,default,cluster,quarter]
//	go run ./bench -sections projection
//	go run ./bench -sections frontier [-frontier-time 30m] [-frontier-memory 16GiB]
//
// The sections spin and reach need the Debian packages spin, gcc and time. Bench
// fails unless every run is a pass, though a frontier run may be incomplete. A
// missed target is only marked. The workloads are in rows.go and workloads.go.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/budget"
)

// section is one part of the report.
type section struct {
	name, title string
	measure     func(context.Context, setup) (markdown string, err error)
	optIn       bool // too long for the default set
}

var sections = []section{
	{"spin", "snapcheck beside SPIN", compareWithSpin, false},
	{"reach", "Larger workloads", measureReach, false},
	{"user", "A user's Figure 3", measureUserCode, false},
	{"workers", "Two workers against one", measureWorkers, false},
	{"scaling", "The cost of a state", measureScaling, false},
	{"default", "The default check", measureDefault, false},
	{"cluster", "Two machines against one", measureCluster, false},
	{"quarter", "A quarter of the memory", measureQuarter, false},
	{"projection", "Many machines", measureProjection, true},
	{"frontier", "The frontier", measureFrontier, true},
}

// setup is what the sections share.
type setup struct {
	root      string // the checkout
	snapcheck string // the binary built from it
	rows      []row
	repeats   int
	frontier  budgets
	spinRuns  map[row]measurement // made so far
}

func main() {
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	rowList := flag.String("rows", "", "comma-separated rows, by number from 1 or by algorithm (default all)")
	sectionList := flag.String("sections", "", "comma-separated sections: spin, reach, user, workers, scaling, default, cluster, quarter, projection, frontier (default all but the last two)")
	repeats := flag.Int("repeats", 1, "run each tool this many times, and keep its fastest run")
	var limits budgets
	flag.DurationVar(&limits.time, "frontier-time", frontierTime, "the time budget of each frontier workload")
	flag.StringVar(&limits.memory, "frontier-memory", fmt.Sprintf("%dMiB", min(frontierBytes, budget.Default())>>20), "the memory budget of each frontier workload")
	flag.Parse()
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q", flag.Arg(0))
	}
	if *repeats < 1 {
		return errors.New("-repeats must be at least 1")
	}
	chosenRows, err := selectRows(*rowList)
	if err != nil {
		return err
	}
	chosenSections, err := selectSections(*sectionList)
	if err != nil {
		return err
	}

	root, err := moduleRoot(ctx)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "snapcheck-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	s := setup{root: root, snapcheck: filepath.Join(dir, "snapcheck"), rows: chosenRows, repeats: *repeats, frontier: limits, spinRuns: map[row]measurement{}}
	if err := buildSnapcheck(ctx, s); err != nil {
		return err
	}

	fmt.Printf("%s, %s/%s, %d cores, best of %d.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), s.repeats)
	for _, sec := range chosenSections {
		markdown, err := sec.measure(ctx, s)
		if err != nil {
			return err
		}
		fmt.Printf("\n## %s\n\n%s", sec.title, markdown)
	}
	return nil
}

func selectSections(list string) ([]section, error) {
	if list == "" {
		return slices.DeleteFunc(slices.Clone(sections), func(s section) bool { return s.optIn }), nil
	}
	var chosen []section
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("no section %q", name)
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, nil
}
