package main

import (
	"testing"
	"time"
)

func TestFinishOn(t *testing.T) {
	jobs := []measurement{{wall: 3}, {wall: 2}, {wall: 2}, {wall: 4}}
	for machines, want := range map[int]time.Duration{1: 11, 2: 7, 3: 6, 100: 4} {
		if got := finishOn(machines, jobs); got != want {
			t.Errorf("on %d machines: got %d, want %d", machines, got, want)
		}
	}
}
