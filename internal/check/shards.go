package check

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

// Merge joins the JSON reports of all the shards of one check.
func Merge(paths []string) (*results.Report, error) {
	var reports []*results.Report
	from := map[int]string{}
	for _, path := range paths {
		r, err := readShard(path)
		if err != nil {
			return nil, err
		}
		reports = append(reports, r)
		switch first := reports[0].Shard; {
		case r.Shard.Digest != first.Digest || len(r.Shard.Files) != len(first.Files):
			return nil, fmt.Errorf("%s is foreign: its source, options or snapcheck version differ from those of %s", path, paths[0])
		case r.Shard.Of != first.Of:
			return nil, fmt.Errorf("%s is foreign: it is one of %d shards, and %s is one of %d", path, r.Shard.Of, paths[0], first.Of)
		case from[r.Shard.Index] != "":
			return nil, fmt.Errorf("shard %d/%d is duplicated, in %s and %s", r.Shard.Index, r.Shard.Of, from[r.Shard.Index], path)
		}
		from[r.Shard.Index] = path
	}
	for i, of := 1, reports[0].Shard.Of; i <= of; i++ {
		if from[i] == "" {
			return nil, fmt.Errorf("shard %d/%d is missing; only %d of the reports were given", i, of, len(reports))
		}
	}
	slices.SortFunc(reports, func(a, b *results.Report) int { return a.Shard.Index - b.Shard.Index })
	for _, r := range reports {
		labelNotes(r)
		moveCoverage(r, reports[0].Shard.Files)
	}
	merged := merge(reports[0], reports[1:])
	if _, agreed := joinSharing(merged.Shard.Sharing); !agreed && merged.Verdict != results.Violated {
		doubtSteps(merged)
	}
	if t := cmp.Or(merged.Counterexample, merged.Witness); t != nil {
		t.Saved = merged.Shard.Trace
	}
	merged.Shard, merged.Notes = nil, append(merged.Notes, fmt.Sprintf("Merged from %s.", results.Count(len(reports), "shard", "shards")))
	return merged, nil
}

// labelNotes says which shard each note on a run is about.
func labelNotes(r *results.Report) {
	if r.Shard.Parts == 0 {
		r.Notes = nil // that it was empty
	}
	for i, note := range r.Notes {
		if !slices.Contains(r.Shard.NoWitness, note) {
			r.Notes[i] = fmt.Sprintf("Shard %d/%d: %s", r.Shard.Index, r.Shard.Of, note)
		}
	}
}

// moveCoverage gives a shard's branches the paths that another shard had for the same files.
func moveCoverage(r *results.Report, files []string) {
	if r.Coverage == nil {
		return
	}
	for i, b := range r.Coverage.Branches {
		r.Coverage.Branches[i].File = movedFile(b.File, r.Shard.Files, files)
	}
	r.Coverage = results.NewCoverage(r.Coverage.Branches)
}

func movedFile(name string, from, to []string) string {
	if i := slices.Index(from, name); i >= 0 {
		return to[i]
	}
	// A line directive names a file relative to the one that it is in.
	for i := range from {
		if rest, ok := strings.CutPrefix(name, folderOf(from[i])); ok && !filepath.IsAbs(rest) {
			return folderOf(to[i]) + rest
		}
	}
	return name
}

// folderOf takes a path from any system, and keeps the last separator.
func folderOf(path string) string { return path[:strings.LastIndexAny(path, `/\`)+1] }

// sealShard makes a report fit for Merge. Nothing in its checksum may change afterwards.
func (p *plan) sealShard(r *results.Report, index, of int) {
	r.Shard.Index, r.Shard.Of, r.Shard.Digest = index, of, p.digest()
	packages := p.source.Bundle.Packages
	for _, file := range packages[len(packages)-1].Files {
		r.Shard.Files = append(r.Shard.Files, file.Name)
	}
	r.Shard.Checksum = r.ShardChecksum()
}

func readShard(path string) (*results.Report, error) {
	text, err := stored.ReadText(path)
	if err != nil {
		return nil, err
	}
	var r results.Report
	err = json.Unmarshal(text, &r)
	switch s := r.Shard; {
	case r.Schema > results.Schema || s != nil && s.Version > results.ShardVersion:
		err = errors.New("the report is from a newer snapcheck")
	case err != nil:
		err = fmt.Errorf("the file is not a whole JSON report: %w", err)
	case s == nil || s.Digest == "":
		err = errors.New("the file is not the report of a shard; make those with check --shard I/N --json")
	case s.Index < 1 || s.Index > s.Of || s.Of > maxParts || !isCoherent(&r):
		err = errors.New("the report is damaged: its verdicts or its shard number make no sense")
	case s.Checksum != r.ShardChecksum():
		err = errors.New("the report is damaged or was edited: its checksum does not match")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &r, nil
}
