package suite

import (
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/snapcheck/snapcheck/internal/stored"
	"github.com/snapcheck/snapcheck/internal/suggest"
)

const (
	version   = 1 // the newest file format that this release reads
	maxBytes  = 1 << 20
	maxChecks = 10_000
)

// Read parses a suite file. It reads none of the code that the file names.
func Read(path string) (*Suite, error) {
	text, err := stored.ReadText(path)
	if err != nil {
		return nil, err
	}
	if len(text) > maxBytes {
		return nil, &Error{Path: path, Message: "the file is larger than a suite's limit of 1 MiB"}
	}
	r := &reader{path: path}
	root, err := r.document(text)
	if err != nil {
		return nil, err
	}
	nodes, err := r.entryNodes(root)
	if err != nil {
		return nil, err
	}
	s := &Suite{Path: path}
	for _, node := range nodes {
		e, err := r.entry(node)
		if err != nil {
			return nil, err
		}
		checks, err := r.expand(e, maxChecks-len(s.Checks))
		if err != nil {
			return nil, err
		}
		s.Checks = append(s.Checks, checks...)
	}
	return s, nil
}

func (r *reader) entryNodes(root *yaml.Node) ([]*yaml.Node, error) {
	const empty = "the suite is empty; it needs a checks: list with at least one entry"
	if root == nil {
		return nil, r.errorf(&yaml.Node{Line: 1}, empty)
	}
	fields, err := r.fields(root, "the key checks:, with the list of checks under it")
	if err != nil {
		return nil, err
	}
	// The version comes first, as it explains any key from a later release.
	for _, f := range fields {
		if f.key.Value == "version" {
			if err := r.checkVersion(f.value); err != nil {
				return nil, err
			}
		}
	}
	list := &yaml.Node{Line: root.Line}
	for _, f := range fields {
		switch f.key.Value {
		case "version":
		case "checks":
			list = f.value
		default:
			return nil, r.unknownKey(f.key, []string{"checks", "version"})
		}
	}
	switch {
	case isNull(list) || list.Kind != yaml.ScalarNode && len(list.Content) == 0:
		return nil, r.errorf(list, empty)
	case list.Kind != yaml.SequenceNode:
		return nil, r.errorf(list, `checks must be a list; begin each entry with "- "`)
	}
	return r.items(list)
}

func (r *reader) checkVersion(n *yaml.Node) error {
	text, err := r.text("version", n)
	if err != nil {
		return err
	}
	switch given, err := strconv.Atoi(text); {
	case err != nil || given < 1:
		return r.errorf(n, "version %q: use %d", text, version)
	case given > version:
		return r.errorf(n, "the suite has version %d, from a newer snapcheck; this one reads up to version %d", given, version)
	}
	return nil
}

func (r *reader) unknownKey(key *yaml.Node, known []string) error {
	return r.errorf(key, "unknown key %q; did you mean %s?", key.Value, suggest.Nearest(key.Value, known))
}
