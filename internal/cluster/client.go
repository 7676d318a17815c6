package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/results"
)

const (
	maxQueued = 1024            // jobs of one submitter at a time
	pollEvery = 2 * time.Second // in case the news of a job is lost
	tidyTime  = 2 * time.Second // for each step of taking things off the server
)

// Client submits jobs.
type Client struct {
	*queue
	patience time.Duration
	log      func(string)
	hope     context.Context // ends, with a cause, when no worker can be expected
	giveUp   context.CancelCauseFunc
	reused   atomic.Int32

	uploading sync.Mutex
	compiling sync.Mutex // one program at a time bounds the submitter's memory; guards the rest
	sources   map[*load.Bundle]source
	answers   map[string]bool // by job: whether a later run can use it
}

// source is a bundle as it is stored.
type source struct {
	hash string
	data []byte
}

// submission is a job that is ready to send.
type submission struct {
	id     string
	ticket []byte
	source source
	queued func() // optional
}

// Dial connects. Jobs end as incomplete after patience with no worker or no server.
func Dial(ctx context.Context, a Address, patience time.Duration, log func(string)) (*Client, error) {
	q, err := openQueue(ctx, a)
	if err != nil {
		return nil, err
	}
	c := &Client{queue: q, patience: patience, log: log, sources: map[*load.Bundle]source{}, answers: map[string]bool{}}
	workers := new(presence)
	if _, err := q.conn.Subscribe(presenceSubject, workers.hear); err != nil {
		q.conn.Close()
		return nil, err
	}
	c.hope, c.giveUp = context.WithCancelCause(context.Background())
	go func() { c.giveUp(workers.watch(c.hope, q.link, patience, log)) }()
	return c, nil
}

// Runner runs each check as one job.
func (c *Client) Runner() check.Runner {
	return check.Runner{Run: c.run, Parallel: maxQueued, Queues: true}
}

// Close takes this run's objects off the server. If the run was cut short, it leaves
// the answers that the same command can go on from.
func (c *Client) Close(finished bool) {
	defer c.conn.Close()
	finished = finished && c.hope.Err() == nil
	c.giveUp(nil)
	if n := int(c.reused.Load()); n > 0 {
		c.log(fmt.Sprintf("resumed: the server had the answers to %s", results.Count(n, "job", "jobs")))
	}
	names := map[string]bool{}
	for _, s := range c.sources {
		names[sourceName(s.hash)] = true
	}
	for id, lasting := range c.answers {
		if finished || !lasting {
			names[answerName(id)] = true
		}
	}
	for name := range names {
		ctx, cancel := context.WithTimeout(context.Background(), tidyTime)
		_ = c.remove(ctx, name) // what stays behind expires
		slow := ctx.Err() != nil
		if cancel(); slow {
			return
		}
	}
}

func (c *Client) run(ctx context.Context, o check.Options) (*results.Report, error) {
	s, err := c.prepare(ctx, &o)
	if err != nil {
		return nil, err
	}
	answer, err := c.await(ctx, s)
	tidy, cancel := context.WithTimeout(context.WithoutCancel(ctx), tidyTime)
	defer cancel()
	_ = c.withdraw(tidy, s.id) // at worst, a worker does work that nobody wants
	if err != nil {
		answer.Abandoned = err.Error()
	}

	c.compiling.Lock()
	defer c.compiling.Unlock()
	c.answers[s.id] = err != nil || answer.Report != nil && answer.Report.Verdict != results.Incomplete
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if err != nil && c.hope.Err() != nil && o.Part != "" {
		return nil, check.Unavailable{Reason: err}
	}
	return answer.Open(ctx, o)
}

// prepare also leaves the source in o.
func (c *Client) prepare(ctx context.Context, o *check.Options) (s submission, err error) {
	c.compiling.Lock()
	defer c.compiling.Unlock()
	job, err := check.NewJob(ctx, *o)
	if err != nil {
		return s, err
	}
	o.Bundle, job.Bundle = job.Bundle, nil
	if s.source = c.sources[o.Bundle]; s.source.data == nil {
		if s.source.data, err = json.Marshal(o.Bundle); err != nil {
			return s, err
		}
		if len(s.source.data) > maxObject {
			return s, fmt.Errorf("cannot send the source: %w", errTooLarge)
		}
		s.source.hash = hashOf(s.source.data)
		c.sources[o.Bundle] = s.source
	}
	if s.ticket, err = json.Marshal(ticket{ownVersion(), s.source.hash, job}); err != nil {
		return s, err
	}
	if int64(len(s.ticket)) > c.conn.MaxPayload()/2 {
		return s, errors.New("cannot send the options: they are too long for the server")
	}
	s.id, s.queued = hashOf(s.ticket), o.Queued
	return s, nil
}

// await keeps the job queued until it has an answer.
func (c *Client) await(ctx context.Context, s submission) (answer check.Answer, err error) {
	news := make(chan *nats.Msg, 1)
	subscription, err := c.conn.ChanSubscribe(newsSubjects+s.id, news)
	if err != nil {
		return answer, err
	}
	defer func() { _ = subscription.Unsubscribe() }()
	// An answer that is there before the job is queued comes from an earlier run.
	for earlier, worked := true, time.Now(); ; {
		data, err := c.get(ctx, answerName(s.id))
		if err == nil && data != nil {
			var found check.Answer
			if json.Unmarshal(data, &found) != nil {
				found = check.Answer{Abandoned: "a worker's answer is damaged"}
			}
			if !earlier {
				return found, nil
			}
			if found.IsReusable() {
				c.reused.Add(1)
				return found, nil
			}
			err = c.remove(ctx, answerName(s.id))
		}
		if err == nil {
			earlier, err = false, c.keepQueued(ctx, s)
		}
		if s.queued != nil {
			s.queued()
		}
		if err == nil {
			worked = time.Now()
		} else if c.repair(ctx); time.Since(worked) > c.patience && c.conn.IsConnected() {
			return answer, fmt.Errorf("the server keeps failing: %w", err)
		}
		select {
		case <-ctx.Done():
			return answer, ctx.Err()
		case <-c.hope.Done():
			return answer, context.Cause(c.hope)
		case <-news:
		case <-time.After(pollEvery):
		}
	}
}

func (c *Client) keepQueued(ctx context.Context, s submission) error {
	if queued, err := c.isQueued(ctx, s.id); queued || err != nil {
		return err
	}
	c.uploading.Lock()
	defer c.uploading.Unlock()
	if err := c.put(ctx, sourceName(s.source.hash), s.source.data); err != nil {
		return err
	}
	return c.add(ctx, s.id, s.ticket)
}
