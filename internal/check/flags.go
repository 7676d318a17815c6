package check

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/internal/budget"
)

// AddFlags makes flags set o.
func (o *Options) AddFlags(flags *pflag.FlagSet) {
	text := func(p *string, name, short, usage string) {
		flags.VarP(parsed(func(s string) error { *p = strings.TrimSpace(s); return nonEmpty(s) }), name, short, usage)
	}
	each := func(p *[]string, name, usage string) {
		flags.Var(parsed(func(s string) error { *p = append(*p, s); return nonEmpty(s) }), name, usage)
	}
	list := func(p *[]string, name, usage string) {
		flags.Var(parsed(func(s string) error {
			*p = append(*p, splitList(s)...)
			return nonEmpty(strings.Join(splitList(s), ""))
		}), name, usage)
	}
	flags.SortFlags = false
	text(&o.Procs, "procs", "n", "`N` processes (default 3)")
	text(&o.Words, "words", "m", "`M` words in a multi-writer object (default 2)")
	text(&o.Ops, "ops", "", "each process runs `K` freely chosen operations, or forever (default 1)")
	text(&o.Workload, "workload", "", "a `LIST` with one item per process, such as scan:1,any:2,update:2")
	flags.Var(duration(&o.Sweep), "sweep", "climb through ever larger workloads for this `TIME`")
	text(&o.Values, "values", "", "written values: `fresh|N|auto` (default auto)")
	text(&o.Spec, "spec", "", "the specification's `NAME`: "+strings.Join(SpecNames(), ", "))
	each(&o.Bounds, "bound", "most steps in one call, as `METHOD=EXPR` in n and m (repeatable)")
	list(&o.Progress, "progress", "a `LIST` of progress properties to add to the default ones")
	list(&o.Check, "check", "check only this `LIST` of properties")
	text(&o.New, "new", "", "the constructor, as a name or a whole `CALL`")
	each(&o.With, "with", "add a Go `FILE` to the package (repeatable)")
	list(&o.Tags, "tags", "a `LIST` of build tags")
	text(&o.Pid, "pid", "", "the `NAME` of the parameter that carries the process number")
	each(&o.Args, "arg", "make a parameter a free choice, as `NAME=LIST` (repeatable)")
	each(&o.Roles, "role", "let a method stand for an operation of the spec, as `ROLE=METHOD`: Scan=Read (repeatable)")
	each(&o.Callers, "callers", "the processes that may call a method, as `METHOD=FROM..TO` (repeatable)")
	text(&o.Witness, "witness", "", "show an execution in which `METHOD` takes its worst case")
	text(&o.Reduction, "reduction", "", "`on|none`; none takes every interleaving of single accesses (default on)")
	flags.BoolVar(&o.Exact, "exact", false, "keep whole states in place of fingerprints, on one thread")
	o.AddBudgetFlags(flags, "")
	flags.BoolVar(&o.Stats, "stats", false, "show which registers and local variables have the most distinct values")
}

// AddBudgetFlags adds the flags for threads, memory and time, with scope before each usage.
func (o *Options) AddBudgetFlags(flags *pflag.FlagSet, scope string) {
	flags.Var(count(&o.Workers), "workers", scope+"`N` threads (default all cores)")
	flags.Var(parsed(o.setMemory), "memory", scope+"a memory budget, a `SIZE` such as 2GiB (default most of what is free)")
	flags.Var(duration(&o.Timeout), "timeout", scope+"a `TIME` budget, such as 90s")
}

// AddFlags makes flags set s.
func (s *Split) AddFlags(flags *pflag.FlagSet) {
	flags.Var(parsed(s.setShard), "shard", "run only shard `I/N`, with I from 1; snapcheck merge joins the --json reports")
	flags.Var(parsed(func(dir string) error { s.Resume = dir; return nonEmpty(dir) }), "resume", "record finished parts in `DIR`, and go on from those already there")
	flags.Var(count(&s.Parts), "parts", "split the search into `N` parts (default 1, or 16 with --resume or --nats)")
}

func (s *Split) setShard(text string) error {
	index, of, _ := strings.Cut(text, "/")
	if count(&s.Shard)(index) != nil || count(&s.Shards)(of) != nil || s.Shard > s.Shards {
		return errors.New("write it as I/N, with I from 1 to N")
	}
	return nil
}

// Parse sets o from flags, as the command would.
func (o *Options) Parse(args []string) error {
	flags := pflag.NewFlagSet("check", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	o.AddFlags(flags)
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	return nil
}

// parsed is a flag that a function reads.
type parsed func(string) error

func (f parsed) Set(s string) error { return f(s) }
func (parsed) String() string       { return "" }
func (parsed) Type() string         { return "string" }

func nonEmpty(s string) error {
	if strings.TrimSpace(s) == "" {
		return errors.New("it is empty")
	}
	return nil
}

func splitList(s string) []string { return strings.Fields(strings.ReplaceAll(s, ",", " ")) }

func count(n *int) parsed {
	return func(s string) (err error) {
		if *n, err = strconv.Atoi(s); err != nil || *n < 1 {
			return errors.New("use a whole number from 1")
		}
		return nil
	}
}

func (o *Options) setMemory(s string) error {
	const least = 1 << 20
	bytes, err := humanize.ParseBytes(s)
	if err != nil || bytes < least || bytes > math.MaxInt64 {
		return errors.New("use a size of at least 1MiB, such as 500MB or 2GiB")
	}
	o.Memory = budget.Memory(bytes)
	return nil
}

func duration(d *time.Duration) parsed {
	return func(s string) (err error) {
		if *d, err = time.ParseDuration(s); err != nil || *d <= 0 {
			return errors.New("use a positive time, such as 90s or 5m")
		}
		return nil
	}
}
