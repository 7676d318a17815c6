package cluster

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// The names on the server.
const (
	streamName      = "SNAPCHECK_JOBS"
	bucketName      = "SNAPCHECK"
	jobSubjects     = "snapcheck.jobs."
	newsSubjects    = "snapcheck.news." // a hint to look at one job again
	presenceSubject = "snapcheck.workers"
)

// keepFor is how long the server holds what a submitter left behind.
const keepFor = 7 * 24 * time.Hour

var errTooLarge = fmt.Errorf("it is over the limit of %d MiB", maxObject>>20)

// queue is the jobs on a server, with their sources and answers.
type queue struct {
	*link
	js      jetstream.JetStream
	jobs    jetstream.Stream
	objects jetstream.ObjectStore
}

func openQueue(ctx context.Context, a Address) (*queue, error) {
	l, err := dial(ctx, a)
	if err != nil {
		return nil, err
	}
	q := &queue{link: l}
	if q.js, err = jetstream.New(l.conn); err == nil {
		q.jobs, q.objects, err = q.provide(ctx)
	}
	if err != nil {
		l.conn.Close()
		return nil, fmt.Errorf("cannot use JetStream on the server: %w", err)
	}
	return q, nil
}

// provide makes the stream and the bucket if they are missing. It leaves those that
// exist alone, so that a cluster's owner can choose their replicas and limits.
func (q *queue) provide(ctx context.Context) (jetstream.Stream, jetstream.ObjectStore, error) {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	jobs, err := q.js.Stream(ctx, streamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		jobs, err = q.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: streamName, Subjects: []string{jobSubjects + ">"}, Retention: jetstream.WorkQueuePolicy, MaxAge: keepFor,
		})
	}
	if err != nil {
		return nil, nil, err
	}
	objects, err := q.js.ObjectStore(ctx, bucketName)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		objects, err = q.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucketName, TTL: keepFor})
	}
	return jobs, objects, err
}

// repair is for after a failure, which may mean that the server has lost its store.
// The handles hold only names, so they stay good.
func (q *queue) repair(ctx context.Context) { _, _, _ = q.provide(ctx) }

func (q *queue) isQueued(ctx context.Context, id string) (bool, error) {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	_, err := q.jobs.GetLastMsgForSubject(ctx, jobSubject(id))
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return false, nil
	}
	return err == nil, err
}

// add does nothing if the job is queued already.
func (q *queue) add(ctx context.Context, id string, ticket []byte) error {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	_, err := q.js.Publish(ctx, jobSubject(id), ticket, jetstream.WithExpectLastSequencePerSubject(0))
	if e, ok := errors.AsType[*jetstream.APIError](err); ok && e.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequence {
		return nil
	}
	return err
}

// withdraw takes a job out of the queue. A worker that has it will notice, and stop.
func (q *queue) withdraw(ctx context.Context, id string) error {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	return q.jobs.Purge(ctx, jetstream.WithPurgeSubject(jobSubject(id)))
}

func (q *queue) has(ctx context.Context, name string) (bool, error) {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	_, err := q.objects.GetInfo(ctx, name)
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return false, nil
	}
	return err == nil, err
}

// put keeps an object that is there already.
func (q *queue) put(ctx context.Context, name string, data []byte) error {
	if there, err := q.has(ctx, name); there || err != nil {
		return err
	}
	ctx, cancel := q.within(ctx, transferTime)
	defer cancel()
	_, err := q.objects.PutBytes(ctx, name, data)
	return err
}

// get returns nil if there is no such object. The library checks its digest.
func (q *queue) get(ctx context.Context, name string) ([]byte, error) {
	if there, err := q.has(ctx, name); !there {
		return nil, err
	}
	ctx, cancel := q.within(ctx, transferTime)
	defer cancel()
	object, err := q.objects.Get(ctx, name)
	if err != nil {
		return nil, err
	}
	defer object.Close()
	data, err := io.ReadAll(io.LimitReader(object, maxObject+1))
	if len(data) > maxObject {
		return nil, errTooLarge
	}
	return data, err
}

func (q *queue) remove(ctx context.Context, name string) error {
	ctx, cancel := q.within(ctx, requestTime)
	defer cancel()
	return q.objects.Delete(ctx, name)
}
