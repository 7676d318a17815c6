package cluster

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/version"
)

// maxObject limits a job's source, and its answer, as JSON.
const maxObject = 64 << 20

// ticket is a job as it waits in the queue. Its source travels apart, as many share one.
type ticket struct {
	Version string
	Source  string    // the hash of the bundle
	Job     check.Job // without the bundle
}

// ownVersion is equal for two binaries only if they check alike.
func ownVersion() string { return fmt.Sprintf("%s for %d bits", version.ID(), strconv.IntSize) }

func hashOf(data []byte) string { return fmt.Sprintf("%.16x", sha256.Sum256(data)) }

// Each version has a queue of its own, so no worker is handed a job that it would refuse.
func queueName() string { return hashOf([]byte(ownVersion())) }

func jobSubject(id string) string   { return jobSubjects + queueName() + "." + id }
func sourceName(hash string) string { return "source-" + hash }
func answerName(id string) string   { return "answer-" + id }

func idOf(subject string) string { return subject[strings.LastIndex(subject, ".")+1:] }
