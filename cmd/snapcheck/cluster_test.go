package main

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/snapcheck/snapcheck/internal/results"
)

// site is a server on loopback.
type site struct {
	t          *testing.T
	server     *process
	url, store string
}

func newSite(t *testing.T, flags ...string) *site {
	t.Helper()
	s := &site{t: t, url: "nats://127.0.0.1:0", store: t.TempDir()}
	s.serve(flags...)
	return s
}

func (s *site) serve(flags ...string) {
	s.t.Helper()
	s.server = start(s.t, append([]string{"serve", "--listen", strings.TrimPrefix(s.url, "nats://"), "--store", s.store}, flags...)...)
	s.url = strings.TrimSpace(s.server.await(`nats://\S+\n`))
}

func (s *site) worker(flags ...string) *process {
	s.t.Helper()
	w := start(s.t, append([]string{"worker", "--nats", s.url, "--workers=1", "--memory=1GiB", "--timeout=80s", "--lease=2s"}, flags...)...)
	w.await("ready")
	return w
}

func (s *site) submit(args ...string) *process {
	s.t.Helper()
	return start(s.t, append(slices.Clip(args), "--nats", s.url, "--json")...)
}

func (s *site) hasBucket() bool {
	conn, err := nats.Connect(s.url)
	if err != nil {
		return false
	}
	defer conn.Close()
	js, _ := conn.JetStream()
	_, err = js.ObjectStore("SNAPCHECK")
	return err == nil
}

// stored counts the jobs and the objects on the server.
func (s *site) stored() (jobs uint64, objects int) {
	s.t.Helper()
	conn, err := nats.Connect(s.url)
	if err != nil {
		s.t.Fatal(err)
	}
	defer conn.Close()
	js, _ := conn.JetStream()
	stream, err := js.StreamInfo("SNAPCHECK_JOBS")
	if err != nil {
		s.t.Fatal(err)
	}
	bucket, err := js.ObjectStore("SNAPCHECK")
	if err != nil {
		s.t.Fatal(err)
	}
	list, _ := bucket.List() // it is an error to list none
	return stream.State.Msgs, len(list)
}

func TestWorkersAgreeWithOneRun(t *testing.T) {
	s := newSite(t)
	s.worker()
	s.worker()
	for line, code := range map[string]exitCode{
		"afek-bounded --witness Scan":     0,
		"imbs-raynal -n 2 --ops 2":        0,
		"double-collect -n 2 --ops 2":     0,
		"single-collect":                  1,
		"single-collect --sweep 60s":      1,
		"afek-bounded --bound Scan=20":    1,
		"testdata/suite/counter.go -n 2 ": 0,
	} {
		args := append([]string{"check", "--json"}, strings.Fields(line)...)
		want := decode[results.Report](t, expect(t, code, args...))
		got := decode[results.Report](t, expect(t, code, append(args, "--nats", s.url)...))
		if got.Verdict != want.Verdict || !reflect.DeepEqual(got.Properties, want.Properties) || (got.Witness == nil) != (want.Witness == nil) ||
			code == 0 && (!reflect.DeepEqual(got.Steps, want.Steps) || !reflect.DeepEqual(got.Coverage, want.Coverage)) {
			t.Errorf("%s: got\n%+v, want\n%+v", line, got, want)
		}
	}
	trace := filepath.Join(t.TempDir(), "trace.json")
	expect(t, 1, "check", "single-collect", "--nats", s.url, "--trace", trace)
	expect(t, 1, "replay", trace)
	if out := expect(t, 0, "suite", "testdata/formats/suite-1.yaml", "--nats", s.url); !strings.Contains(out, "6 as expected") {
		t.Errorf("the suite gave\n%s", out)
	}
	type mutants struct {
		Mutants []struct{ Diff, Verdict string }
	}
	mutate := strings.Fields("mutate afek-bounded -n 2 --line 56-58 --json --memory=2GiB --timeout=60s")
	if got, want := decode[mutants](t, expect(t, 0, append(mutate, "--nats", s.url)...)), decode[mutants](t, expect(t, 0, mutate...)); len(want.Mutants) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got the mutants %v, want %v", got, want)
	}
	if jobs, _ := s.stored(); jobs != 0 {
		t.Errorf("%d jobs are left on the server", jobs)
	}
}

func TestPartsRunInOrderAndLeaveNothingOnTheServer(t *testing.T) {
	s := newSite(t)
	worker := s.worker()
	s.submit("check", "double-collect").exits(0)
	parts := regexp.MustCompile(`w[01]+`).FindAllString(worker.said(), -1)
	if len(parts) != 8 || !slices.IsSortedFunc(parts, func(a, b string) int { return strings.Count(a, "0") - strings.Count(b, "0") }) {
		t.Errorf("the likely largest parts are not first in %v", parts)
	}
	if jobs, objects := s.stored(); jobs != 0 || objects != 0 {
		t.Errorf("%d jobs and %d objects are left", jobs, objects)
	}
}

func TestAWorkersBudgetsBindAJob(t *testing.T) {
	s := newSite(t)
	s.worker("--timeout=100ms")
	if out := s.submit(endless...).exits(3); !strings.Contains(out, "the time budget ran out") {
		t.Errorf("got\n%s", out)
	}
}

func TestAWrongTokenGetsNothing(t *testing.T) {
	s := newSite(t, "--token", "right")
	honest := s.submit("check", "double-collect", "--token", "right")
	for _, token := range []string{"wrong", ""} {
		for _, p := range []*process{start(t, "worker", "--nats", s.url, "--token", token), s.submit("check", "bloom", "--token", token)} {
			if out := p.exits(2); out != "" || !strings.Contains(p.said(), "refused the credentials") {
				t.Errorf("got %s", p.said())
			}
		}
		if conn, err := nats.Connect(s.url, nats.Token(token)); err == nil {
			conn.Close()
			t.Errorf("the token %q got in", token)
		}
	}
	s.worker("--token", "right")
	honest.exits(0)
}

func TestWorkersRefuseAnotherVersion(t *testing.T) {
	t.Parallel()
	other := filepath.Join(t.TempDir(), "other.exe")
	// A development build's version is a hash of the binary.
	if err := os.WriteFile(other, []byte(readFile(t, ownBinary(t))+"other"), 0o777); err != nil {
		t.Fatal(err)
	}
	s := newSite(t)
	worker := startBinary(t, other, "worker", "--nats", s.url, "--memory=1GiB")
	worker.await("ready")
	if out := s.submit("check", "double-collect").exits(3); !strings.Contains(out, "refuse jobs from another version") || strings.Contains(worker.said(), "started") {
		t.Errorf("got\n%s", out)
	}
}

func TestNoWorkerIsIncomplete(t *testing.T) {
	t.Parallel()
	if out := newSite(t).submit("check", "double-collect", "--patience=1s").exits(3); !strings.Contains(out, "there has been no worker") {
		t.Errorf("got\n%s", out)
	}
}

func TestClusterFlagsAreChecked(t *testing.T) {
	t.Setenv("NATS_TOKEN", "")
	t.Setenv("NATS_CREDS", "")
	expectRefusal(t, "--nats needs the URL", "worker")
	expectRefusal(t, "--nats needs the URL", "check", "bloom", "--nats=")
	expectRefusal(t, "need --nats", "check", "bloom", "--token=x")
	expectRefusal(t, "use at least 1s", "worker", "--lease=1ms")
	expectRefusal(t, "write it as HOST:PORT", "serve", "--listen=4222")
	expectRefusal(t, "go together", "serve", "--listen=127.0.0.1:0", "--tls-cert=cert.pem")
	taken := strings.TrimPrefix(newSite(t).url, "nats://")
	expectRefusal(t, "(?i)listening", "serve", "--listen", taken, "--store", t.TempDir())
}
