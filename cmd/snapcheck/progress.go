package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/term"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
)

const (
	redrawEvery  = 200 * time.Millisecond
	firstRedraw  = 500 * time.Millisecond
	firstLogLine = 5 * time.Second
	longestPause = time.Minute // between lines in a log
)

// progress shows a check that is under way.
type progress struct {
	out     io.Writer
	columns func() int // nil unless out is a terminal

	shownAt time.Duration
	shown   check.Reading
	drawn   int // the width of the line on the terminal
}

// showProgress reports on meter until stop is called, which leaves a terminal clean.
func showProgress(out io.Writer, meter *check.Meter) (stop func()) {
	p := &progress{out: out, columns: terminalColumns(out)}
	started, ticker, done := time.Now(), time.NewTicker(redrawEvery), make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				p.tick(time.Since(started), meter.Read(), budget.Used())
			}
		}
	})
	return func() {
		ticker.Stop()
		close(done)
		running.Wait()
		p.erase()
	}
}

func terminalColumns(out io.Writer) func() int {
	f, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return func() int {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			return width
		}
		return 80
	}
}

func (p *progress) tick(elapsed time.Duration, r check.Reading, memory int64) {
	due := firstRedraw
	if p.columns == nil {
		due = p.shownAt + min(max(p.shownAt, firstLogLine), longestPause)
	}
	if elapsed < due {
		return
	}
	line := p.line(elapsed, r, memory)
	p.shownAt, p.shown = elapsed, r
	if p.columns == nil {
		fmt.Fprintln(p.out, line)
		return
	}
	// A line that wrapped could not be drawn over. Padding needs no escape codes.
	room := p.columns() - 1
	line = line[:min(len(line), room)]
	fmt.Fprintf(p.out, "\r%-*s", min(p.drawn, room), line)
	p.drawn = len(line)
}

// line puts the pass last, since a narrow terminal loses the end.
func (p *progress) line(elapsed time.Duration, r check.Reading, memory int64) string {
	var figures []string
	if r.States > 0 {
		added := r.States
		if r.Phase == p.shown.Phase && r.Pass == p.shown.Pass && r.States >= p.shown.States {
			added -= p.shown.States
		}
		rate := float64(added) / max(elapsed-p.shownAt, time.Millisecond).Seconds()
		figures = []string{
			brief(float64(r.States)) + " states", brief(rate) + "/s",
			fmt.Sprintf("depth %d", r.Depth), "frontier " + brief(float64(r.Frontier)),
		}
	}
	figures = append(figures, humanize.IBytes(uint64(memory)))
	if r.Parts > 0 {
		figures = append(figures, fmt.Sprintf("%d of %d parts done", r.PartsDone, r.Parts))
	}
	if r.Pass != "" {
		figures = append(figures, r.Pass)
	}
	return fmt.Sprintf("%s %s: %s", elapsed.Round(time.Second), r.Phase, strings.Join(figures, ", "))
}

func brief(n float64) string {
	if n < 1000 {
		return fmt.Sprintf("%.0f", n)
	}
	scaled, prefix := humanize.ComputeSI(n)
	return fmt.Sprintf("%.1f%s", scaled, prefix)
}

func (p *progress) erase() {
	if p.drawn > 0 {
		fmt.Fprintf(p.out, "\r%*s\r", min(p.drawn, p.columns()-1), "")
	}
}
