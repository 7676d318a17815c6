package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/internal/version"
)

// pressTab returns what a shell is offered at the end of a line, without descriptions.
func pressTab(t *testing.T, line string) (words []string, directive string) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(expect(t, 0, strings.Split("__complete "+line, " ")...)), "\n")
	for _, line := range lines[:len(lines)-1] {
		word, _, _ := strings.Cut(line, "\t")
		words = append(words, word)
	}
	return words, lines[len(lines)-1]
}

func TestShellCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("queue", 0o777); err != nil {
		t.Fatal(err)
	}
	writeFile(t, "queue/queue.go", "package queue\ntype Queue struct{}\nfunc (*Queue) Push(int) {}\nfunc (*Queue) Pop() {}\nfunc (*Queue) grow() {}\n")
	writeFile(t, "driver.go", "package queue\ntype Driver struct{}\nfunc (*Driver) Drain() {}\n")
	writeFile(t, "words.go", "package words\ntype W struct{}\nfunc (*W) Scan() []int { return nil }\nfunc (*W) Update(i, v int) {}\n")
	writeFile(t, "words_test.go", "package words\n")
	writeFile(t, "words.txt", "")
	const byExtension, folders, anyFile = cobra.ShellCompDirectiveFilterFileExt, cobra.ShellCompDirectiveFilterDirs, cobra.ShellCompDirectiveDefault
	for _, c := range []struct {
		line, want string
		directive  cobra.ShellCompDirective
	}{
		{"check afek-b", "afek-bounded", wholeWord},
		{"check qu", "queue/", openWord},
		{"check wo", "words.go", wholeWord},
		{"check d", "double-collect driver.go", wholeWord},
		{"check ./q", "go", byExtension},
		{"check afek-bounded ", "", wholeWord},
		{"mutate afek-b", "afek-bounded", wholeWord},
		{"replay ", "json", byExtension},
		{"replay bug.json afek-b", "afek-bounded", wholeWord},
		{"merge 1.json ", "json", byExtension},
		{"suite ", "yaml yml", byExtension},
		{"suite --out ", "", folders},
		{"list ", "", wholeWord},
		{"new mine --from d", "double-collect", wholeWord},
		{"check --spec re", "register regular-register", wholeWord},
		{"check --spec=mo", "model:", openWord},
		{"check --values ", "auto fresh 2 3", wholeWord},
		{"check --reduction ", "on none", wholeWord},
		{"check --with ", "go", byExtension},
		{"check --trace ", "", anyFile},
		{"check --timeout ", "", wholeWord},
		{"check --progress lock-free,", "lock-free,wait-free lock-free,obstruction-free lock-free,deadlock-free lock-free,starvation-free", openWord},
		{"check --check no-panic,l", "no-panic,linearizable no-panic,lock-free", openWord},
		{"check regular-boolean --check r", "regular-register race-free", openWord},
		{"check afek-bounded --workload ", "scan: update: any:", openWord},
		{"check afek-bounded --workload scan:1,scan+U", "scan:1,scan+Update:", openWord},
		{"check afek-bounded --workload=scan:f", "scan:forever", openWord},
		{"check queue --json --witness ", "Push Pop", wholeWord},
		{"check queue -n 2 --bound po", "pop=", openWord},
		{"check --with driver.go -v queue --new Driver --bound ", "Drain=", openWord},
		{"check words.go --check w", "wait-free", openWord},
		{"check words.go --spec weak-snapshot --check w", "weak-snapshot wait-free", openWord},
		{"check absent.go --witness ", "", wholeWord},
		{"check --workload ", "any:", openWord},
	} {
		words, directive := pressTab(t, c.line)
		if got, want := strings.Join(words, " ")+directive, fmt.Sprintf("%s:%d", c.want, c.directive); got != want {
			t.Errorf("%q: got %q, want %q", c.line, got, want)
		}
	}
}

func TestEveryCommandsHelpHasAnExample(t *testing.T) {
	commands, _ := pressTab(t, "")
	if !slices.Contains(commands, "check") {
		t.Fatalf("the commands are %v", commands)
	}
	for _, name := range append(commands, "") {
		if name == "help" || name == "completion" {
			continue
		}
		_, examples, _ := strings.Cut(expect(t, 0, strings.Fields(name+" --help")...), "\nExamples:\n")
		if !strings.Contains(examples, "snapcheck "+name) {
			t.Errorf("snapcheck %s --help has no example", name)
		}
	}
}

func TestVersionComesFromTheBuild(t *testing.T) {
	if got, want := expect(t, 0, "--version"), "snapcheck version "+version.String()+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
