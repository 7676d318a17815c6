package check

import (
	"strings"
	"testing"
)

// BenchmarkCheck is for profiling. The bench command measures whole processes.
func BenchmarkCheck(b *testing.B) {
	for _, row := range []string{
		"afek-unbounded -n 3 --ops 2", "afek-bounded -n 2 --ops 5", "afek-multiwriter -n 2 --ops 3",
		"afek-multiwriter -n 3 --ops 1", "imbs-raynal -n 2 --ops 5",
	} {
		b.Run(row, func(b *testing.B) {
			target, flags, _ := strings.Cut(row, " ")
			for b.Loop() {
				b.ReportMetric(float64(mustRun(b, target, flags).States), "states")
			}
		})
	}
}
