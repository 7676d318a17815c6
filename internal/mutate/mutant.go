// Package mutate breaks checked code in small ways, in memory, and finds which
// of the breaks a check catches.
package mutate

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"go/scanner"
	"go/token"
	"slices"

	"github.com/aymanbagabas/go-udiff"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
)

// Kind is a way to break code.
type Kind string

const (
	DropWrite Kind = "drop-write"
	Condition Kind = "condition"
	Swap      Kind = "swap"
	Constant  Kind = "constant"
	Hoist     Kind = "hoist"
)

// Mutant is the checked package with one change.
type Mutant struct {
	results.Position
	Kind   Kind   `json:"kind"`
	Change string `json:"change"` // in words
	Diff   string `json:"diff"`   // unified

	text         []byte // of the whole file
	compileError error
	site         site
}

// generate lists the mutants on the chosen lines, in source order.
func generate(ctx context.Context, program *load.Program, lines Lines) ([]Mutant, error) {
	s, err := newSource(program)
	if err != nil {
		return nil, err
	}
	p := findParts(s, program)
	changes, err := lines.choose(s, p.changes())
	if err != nil {
		return nil, err
	}
	seen := map[fingerprint]bool{}
	for _, f := range s.files {
		seen[fingerprintOf(f.Name, f.Text)] = true
	}
	var mutants []Mutant
	for _, c := range changes {
		m := s.mutant(ctx, c)
		if key := fingerprintOf(m.File, m.text); !seen[key] {
			seen[key], m.site = true, p.siteOf(c.at[0].Pos())
			mutants = append(mutants, m)
		}
	}
	return mutants, nil
}

// changes lists every change to the code that may be mutated.
func (p *parts) changes() []change {
	c := &collector{source: p.source, shared: findShared(p)}
	for _, declaration := range p.mutable {
		c.visit(declaration)
	}
	slices.SortStableFunc(c.changes, func(a, b change) int { return cmp.Compare(a.at[0].Pos(), b.at[0].Pos()) })
	return c.changes
}

// mutant takes the first spelling of a change that compiles.
func (s *source) mutant(ctx context.Context, c change) Mutant {
	f := s.fileAt(c.at[0].Pos())
	m := Mutant{Position: results.Position{File: f.Name, Line: s.line(c.at[0].Pos())}, Kind: c.kind, Change: c.words}
	for _, edits := range c.spellings {
		m.text = f.edited(edits)
		if ctx.Err() != nil {
			break // it will not be run
		}
		if m.compileError = s.compiles(f, m.text); m.compileError == nil {
			break
		}
	}
	m.Diff = udiff.Unified(f.Name, f.Name, string(f.Text), string(m.text))
	return m
}

// fingerprint is the same for texts of a file that differ only in layout and comments.
type fingerprint [sha256.Size]byte

func fingerprintOf(name string, text []byte) fingerprint {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile(name, -1, len(text)), text, nil, 0)
	tokens := []byte(name)
	for {
		switch _, kind, literal := s.Scan(); kind {
		case token.EOF:
			return sha256.Sum256(tokens)
		case token.SEMICOLON:
		default:
			tokens = fmt.Appendf(tokens, " %d%s", kind, literal)
		}
	}
}
