package main

import (
	"flag"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

var update = flag.Bool("update", false, "rewrite the files in testdata/golden")

// measurements are the lines that change with the machine or the reduction.
var measurements = regexp.MustCompile(`(?m)^  (searched|hashing) .*\n`)

func TestGoldenReports(t *testing.T) {
	const faults = "testdata/golden/faults.go "
	for name, args := range map[string]string{
		"gap":       "single-collect --workload scan:2,update:1,update:2",
		"verbose":   "single-collect --workload scan:1,update:1,update:1 --verbose",
		"stale":     "testdata/golden/flag.go --spec register --workload write:1,read:1",
		"inversion": "atomic-mrsw-single-array",
		"not-fresh": "imbs-raynal-help-first -n 2 --ops 2 --check fresh",
		"prefix":    faults + "--workload next:1,next:1",
		"bound":     "double-collect --workload scan:1,update:2 --bound Scan=6",
		"witness":   "afek-unbounded --workload scan:1,update:2 --witness Scan",
		"race":      faults + "--workload rename:1,name:1",
		"panic":     faults + "--workload enter:1,enter:1",
		"deadlock":  faults + "--workload forward:1,backward:1",
		"nil-chan":  faults + "--workload receive:1",
		"select":    faults + "--workload stop:1",
		"blocked":   faults + "--workload forward:1,forward:1 --check obstruction-free",
		"cycle":     faults + "--workload toggle:1,toggle:forever --check wait-free",
	} {
		t.Run(name, func(t *testing.T) {
			code := exitCode(1)
			if name == "witness" {
				code = 0
			}
			got := measurements.ReplaceAllString(expect(t, code, strings.Fields("check "+args)...), "")
			for line := range strings.SplitSeq(got, "\n") {
				if utf8.RuneCountInString(line) > 100 {
					t.Errorf("wider than 100 columns: %s", line)
				}
			}
			path := filepath.Join("testdata", "golden", name+".txt")
			if *update {
				writeFile(t, path, got)
			}
			if want := readFile(t, path); got != want {
				t.Errorf("got\n%s\nwant (-update rewrites it)\n%s", got, want)
			}
		})
	}
}
