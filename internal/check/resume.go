package check

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
	"github.com/snapcheck/snapcheck/internal/version"
)

var recordFormat = stored.Format{Name: "snapcheck-resume", Version: 1, Noun: "resume record"}

// record is one finished part in a resume folder.
type record struct {
	stored.Header
	Digest   string          `json:"digest"`
	Key      string          `json:"key"`      // the part, and any sharing that it began with
	Checksum string          `json:"checksum"` // of the two above and the answer
	Answer   json.RawMessage `json:"answer"`
}

func (r *record) checksum() string {
	var answer bytes.Buffer
	if err := json.Compact(&answer, r.Answer); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, r.Digest, " ", r.Key, " ", answer.String())))
}

// digest covers all that decides a verdict: the source, the options and the tool.
// It leaves out where the files are, so that machines with other paths agree.
func (p *plan) digest() string {
	hash, subject := sha256.New(), p.given.Subject
	subject.Target, subject.With = "", nil
	fmt.Fprintf(hash, "%q %#v %t %q %d\n", version.ID(), subject, p.options.Reduction == "none", p.options.Witness, p.source.Sizes.Sizeof(intType))
	fmt.Fprintln(hash, p.options.Exact, p.options.Stats)
	bundle := p.source.Bundle
	for i, pkg := range bundle.Packages {
		if i == len(bundle.Packages)-1 {
			pkg.Path = "" // the checked package's follows its folder
		}
		fmt.Fprintf(hash, "%q %q %t %q %d\n", pkg.Path, pkg.GoVersion, pkg.Standard, pkg.Renamed, len(pkg.Files))
		for _, file := range pkg.Files {
			// A driver's constructor is preferred to the package's own.
			isDriver := slices.Contains(bundle.With, file.Name)
			fmt.Fprintf(hash, "%q %t %d\n%s", filepath.Base(file.Name), isDriver, len(file.Text), file.Text)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

var intType = types.Typ[types.Int]

// records is a resume folder. The records of other checks can lie beside this
// one's, and are left alone.
type records struct {
	dir, digest   string
	foreign       int
	used, damaged atomic.Int32
}

const digestInName = 16

func openRecords(dir, digest string) (*records, error) {
	r := &records{dir: dir, digest: digest}
	err := os.MkdirAll(dir, 0o777)
	var entries []fs.DirEntry
	if err == nil {
		entries, err = os.ReadDir(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("--resume: %w", err)
	}
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, "part-") && !strings.HasPrefix(name, "part-"+digest[:digestInName]) {
			r.foreign++
		}
	}
	return r, nil
}

func keyOf(o Options) string {
	if len(o.Sharing.Cells) == 0 && len(o.Sharing.Types) == 0 {
		return string(o.Part)
	}
	return fmt.Sprintf("%s-%.8x", o.Part, sha256.Sum256(fmt.Appendf(nil, "%q", o.Sharing)))
}

func (r *records) path(key string) string {
	return filepath.Join(r.dir, fmt.Sprintf("part-%s-%s.json", r.digest[:digestInName], key))
}

// read reports false unless the part has a record that is whole and is this check's.
func (r *records) read(o Options) (answer Answer, ok bool) {
	key := keyOf(o)
	rec, err := stored.Read[record](r.path(key), recordFormat)
	if errors.Is(err, fs.ErrNotExist) {
		return answer, false
	}
	ok = err == nil && rec.Digest == r.digest && rec.Key == key && rec.Checksum != "" && rec.Checksum == rec.checksum() &&
		json.Unmarshal(rec.Answer, &answer) == nil && answer.Report != nil && answer.Report.Shard != nil
	if !ok {
		r.damaged.Add(1)
	}
	return answer, ok
}

func (r *records) write(o Options, report *results.Report) error {
	rec := record{Header: recordFormat.Header(), Digest: r.digest, Key: keyOf(o)}
	var err error
	if rec.Answer, err = json.Marshal(answerOf(report)); err != nil {
		return err
	}
	rec.Checksum = rec.checksum()
	text, err := json.Marshal(rec)
	if err != nil {
		return err
	}
	return stored.WriteFile(r.path(rec.Key), append(text, '\n'))
}

func (r *records) notes() []string {
	var notes []string
	if n := int(r.used.Load()); n > 0 {
		notes = append(notes, fmt.Sprintf("Resumed: %s came from %s.", results.Count(n, "part", "parts"), r.dir))
	}
	if n := int(r.damaged.Load()); n > 0 {
		notes = append(notes, fmt.Sprintf("Not trusted: %s, searched again.", results.Count(n, "damaged record", "damaged records")))
	}
	if r.foreign > 0 {
		notes = append(notes, fmt.Sprintf("Not used: %s of other source, options or snapcheck versions.", results.Count(r.foreign, "record", "records")))
	}
	return notes
}
