package check

import (
	"os"
	"strconv"
	"strings"
	"testing"
)

// readTable returns the rows of a tab-separated file, by column name.
func readTable(t *testing.T, path string) []map[string]string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[strings.Split(lines[0], "\t")[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func checkRow(t *testing.T, target string, row map[string]string) {
	t.Parallel()
	r := mustRun(t, target, row["flags"])
	if string(r.Verdict) != row["verdict"] || violatedProperty(r) != row["property"] {
		t.Errorf("got %s %s %s, want %s %s", r.Verdict, violatedProperty(r), r.Reason, row["verdict"], row["property"])
	}
	for method, want := range map[string]string{"Scan": row["scan_worst"], "Update": row["update_worst"]} {
		if got := r.Steps[method].Worst; want != "" && want != "-" && (got == nil || strconv.Itoa(*got) != want) {
			t.Errorf("the worst case of %s is %s, want %s", method, spellWorst(got), want)
		}
	}
}

func spellWorst(steps *int) string {
	if steps == nil {
		return "none"
	}
	return strconv.Itoa(*steps)
}

func TestExpectedVerdicts(t *testing.T) {
	for _, row := range readTable(t, "../../testdata/expected.tsv") {
		t.Run(row["builtin"]+" "+row["flags"], func(t *testing.T) { checkRow(t, row["builtin"], row) })
	}
}

func TestCases(t *testing.T) {
	for _, row := range readTable(t, "../../testdata/cases/cases.tsv") {
		t.Run(row["case"]+" "+row["flags"], func(t *testing.T) { checkRow(t, "../../testdata/cases/"+row["case"], row) })
	}
}
