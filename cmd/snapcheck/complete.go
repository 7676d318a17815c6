package main

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
)

const (
	wholeWord = cobra.ShellCompDirectiveNoFileComp
	// openWord leaves the cursor in the word, as more may follow.
	openWord = wholeWord | cobra.ShellCompDirectiveNoSpace
)

var progressNames = []string{results.WaitFree, results.LockFree, results.ObstructionFree, results.DeadlockFree, results.StarvationFree}

// addCompletions goes by the names of commands and flags, so that a flag
// completes alike in every command that has it.
func addCompletions(root *cobra.Command, line commandLine) {
	ofArguments := map[string]cobra.CompletionFunc{
		"check":  byPosition(completeTarget),
		"mutate": byPosition(completeTarget),
		"new":    byPosition(completeFolder),
		"replay": byPosition(filesEnding("json"), completeTarget),
		"suite":  byPosition(filesEnding("yaml", "yml")),
		"merge":  filesEnding("json"),
	}
	ofFlags := map[string]cobra.CompletionFunc{
		"from":      completeBuiltin,
		"with":      filesEnding("go"),
		"ops":       oneOf("1", "2", "3", "forever"),
		"values":    oneOf("auto", "fresh", "2", "3"),
		"reduction": oneOf("on", "none"),
		"spec":      completeSpec,
		"progress":  completeProgress,
		"check":     line.completeProperty,
		"workload":  line.completeWorkload,
		"witness":   line.methodThen("", wholeWord),
		"bound":     line.methodThen("=", openWord),
		"callers":   line.methodThen("=", openWord),
	}
	for _, cmd := range root.Commands() {
		if cmd.ValidArgsFunction = ofArguments[cmd.Name()]; cmd.ValidArgsFunction == nil {
			cmd.ValidArgsFunction = cobra.NoFileCompletions
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			complete, ok := ofFlags[flag.Name]
			if !ok {
				complete = byPlaceholder(flag)
			}
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, complete) // fails only if the command has its own
		})
	}
}

func byPosition(each ...cobra.CompletionFunc) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) >= len(each) {
			return nil, wholeWord
		}
		return each[len(args)](cmd, args, typed)
	}
}

// byPlaceholder offers paths only where a flag's help asks for one.
func byPlaceholder(flag *pflag.Flag) cobra.CompletionFunc {
	switch placeholder, _ := pflag.UnquoteUsage(flag); placeholder {
	case "FILE":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	case "DIR", "FOLDER":
		return completeFolder
	}
	return cobra.NoFileCompletions
}

var completeFolder = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)

func filesEnding(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

func oneOf(words ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return startingWith(typed, words), wholeWord
	}
}

func completeBuiltin(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var words []string
	for _, b := range algos.All() {
		words = append(words, cobra.CompletionWithDesc(b.Name, b.Source))
	}
	return startingWith(typed, words), wholeWord
}

// completeTarget lists the working directory itself, since a shell offers
// either a command's words or paths, and never both.
func completeTarget(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if strings.ContainsAny(typed, `/\`) || strings.HasPrefix(typed, ".") || strings.HasPrefix(typed, "~") {
		return filesEnding("go")(cmd, args, typed)
	}
	words, _ := completeBuiltin(cmd, args, typed)
	entries, _ := os.ReadDir(".") // an unreadable folder still leaves the built-ins
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, typed) || strings.HasPrefix(name, ".") {
			continue
		}
		if info, err := os.Stat(name); err == nil && info.IsDir() {
			words = append(words, name+"/")
		} else if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			words = append(words, name)
		}
	}
	return words, openIfOnly(words, "/")
}

func completeSpec(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var words []string
	for _, name := range check.SpecNames() {
		words = append(words, strings.TrimSuffix(name, "FUNC"))
	}
	words = startingWith(typed, words)
	return words, openIfOnly(words, ":")
}

func completeProgress(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return nextInList(typed, progressNames), openWord
}

// commandLine is every word that was typed. A command's own flags cannot be read back.
type commandLine []string

// outline is a report with no search behind it, or nil if the target cannot be understood.
func (line commandLine) outline(ctx context.Context, args []string) *results.Report {
	if len(args) == 0 {
		return nil
	}
	var typed check.Options
	flags := pflag.NewFlagSet("check", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	typed.AddFlags(flags)
	_ = flags.Parse(line) // the last flag is unfinished
	object := check.Subject{
		Target: args[0], With: typed.With, Tags: typed.Tags, New: typed.New, Spec: typed.Spec, Pid: typed.Pid, Args: typed.Args, Roles: typed.Roles,
	}
	report, _ := check.Abandoned(ctx, check.Options{Subject: object}, "it was not searched") // a shell has nowhere to show an error
	return report
}

func (line commandLine) methods(ctx context.Context, args []string) []string {
	report := line.outline(ctx, args)
	if report == nil {
		return nil
	}
	return slices.Concat(report.Scope.Methods, report.Scope.NotCalled)
}

func (line commandLine) methodThen(suffix string, directive cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		var words []string
		for _, method := range line.methods(cmd.Context(), args) {
			if word, ok := continuing(typed, method); ok {
				words = append(words, word+suffix)
			}
		}
		return words, directive
	}
}

// completeWorkload finishes the last method or count of a list such as scan:1,scan+update:2.
func (line commandLine) completeWorkload(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	cut := strings.LastIndexAny(typed, ",+:") + 1
	head, last := typed[:cut], typed[cut:]
	if strings.HasSuffix(head, ":") {
		return startingWith(typed, []string{head + "1", head + "2", head + "3", head + "forever"}), openWord
	}
	var words []string
	for _, method := range append(line.methods(cmd.Context(), args), "any") {
		if word, ok := continuing(last, strings.ToLower(method)); ok {
			words = append(words, head+word+":")
		}
	}
	return words, openWord
}

func (line commandLine) completeProperty(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	ofSpec := results.Linearizable
	if report := line.outline(cmd.Context(), args); report != nil && slices.Contains(check.SpecNames(), report.Properties[0].Name) {
		ofSpec = report.Properties[0].Name
	}
	names := slices.Concat([]string{ofSpec, results.StepBound, results.NoPanic, results.RaceFree}, progressNames, []string{results.Fresh})
	return nextInList(typed, names), openWord
}

// continuing keeps the letter case that was typed, as shells drop a word that starts otherwise.
func continuing(typed, method string) (string, bool) {
	if len(typed) > len(method) || !strings.EqualFold(typed, method[:len(typed)]) {
		return "", false
	}
	return typed + method[len(typed):], true
}

// nextInList finishes the last item of a list with commas, and repeats none.
func nextInList(typed string, names []string) []string {
	head := typed[:strings.LastIndex(typed, ",")+1]
	var words []string
	for _, name := range names {
		if !slices.Contains(strings.Split(head, ","), name) {
			words = append(words, head+name)
		}
	}
	return startingWith(typed, words)
}

func startingWith(typed string, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

func openIfOnly(words []string, suffix string) cobra.ShellCompDirective {
	if len(words) == 1 && strings.HasSuffix(words[0], suffix) {
		return openWord
	}
	return wholeWord
}
