package results

import "encoding/json"

// ShardVersion is the version of Shard.
const ShardVersion = 1

// Shard is what a report on a part of a check needs to be merged with the rest.
type Shard struct {
	Version int `json:"version"`
	Index   int `json:"index,omitempty"` // from 1
	Of      int `json:"of,omitempty"`
	// Digest covers the source, the options and the tool's version.
	Digest string `json:"digest,omitempty"`
	Parts  int    `json:"parts"` // searched, which is 0 if nothing was left for this shard
	// OutOfMemory marks a part that may yet be split.
	OutOfMemory bool            `json:"out_of_memory,omitempty"`
	Sharing     []Sharing       `json:"sharing"`         // of each part
	Trace       json.RawMessage `json:"trace,omitempty"` // the counterexample or witness, as a trace file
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
	Processes uint16 `json:"processes,omitempty"` // a bit for each
}
