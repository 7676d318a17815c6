package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

// viewFlags say how to show a result.
type viewFlags struct {
	asJSON, verbose bool
	page, trace     string
}

func (v *viewFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&v.asJSON, "json", false, "write the result as JSON")
	flags.BoolVarP(&v.verbose, "verbose", "v", false, "show every access of a trace, with nothing folded")
	flags.StringVar(&v.page, "html", "", "save the trace as a page in `FILE`")
}

func (v *viewFlags) addForReport(flags *pflag.FlagSet) {
	v.add(flags)
	flags.StringVar(&v.trace, "trace", "", "save the counterexample in `FILE`, for replay")
}

func (v *viewFlags) style(w io.Writer) results.Style {
	f, isFile := w.(*os.File)
	colour := isFile && term.IsTerminal(int(f.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return results.Style{Colour: colour, Verbose: v.verbose}
}

// show prints a report first, so that a file that cannot be written loses nothing.
func (v *viewFlags) show(cmd *cobra.Command, r *results.Report) (err error) {
	if v.asJSON {
		err = results.WriteJSON(cmd.OutOrStdout(), r)
	} else {
		err = results.WriteText(cmd.OutOrStdout(), r, v.style(cmd.OutOrStdout()))
	}
	if t := cmp.Or(r.Counterexample, r.Witness); t != nil {
		if err = cmp.Or(err, savePage(v.page, r.Scope.Target, t)); v.trace != "" {
			err = cmp.Or(err, check.SaveTrace(v.trace, t))
		}
	} else if v.page != "" || v.trace != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "snapcheck: no file was written, as there is no counterexample or witness")
	}
	return cmp.Or(err, exitFor(r.Verdict))
}

func savePage(path, target string, t *results.Trace) error {
	if path == "" {
		return nil
	}
	var page bytes.Buffer
	if err := results.WriteHTML(&page, target, t); err != nil {
		return err
	}
	return stored.WriteFile(path, page.Bytes())
}

// checkWritable catches a mistyped output path before a long search, and not after it.
func checkWritable(paths ...string) error {
	for _, path := range paths {
		if path == "" {
			continue
		}
		if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder", path)
		}
		if filepath.Ext(path) == ".go" {
			return fmt.Errorf("will not write %s: it is named like source code", path)
		}
	}
	return nil
}
