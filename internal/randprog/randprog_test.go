package randprog

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/snapcheck/snapcheck/internal/load"
)

const seeds = 300

func eachKind(t *testing.T, test func(t *testing.T, generate func(uint64) Program, forever bool)) {
	t.Run("finite", func(t *testing.T) { test(t, Generate, false) })
	t.Run("forever", func(t *testing.T) { test(t, GenerateForever, true) })
}

func TestProgramsLoad(t *testing.T) {
	eachKind(t, func(t *testing.T, generate func(uint64) Program, forever bool) {
		file := filepath.Join(t.TempDir(), "random.go")
		for seed := range uint64(seeds) {
			p := generate(seed)
			if err := os.WriteFile(file, []byte(p.Source), 0o600); err != nil {
				t.Fatal(err)
			}
			if _, err := load.Load(t.Context(), load.Request{Target: file}); err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, p.Source)
			}
			if strings.Contains(p.Workload, "forever") != forever {
				t.Errorf("seed %d: workload %s", seed, p.Workload)
			}
		}
	})
}

func TestSeedFixesTheProgram(t *testing.T) {
	eachKind(t, func(t *testing.T, generate func(uint64) Program, _ bool) {
		for seed := range uint64(seeds) {
			if a, b := generate(seed), generate(seed); !reflect.DeepEqual(a, b) {
				t.Fatalf("seed %d gave\n%v\nand then\n%v", seed, a, b)
			}
		}
	})
}

func TestEveryFeatureOccurs(t *testing.T) {
	eachKind(t, func(t *testing.T, generate func(uint64) Program, forever bool) {
		var seen []string
		panics := 0
		for seed := range uint64(seeds) {
			p := generate(seed)
			seen = append(seen, p.Features...)
			if strings.Contains(p.Source, "panic(") {
				panics++
			}
		}
		for i, name := range AllFeatures() {
			want := !forever || !features[i].allocates
			if got := slices.Contains(seen, name); got != want {
				t.Errorf("%s occurs: got %v, want %v", name, got, want)
			}
		}
		if panics > seeds/10 {
			t.Errorf("%d of %d programs can panic, want at most a tenth", panics, seeds)
		}
	})
}
