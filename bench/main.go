// Bench measures snapcheck beside other model checkers and prints Markdown.
//
// Usage, from anywhere in a checkout:
//
//	go run ./bench [-rows 1,4] [-repeats 3] [-sections spin]
//
// The SPIN section needs the Debian packages spin, gcc and time. Bench fails
// unless every run is a pass.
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
)

// section is one part of the report.
type section struct {
	name, title string
	measure     func(context.Context, setup) (markdown string, err error)
}

var sections = []section{
	{"spin", "snapcheck beside SPIN", compareWithSpin},
}

// setup is what the sections share.
type setup struct {
	root      string // the checkout
	snapcheck string // the binary built from it
	rows      []row
	repeats   int
}

func main() {
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	rowList := flag.String("rows", "", "comma-separated rows, by number from 1 or by algorithm (default all)")
	sectionList := flag.String("sections", "", "comma-separated sections (default all)")
	repeats := flag.Int("repeats", 1, "run each tool this many times, and keep its fastest run")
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
	s := setup{root: root, snapcheck: filepath.Join(dir, "snapcheck"), rows: chosenRows, repeats: *repeats}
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
		return sections, nil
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
