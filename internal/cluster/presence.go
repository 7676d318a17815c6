package cluster

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
)

const (
	announceEvery = 500 * time.Millisecond
	silence       = 6 * announceEvery // after which a worker counts as gone
)

// announce tells submitters that a worker of this version is alive, until ctx ends.
func (l *link) announce(ctx context.Context) {
	for ok := true; ok; ok = pause(ctx, announceEvery) {
		_ = l.conn.Publish(presenceSubject, []byte(ownVersion())) // the next one makes up for it
	}
}

// presence is what a submitter has heard from workers.
type presence struct {
	own, foreign atomic.Pointer[sighting]
}

type sighting struct {
	at      time.Time
	version string
}

func (p *presence) hear(m *nats.Msg) {
	if s := (&sighting{time.Now(), string(m.Data)}); s.version == ownVersion() {
		p.own.Store(s)
	} else {
		p.foreign.Store(s)
	}
}

// watch returns when it is no use to wait any longer, and says why.
func (p *presence) watch(ctx context.Context, l *link, patience time.Duration, log func(string)) error {
	told := false
	for started := time.Now(); pause(ctx, announceEvery); {
		alone := time.Since(started)
		if own := p.own.Load(); own != nil {
			alone = time.Since(own.at)
		}
		foreign := p.foreign.Load()
		missing := "no worker"
		if !l.conn.IsConnected() {
			missing = "no server"
		}
		switch {
		case l.closed() != nil:
			return l.closed()
		case alone < silence:
			told = false
		case p.own.Load() == nil && foreign != nil && time.Since(foreign.at) < silence:
			return fmt.Errorf("the workers refuse jobs from another version: they run %.80q, and this is %q", foreign.version, ownVersion())
		case alone > patience:
			return fmt.Errorf("there has been %s for %s", missing, alone.Round(time.Second))
		case !told:
			told = true
			log(fmt.Sprintf("there is %s; waiting up to %s for one", missing, patience))
		}
	}
	return context.Cause(ctx)
}
