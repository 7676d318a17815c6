package cluster

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/snapcheck/snapcheck/internal/budget"
	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/version"
)

// A search stops at its budgets by itself. Type-checking does not, and these stop it.
const (
	overtime    = 30 * time.Second
	spareMemory = 64 << 20
)

// order is what a worker tells the process that interprets for it.
type order struct {
	Version string
	Job     check.Job
	Bundle  json.RawMessage
}

// interpretApart gives a job a process of this same binary, so that a crash spares
// the worker, and every job starts with all the memory. The process gets no
// environment, and so no credentials.
func interpretApart(ctx context.Context, command []string, job check.Job, bundle []byte, b check.Budgets) (answer check.Answer, err error) {
	self := "/proc/self/exe" // which is still this version after an upgrade
	if runtime.GOOS != "linux" {
		if self, err = os.Executable(); err != nil {
			return answer, err
		}
	}
	b.Memory, b.Workers = cmp.Or(b.Memory, budget.Default()), cmp.Or(b.Workers, runtime.GOMAXPROCS(0))
	job.Budgets = job.Budgets.Within(b)
	input, err := json.Marshal(order{version.String(), job, bundle})
	if err != nil {
		return check.Answer{Abandoned: "a worker refused damaged source"}, nil //nolint:nilerr // the error is the job's
	}
	limited := ctx
	if job.Budgets.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, job.Budgets.Timeout+overtime)
		defer cancel()
	}
	var stdout, stderr bytes.Buffer
	child := exec.CommandContext(limited, self, command...)
	child.Args[0], child.Env, child.Stdout, child.Stderr = os.Args[0], []string{}, &stdout, &stderr
	stdin, err := child.StdinPipe()
	if err == nil {
		err = child.Start()
	}
	if err == nil {
		_, _ = stdin.Write(input) // Wait says why, and closes it
		err = child.Wait()
	}
	switch {
	case ctx.Err() != nil:
		return answer, context.Cause(ctx)
	case limited.Err() != nil:
		return check.Answer{Abandoned: "the time budget ran out"}, nil
	case err != nil:
		why, _, _ := strings.Cut(stderr.String(), "\n")
		return answer, fmt.Errorf("its interpreter died: %.200s", cmp.Or(why, err.Error()))
	case stdout.Len() > maxObject/2:
		return check.Answer{Abandoned: "the report is too large to send"}, nil
	}
	return answer, json.Unmarshal(stdout.Bytes(), &answer)
}

// Interpret answers the one job that a worker writes to in. The process must end
// when it returns, as the search may not have. The end of in means that the worker has died.
func Interpret(in io.Reader, out io.Writer) error {
	var o order
	if err := json.NewDecoder(in).Decode(&o); err != nil {
		return err
	}
	if o.Version != version.String() {
		return errors.New("the binary has been replaced; restart the worker")
	}
	if err := json.Unmarshal(o.Bundle, &o.Job.Bundle); err != nil {
		return err
	}
	memory := o.Job.Budgets.Memory
	memory.TuneCollector()
	ctx, cancel := (memory + memory/8 + spareMemory).Watch(context.Background())
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, in)
		cancel()
	}()
	done := make(chan check.Answer, 1)
	go func() { done <- o.Job.Run(context.Background()) }()
	select {
	case answer := <-done:
		return json.NewEncoder(out).Encode(answer)
	case <-ctx.Done():
		return json.NewEncoder(out).Encode(check.Answer{Abandoned: context.Cause(ctx).Error()})
	}
}
