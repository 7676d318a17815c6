package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// tutorialBlock is a fenced block: commands with their output, a diff, or a named file.
type tutorialBlock struct{ language, file, text string }

func checkout(t *testing.T) string {
	dir, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func readTutorial(t *testing.T) []tutorialBlock {
	var blocks []tutorialBlock
	fenced := regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")
	for _, match := range fenced.FindAllStringSubmatch(readFile(t, "../../docs/tutorial.md"), -1) {
		blocks = append(blocks, tutorialBlock{match[1], match[2], match[3]})
	}
	return blocks
}

// The rest may download modules, so it is left to the release tag.
func TestTutorialUpToTheGoCommand(t *testing.T) {
	if testing.Short() {
		t.Skip("the sweep is too slow")
	}
	blocks := readTutorial(t)
	end := slices.IndexFunc(blocks, func(b tutorialBlock) bool { return strings.HasPrefix(b.text, "$ go ") })
	if end < 1 {
		t.Fatalf("the tutorial's %d blocks do not lead to a go command", len(blocks))
	}
	followTutorial(t, blocks[:end])
}

func followTutorial(t *testing.T, blocks []tutorialBlock) {
	t.Setenv("CLONE", checkout(t))
	t.Setenv("GITHUB_ACTIONS", "") // the tutorial's surprise is not this repository's
	t.Chdir(t.TempDir())
	for _, block := range blocks {
		switch {
		case block.file != "":
			writeFile(t, block.file, block.text)
		case block.language == "diff":
			applyTutorialDiff(t, block.text)
		case block.language == "console":
			for _, exchange := range regexp.MustCompile(`(?m)^\$ `).Split(block.text, -1)[1:] {
				command, shown, _ := strings.Cut(exchange, "\n")
				runTutorialCommand(t, command, shown)
			}
		default:
			t.Fatalf("nothing runs this block:\n%s", block.text)
		}
	}
}

func applyTutorialDiff(t *testing.T, diff string) {
	header, hunk, _ := strings.Cut(diff, "\n")
	path := strings.TrimPrefix(header, "--- ")
	var before, after string
	for line := range strings.Lines(hunk) {
		text := line
		if line != "\n" { // an editor may trim an empty line of context
			text = line[1:]
		}
		if line[0] != '+' {
			before += text
		}
		if line[0] != '-' {
			after += text
		}
	}
	source := readFile(t, path)
	if strings.Count(source, before) != 1 {
		t.Fatalf("%s does not have this exactly once:\n%s", path, before)
	}
	writeFile(t, path, strings.Replace(source, before, after, 1))
}

// runTutorialCommand wants the output that is shown, and exit code 1 where that tells of a failure.
func runTutorialCommand(t *testing.T, command, shown string) {
	words := strings.Fields(command)
	for i := range words {
		words[i] = os.ExpandEnv(words[i])
	}
	code := exitHolds
	if strings.Contains(shown, "VIOLATED") {
		code = exitViolated
	}
	var output string
	if words[0] == "snapcheck" {
		output = expect(t, code, words[1:]...)
	} else {
		output = execute(t, code, "", nil, words[0], words[1:]...)
	}
	pattern := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllLiteralString(regexp.QuoteMeta(shown), `(.*\n)*`)
	if !regexp.MustCompile(`\A` + pattern + `\z`).MatchString(output) {
		t.Fatalf("%s printed\n%s\nbut the tutorial shows\n%s", command, output, shown)
	}
}

// execute runs another program with env added to the environment, and returns all that it prints.
func execute(t *testing.T, want exitCode, dir string, env []string, program string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != int(want) {
		t.Fatalf("%s %v: got the error %v, want %v\n%s", program, args, err, want, output)
	}
	return string(output)
}
