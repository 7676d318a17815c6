package results

import (
	"fmt"
	"io"
	"strings"

	"github.com/dustin/go-humanize"
)

// writePasses says how far an incomplete check got, and what to try next.
func writePasses(w io.Writer, r *Report) {
	label := "covered"
	for _, p := range r.Passes {
		extent := fmt.Sprintf("%s states to depth %d", humanize.Comma(p.States), p.Depth)
		switch {
		case p.Finished:
			extent = "finished, " + extent
		case p.States == 0:
			extent = "not searched"
		default:
			extent = "stopped after " + extent
		}
		if p.Values != "" {
			extent = p.Values + ": " + extent
		}
		fmt.Fprintf(w, "  %s\t%s\n", label, extent)
		label = ""
	}
	if len(r.Smaller) == 0 {
		return
	}
	words := make([]string, len(r.Smaller))
	for i, flag := range r.Smaller {
		words[i] = ShellWord(flag)
	}
	advice := "Try a smaller workload: " + strings.Join(words, " ")
	fmt.Fprintln(w)
	for columns(advice) > pageWidth && !strings.Contains(advice, "'") { // continued as a shell would, so that it can be pasted
		line := head(advice, pageWidth-1)
		fmt.Fprintln(w, line+`\`)
		advice = advice[len(line):]
	}
	fmt.Fprintln(w, advice)
	if r.Stats == nil {
		fmt.Fprintln(w, "--stats shows which registers and locals make this one large.")
	}
}

func writeStats(w io.Writer, s *Stats) {
	fmt.Fprintf(w, "\nDistinct values, in %s local states", humanize.Comma(int64(s.LocalStates)))
	if s.Sampled {
		fmt.Fprint(w, " (locals are counted in a sample of them)")
	}
	fmt.Fprintln(w)
	writeVarieties(w, "register", s.Registers)
	writeVarieties(w, "local", s.Locals)
}

func writeVarieties(w io.Writer, kind string, all []Variety) {
	const shown = 10
	if len(all) == 0 {
		return
	}
	fmt.Fprintf(w, "\n  %s\tvalues\twidest part\n", kind)
	for _, v := range all[:min(len(all), shown)] {
		widest := "-"
		if v.Widest != "" && v.Widest != v.Name {
			widest = fmt.Sprintf("%s (%s)", v.Widest, humanize.Comma(int64(v.WidestValues)))
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\n", elide(printable(v.Name), pageWidth/2), humanize.Comma(int64(v.Values)), printable(widest))
	}
	if len(all) > shown {
		fmt.Fprintf(w, "  and %d more, which --json lists\n", len(all)-shown)
	}
}
