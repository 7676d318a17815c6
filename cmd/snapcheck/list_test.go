package main

import (
	"regexp"
	"slices"
	"testing"
)

func TestList(t *testing.T) {
	text := expect(t, 0, "list")
	var names []string
	for _, row := range decode[[]map[string]string](t, expect(t, 0, "list", "--json")) {
		names = append(names, row["name"])
		line := "(?m)^"
		for _, key := range []string{"name", "spec", "verdict", "source"} {
			if row[key] == "" {
				t.Errorf("%v has no %s", row, key)
			}
			line += regexp.QuoteMeta(row[key]) + " *"
		}
		if !regexp.MustCompile(line + "$").MatchString(text) {
			t.Errorf("%v is missing from\n%s", row, text)
		}
	}
	for _, name := range []string{
		"afek-unbounded", "afek-bounded", "afek-multiwriter", "afek-multiwriter-as-printed", "imbs-raynal", "double-collect", "single-collect",
	} {
		if !slices.Contains(names, name) {
			t.Errorf("%s is missing from %v", name, names)
		}
	}
}
