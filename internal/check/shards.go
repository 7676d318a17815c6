package check

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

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
		case r.Shard.Digest != first.Digest:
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
	case s.Index < 1 || s.Index > s.Of || s.Of > maxParts || len(r.Properties) == 0 || r.Verdict != verdictOf(r.Properties) ||
		(r.Verdict == results.Violated) != (r.Counterexample != nil):
		err = errors.New("the report is damaged: its verdicts or its shard number make no sense")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &r, nil
}
