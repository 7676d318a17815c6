// Package randprog generates small random concurrent objects, for tests that
// compare two ways of checking the same code.
//
// Run alone, every method returns without a panic after any sequence of calls,
// so the object can serve as its own specification.
package randprog

import (
	"math/rand/v2"
	"slices"
)

// Program is an object and a workload to check it under.
type Program struct {
	Source   string   // one file of package random; the parameter pid is the process number
	Workload string   // as --workload takes it
	Features []string // one to three of AllFeatures, in that order
}

// Generate returns the seed's program with a finite workload.
func Generate(seed uint64) Program {
	return generate(dice{rand.New(rand.NewPCG(seed, 1))}, false)
}

// GenerateForever returns the seed's program in which some process never stops.
// Its operations allocate nothing with identity, which rules out a few features.
func GenerateForever(seed uint64) Program {
	return generate(dice{rand.New(rand.NewPCG(seed, 2))}, true)
}

// AllFeatures lists the names that Program.Features can hold.
func AllFeatures() []string {
	names := make([]string, len(features))
	for i, f := range features {
		names[i] = f.name
	}
	return names
}

// generate draws programs until one is small enough.
func generate(d dice, forever bool) Program {
	// One feature survives the redraws, or the costly ones would be rare.
	lead := drawFeature(d, forever)
	for {
		chosen := []int{lead}
		for range oneOf(d, 0, 1, 1, 2, 2) {
			chosen = append(chosen, drawFeature(d, forever))
		}
		slices.Sort(chosen)

		var p Program
		o := &object{dice: d, forever: forever}
		for _, i := range slices.Compact(chosen) {
			features[i].add(o)
			p.Features = append(p.Features, features[i].name)
		}
		for o.locations < minLocations {
			o.share(o.atomicCell())
		}
		if o.locations > maxLocations {
			continue
		}
		methods, ok := drawMethods(o)
		if !ok {
			continue
		}
		if p.Workload, ok = drawWorkload(d, methods, forever); ok {
			p.Source = source(o, methods)
			return p
		}
	}
}
