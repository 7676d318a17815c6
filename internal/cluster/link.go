// Package cluster runs checks on other machines, through NATS JetStream.
//
// A job is named by a hash of all that it says. It waits in a work queue, and its
// source and its answer lie in an object store. Every step can be repeated, and the
// submitter reads one answer for each name, so no fault counts anything twice. The
// submitter also puts back whatever it finds missing, so none loses anything.
package cluster

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
)

const (
	requestTime  = 10 * time.Second
	transferTime = 2 * time.Minute
	retryPause   = 250 * time.Millisecond
	startTime    = 3 * time.Second // for a server that was started in the same breath
)

// Address is a NATS server, or several joined by commas, and how to get in.
type Address struct {
	URL string
	Credentials
}

// link is a connection that comes back by itself.
type link struct {
	conn *nats.Conn

	mu      sync.Mutex
	session context.Context // ends when the connection drops
	drop    context.CancelFunc
}

func dial(ctx context.Context, a Address) (*link, error) {
	if strings.Trim(a.URL, ", \t") == "" {
		return nil, errors.New("--nats needs the URL of a server, such as nats://127.0.0.1:4222")
	}
	credentials, err := a.completed()
	if err != nil {
		return nil, err
	}
	l := new(link)
	l.session, l.drop = context.WithCancel(context.Background())
	options := append(credentials.clientOptions(),
		nats.Name("snapcheck"), nats.MaxReconnects(-1), nats.ReconnectWait(retryPause), nats.PingInterval(requestTime),
		nats.ReconnectBufSize(-1), // what is sent into a gap fails, and is sent again by its owner
		nats.DisconnectErrHandler(func(*nats.Conn, error) { l.endSession() }),
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}), // the call that it spoils reports it
	)
	for started := time.Now(); ; {
		if l.conn, err = nats.Connect(a.URL, options...); err == nil {
			return l, nil
		}
		if !errors.Is(err, nats.ErrNoServers) || time.Since(started) > startTime || !pause(ctx, retryPause) {
			return nil, explainDial(a.URL, err)
		}
	}
}

// explainDial leaves out any secret that the URL holds.
func explainDial(url string, err error) error {
	message := err.Error()
	if at := strings.LastIndex(url, "@"); at >= 0 {
		if strings.Contains(message, "@") {
			message = "the URL is not valid"
		}
		url = url[at+1:]
	}
	if errors.Is(err, nats.ErrAuthorization) {
		message = "the server refused the credentials; see --token and --creds"
	}
	return fmt.Errorf("cannot connect to %s: %s", url, message)
}

func (l *link) endSession() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.drop()
	l.session, l.drop = context.WithCancel(context.Background())
}

// within bounds one exchange. It ends early if the connection drops, as no reply will come.
func (l *link) within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	l.mu.Lock()
	defer l.mu.Unlock()
	ctx, cancel := context.WithTimeout(ctx, limit)
	forget := context.AfterFunc(l.session, cancel)
	return ctx, func() { forget(); cancel() }
}

// closed is an error once the server has turned the link away for good.
func (l *link) closed() error {
	if !l.conn.IsClosed() {
		return nil
	}
	return errors.Join(errors.New("the server closed the connection"), l.conn.LastError())
}

// pause reports false if ctx ends first.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
