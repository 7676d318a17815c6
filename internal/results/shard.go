package results

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// ShardVersion is the version of Shard.
const ShardVersion = 1

// Shard is what a report on a part of a check needs to be merged with the rest.
type Shard struct {
	Version int `json:"version"`
	Index   int `json:"index,omitempty"` // from 1
	Of      int `json:"of,omitempty"`
	// Digest covers the source, the options and the tool's version.
	Digest   string `json:"digest,omitempty"`
	Checksum string `json:"checksum,omitempty"` // see Report.ShardChecksum
	// Files are those of the checked package, in an order that does not depend on their paths.
	Files       []string        `json:"files,omitempty"`
	Parts       int             `json:"parts"` // attempted, which is 0 if nothing was left for this shard
	OutOfMemory bool            `json:"out_of_memory,omitempty"`
	Divisible   bool            `json:"divisible,omitempty"`   // it ran out of memory, and can be halved
	WitnessFor  string          `json:"witness_for,omitempty"` // the method, if a witness was asked for
	NoWitness   []string        `json:"no_witness,omitempty"`  // those of the notes that say why there is none
	Sharing     []Sharing       `json:"sharing"`               // of each part
	Trace       json.RawMessage `json:"trace,omitempty"`       // the counterexample or witness, as a trace file
}

// Sharing is what one search saw of the memory, which decides the plain
// accesses that it counted as steps.
type Sharing struct {
	Cells map[string]Cell `json:"cells"`
	Types []string        `json:"identity_types"`
}

// Cell is how one word of memory was used.
type Cell struct {
	Shared    bool   `json:"shared,omitempty"`
	Plain     bool   `json:"plain,omitempty"`
	Written   bool   `json:"written,omitempty"`
	Published bool   `json:"published,omitempty"` // it is seen only if its object's type has identity
	Pointer   bool   `json:"pointer,omitempty"`   // it may hold one
	Processes uint16 `json:"processes,omitempty"` // a bit for each
}

// ShardChecksum covers what decides a merge. It hashes values and not JSON, so a
// report may be reformatted. The lines below are part of version 1 of Shard: a
// field that is added later must stay out of them.
func (r *Report) ShardChecksum() string {
	hash, s := sha256.New(), r.Shard
	fmt.Fprintln(hash, "shard", s.Version, s.Index, s.Of, s.Parts, quoted(s.Digest), quoted(string(r.Verdict)), quoted(s.WitnessFor))
	for _, file := range s.Files {
		fmt.Fprintln(hash, "file", quoted(file))
	}
	for _, p := range r.Properties {
		fmt.Fprintln(hash, "property", quoted(p.Name), quoted(string(p.Verdict)))
	}
	for _, method := range slices.Sorted(maps.Keys(r.Steps)) {
		fmt.Fprintln(hash, "steps", quoted(method), numberOr(r.Steps[method].Worst, "-"), numberOr(r.Steps[method].Bound, "-"))
	}
	for _, part := range s.Sharing {
		fmt.Fprintln(hash, "part")
		for _, name := range part.Types {
			fmt.Fprintln(hash, "type", quoted(name))
		}
		for _, name := range slices.Sorted(maps.Keys(part.Cells)) {
			c := part.Cells[name]
			fmt.Fprintln(hash, "cell", quoted(name), c.Shared, c.Plain, c.Written, c.Published, c.Pointer, c.Processes)
		}
	}
	if r.Coverage != nil {
		fmt.Fprintln(hash, "coverage")
		for _, b := range r.Coverage.Branches {
			fmt.Fprintln(hash, "branch", quoted(b.File), b.Line, b.Column, quoted(b.Condition), quoted(b.Outcome), b.Taken, b.Lines)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// quoted replaces bytes that are not UTF-8 as JSON does, and depends on no Unicode table.
func quoted(text string) string { return strconv.QuoteToASCII(string([]rune(text))) }
