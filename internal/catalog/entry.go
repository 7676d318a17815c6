package main

import "slices"

// entry is what is claimed of one built-in. A test runs every claim.
type entry struct {
	name       string
	progress   string // in a few words, such as "wait-free"
	paperBound string // as the paper gives it, or ""
	claims     []claim
	// note explains why it fails, and any difference from its paper. It is Markdown.
	note string
}

// claim is one check and its outcome. The first claim of an entry has no flags.
type claim struct {
	flags    string // split at spaces, with no quoting
	violates string // a property, or "" if all hold
	// worst is the worst cases of a check that holds, by method in alphabetical
	// order, such as "Scan 36, Update 40" or "Scan spins".
	worst string
}

func entries() []entry {
	return slices.Concat(afek, imbsRaynal, lynch, timeLapse, timeLapseUses, traeffRegisters, traeffSnapshots)
}
