package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/snapcheck/snapcheck/internal/check"
)

const (
	maxAttempts = 3
	renewEvery  = 250 * time.Millisecond
	fetchTime   = 5 * time.Second
	// ShortestLease leaves room for several renewals.
	ShortestLease = 4 * renewEvery
)

var (
	errWithdrawn = errors.New("cancelled")
	errNoSource  = errors.New("its source is missing")
)

// Worker takes one job at a time.
type Worker struct {
	Budgets check.Budgets
	Lease   time.Duration // the silence after which the server gives a job to another worker
	Command []string      // the arguments that make this binary call Interpret
	Log     func(string)

	*queue
}

// Run works until ctx ends.
func (w Worker) Run(ctx context.Context, a Address) (err error) {
	if w.queue, err = openQueue(ctx, a); err != nil {
		return err
	}
	defer w.conn.Close()
	consumer, err := w.join(ctx)
	if err != nil {
		return fmt.Errorf("cannot join the work queue: %w", err)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go w.announce(ctx)
	w.Log("ready for jobs from snapcheck " + ownVersion())
	for ctx.Err() == nil && w.closed() == nil {
		fetch, cancel := w.within(ctx, fetchTime)
		m, err := consumer.Next(jetstream.FetchContext(fetch))
		if cancel(); err == nil {
			w.handle(ctx, m)
		} else if errors.Is(err, nats.ErrTimeout) || pause(ctx, retryPause) {
			w.repair(ctx)
			_, _ = w.join(ctx) // if it fails, so does the next fetch
		}
	}
	return w.closed()
}

// join makes the consumer that all workers of this version share. It has no limit on
// deliveries, since the one after the last attempt is needed to answer the job.
func (w Worker) join(ctx context.Context) (jetstream.Consumer, error) {
	ctx, cancel := w.within(ctx, requestTime)
	defer cancel()
	return w.js.CreateOrUpdateConsumer(ctx, streamName, jetstream.ConsumerConfig{
		Durable: queueName(), FilterSubject: jobSubject("*"), AckPolicy: jetstream.AckExplicitPolicy,
		AckWait: w.Lease, MaxAckPending: -1, MaxWaiting: 1 << 16, InactiveThreshold: keepFor,
	})
}

// handle acknowledges a job only once its answer is stored. If an acknowledgement is
// lost, the job comes again and finds that answer.
func (w Worker) handle(worker context.Context, m jetstream.Msg) {
	id, started := idOf(m.Subject()), time.Now()
	log := func(what string) { w.Log(fmt.Sprintf("job %.8s: %s", id, what)) }
	ctx, cancel := context.WithCancelCause(worker)
	defer cancel(nil)
	go w.renew(ctx, m, cancel)

	outcome, err := w.settle(ctx, m, log)
	switch cause := context.Cause(ctx); {
	case err == nil:
		log(fmt.Sprintf("%s after %.1f s", outcome, time.Since(started).Seconds()))
	case errors.Is(cause, errWithdrawn):
		log(cause.Error())
	case cause != nil || errors.Is(err, errNoSource):
		log("handed back") // the submitter queues it anew, so this does not count as an attempt
	default:
		log(err.Error())
		cancel(nil)
		_ = m.Nak()
		return
	}
	last, stop := w.within(context.WithoutCancel(worker), tidyTime)
	defer stop()
	_ = m.DoubleAck(last)
	_ = w.conn.Publish(newsSubjects+id, nil)
	_ = w.conn.FlushWithContext(last)
}

// renew holds the lease on a job, and cancels the job if it leaves the queue.
func (w Worker) renew(ctx context.Context, m jetstream.Msg, cancel context.CancelCauseFunc) {
	go func() {
		for pause(ctx, renewEvery) {
			_ = m.InProgress()
		}
	}()
	for pause(ctx, renewEvery) {
		if queued, err := w.isQueued(ctx, idOf(m.Subject())); err == nil && !queued || w.closed() != nil {
			cancel(errWithdrawn)
		}
	}
}

// settle sees to it that a job has an answer in the store.
func (w Worker) settle(ctx context.Context, m jetstream.Msg, log func(string)) (outcome string, err error) {
	name, answered := answerName(idOf(m.Subject())), false
	if err := w.persist(ctx, func() (err error) { answered, err = w.has(ctx, name); return err }); err != nil || answered {
		return "already answered", err
	}
	answer, err := w.answer(ctx, m, log)
	if err != nil {
		return "", err
	}
	data, err := json.Marshal(answer)
	if err != nil {
		return "", err
	}
	outcome = answer.Error + answer.Abandoned
	if answer.Report != nil {
		outcome = string(answer.Report.Verdict)
	}
	return outcome, w.persist(ctx, func() error { return w.put(ctx, name, data) })
}

// answer returns an error if the job should be tried again.
func (w Worker) answer(ctx context.Context, m jetstream.Msg, log func(string)) (check.Answer, error) {
	var t ticket
	about, err := m.Metadata()
	switch {
	case err != nil:
		return check.Answer{}, err
	case about.NumDelivered > maxAttempts:
		return check.Answer{Abandoned: fmt.Sprintf("a job was started %d times, and each time its worker died", maxAttempts)}, nil
	case json.Unmarshal(m.Data(), &t) != nil || hashOf(m.Data()) != idOf(m.Subject()):
		return check.Answer{Abandoned: "a worker refused a damaged job"}, nil
	case t.Version != ownVersion():
		return check.Answer{Abandoned: fmt.Sprintf("a worker refused a job from another version: it runs %q", ownVersion())}, nil
	}
	var bundle []byte
	err = w.persist(ctx, func() (err error) { bundle, err = w.get(ctx, sourceName(t.Source)); return err })
	switch {
	case errors.Is(err, errTooLarge):
		return check.Answer{Abandoned: "a worker refused the source: " + err.Error()}, nil
	case err != nil:
		return check.Answer{}, err
	case bundle == nil:
		return check.Answer{}, errNoSource
	case hashOf(bundle) != t.Source:
		return check.Answer{Abandoned: "a worker refused damaged source"}, nil
	}
	log(strings.TrimSpace(fmt.Sprintf("started %.200s %.200s", t.Job.Subject.Target, t.Job.Part)))
	answer, err := interpretApart(ctx, w.Command, t.Job, bundle, w.Budgets)
	if err != nil && ctx.Err() == nil && about.NumDelivered == maxAttempts {
		return check.Answer{Abandoned: fmt.Sprintf("a job failed %d times; the last time, %v", maxAttempts, err)}, nil
	}
	return answer, err
}

// persist repeats an exchange until the server is back.
func (w Worker) persist(ctx context.Context, exchange func() error) error {
	for told := false; ; told = true {
		err := exchange()
		if err == nil || errors.Is(err, errTooLarge) {
			return err
		}
		if !told && ctx.Err() == nil {
			w.Log("waiting for the server: " + err.Error())
		}
		if !pause(ctx, retryPause) {
			return context.Cause(ctx)
		}
		w.repair(ctx)
	}
}
