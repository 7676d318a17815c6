package main

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/snapcheck/snapcheck/internal/results"
)

var (
	// On one thread, its count of states is always the same.
	fourParts = strings.Fields("check afek-unbounded -n 3 --ops 2 --parts 4 --workers 1")
	endless   = strings.Fields("check afek-bounded -n 4 --ops 3 --parts 1")

	undisturbed     results.Report
	findUndisturbed sync.Once
)

// endsUndisturbed wants the report that fourParts gives with no server at all. A part
// that was lost or counted twice would show in the states.
func endsUndisturbed(t *testing.T, submitter *process) {
	t.Helper()
	findUndisturbed.Do(func() {
		undisturbed = decode[results.Report](t, start(t, append(slices.Clip(fourParts), "--json", "--memory=1GiB")...).exits(0))
	})
	got := decode[results.Report](t, submitter.exits(0))
	if got.States != undisturbed.States || got.Transitions != undisturbed.Transitions ||
		!reflect.DeepEqual(got.Steps, undisturbed.Steps) || !reflect.DeepEqual(got.Coverage, undisturbed.Coverage) {
		t.Errorf("got\n%+v, want\n%+v", got, undisturbed)
	}
}

const secondJob = `(?s)holds after.*started`

func TestAKilledWorkerLosesNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	doomed, submitter := s.worker(), s.submit(fourParts...)
	doomed.await(secondJob)
	doomed.kill()
	s.worker()
	endsUndisturbed(t, submitter)
}

func TestARestartedServerLosesNothing(t *testing.T) {
	t.Parallel()
	for _, keepsStore := range []bool{true, false} {
		s := newSite(t)
		worker, submitter := s.worker(), s.submit(fourParts...)
		worker.await(secondJob)
		if s.server.kill(); !keepsStore {
			s.store = t.TempDir()
		}
		s.serve()
		endsUndisturbed(t, submitter)
	}
}

func TestARestartedSubmitterLosesNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	worker, submitter := s.worker(), s.submit(fourParts...)
	worker.await(secondJob)
	submitter.kill()
	submitter = s.submit(fourParts...)
	endsUndisturbed(t, submitter)
	if searches := strings.Count(worker.said(), "started"); searches != 4 || !strings.Contains(submitter.said(), "resumed") {
		t.Errorf("the 4 parts took %d searches", searches)
	}
}

func TestAStaleIncompleteAnswerIsSearchedAgain(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	args := strings.Fields("check double-collect -n 2 --parts 2")
	doomed := s.submit(args...)
	eventually(t, "the stream", s.hasBucket)
	eventually(t, "the jobs", func() bool { jobs, _ := s.stored(); return jobs == 2 })
	doomed.kill()
	hasty := s.worker("--timeout=1ns")
	hasty.await(`(?s)incomplete after.*incomplete after`)
	hasty.kill()
	s.worker()
	s.submit(args...).exits(0)
}

func TestDuplicateJobsCountOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	conn, err := nats.Connect(s.url)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_, err = conn.Subscribe("snapcheck.jobs.>", func(m *nats.Msg) {
		if m.Reply != "" { // or it is one of these copies
			_ = conn.Publish(m.Subject, m.Data)
		}
	})
	if err != nil || conn.Flush() != nil {
		t.Fatal(err)
	}
	submitter := s.submit(fourParts...)
	eventually(t, "the stream", s.hasBucket)
	eventually(t, "two of each job", func() bool { jobs, _ := s.stored(); return jobs == 8 })
	s.worker()
	s.worker()
	endsUndisturbed(t, submitter)
}

func TestAJobThatKillsEveryWorkerIsIncomplete(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	submitter := s.submit(endless...)
	for range 3 {
		doomed := s.worker("--lease=1s")
		doomed.await("started")
		doomed.kill()
	}
	survivor := s.worker()
	if out := submitter.exits(3); !strings.Contains(out, "each time its worker died") || strings.Contains(survivor.said(), "started afek") {
		t.Errorf("got\n%s", out)
	}
}

func TestAViolationCancelsTheOtherParts(t *testing.T) {
	t.Parallel()
	source := filepath.Join(t.TempDir(), "lopsided.go")
	writeFile(t, source, `package lopsided

import "sync/atomic"

type Object struct{ x atomic.Int64 }

func (o *Object) Fail() { panic("at once") }

func (o *Object) Mix() {
	for i := range int64(30) {
		o.x.Store(o.x.Load()*31 + i)
	}
}
`)
	s := newSite(t)
	submitter := s.submit("check", source, "--workload=fail+mix:1,mix:1,mix:1", "--check=no-panic", "--parts=2")
	workers := []*process{s.worker(), s.worker()}
	submitter.exits(1)
	var said string
	eventually(t, "the workers to be idle", func() bool {
		said = workers[0].said() + workers[1].said()
		return strings.Count(said, "started") == strings.Count(said, "violated")+strings.Count(said, "cancelled")
	})
	if jobs, _ := s.stored(); jobs != 0 || !strings.Contains(said, "violated") {
		t.Errorf("%d jobs are left", jobs)
	}
}

func TestAnInterruptStopsTheWorkers(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	first, submitter := s.worker(), s.submit(endless...)
	first.await("started")
	first.signal(os.Interrupt)
	first.exits(0)
	second := s.worker()
	second.await("started")
	submitter.signal(os.Interrupt)
	if out := submitter.exits(3); !strings.Contains(out, "interrupted") {
		t.Errorf("got\n%s", out)
	}
	second.await("cancelled")
}
