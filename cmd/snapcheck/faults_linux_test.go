package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// interpreterOf waits for the process that a worker has started for its job.
func interpreterOf(worker *process, not int) (pid int) {
	eventually(worker.t, "an interpreter", func() bool {
		stats, _ := filepath.Glob("/proc/[0-9]*/stat")
		for _, path := range stats {
			text, _ := os.ReadFile(path)
			if fields := strings.Fields(string(text)); len(fields) > 3 && fields[3] == strconv.Itoa(worker.Process.Pid) {
				// Go starts one short-lived process to try out the kernel.
				command, _ := os.ReadFile(filepath.Join(filepath.Dir(path), "cmdline"))
				if pid, _ = strconv.Atoi(fields[0]); pid != not && strings.Contains(string(command), "--interpret") {
					return true
				}
			}
		}
		return false
	})
	return pid
}

func TestAStalledWorkersJobIsDeliveredTwiceAndCountedOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	stalled, submitter := s.worker(), s.submit(fourParts...)
	job := stalled.await(`job \w+: started`)
	stalled.signal(syscall.SIGSTOP)
	s.worker().await(job)
	stalled.signal(syscall.SIGCONT)
	endsUndisturbed(t, submitter)
}

func TestAWorkerOutlivesAJobThatCrashes(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	worker, submitter := s.worker(), s.submit(endless...)
	pid := 0
	for range 3 {
		pid = interpreterOf(worker, pid)
		if err := syscall.Kill(pid, syscall.SIGKILL); err != nil {
			t.Fatal(err)
		}
	}
	if out := submitter.exits(3); !strings.Contains(out, "a job failed 3 times") {
		t.Errorf("got\n%s", out)
	}
	s.submit("check", "double-collect", "--parts=1").exits(0)
}

func TestASearchEndsWithItsWorker(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	worker := s.worker("--timeout=1h", "--memory=4GiB")
	s.submit(endless...)
	pid := interpreterOf(worker, 0)
	worker.kill()
	eventually(t, "the search to end", func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
}
