package suite

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/results"
	"github.com/snapcheck/snapcheck/internal/stored"
)

// Save writes a trace and a page into dir for each surprise that has an execution
// to show, and notes their paths. It makes dir only if there is one.
func (all Outcomes) Save(dir string) error {
	for i := range all {
		o := &all[i]
		if o.Status != Surprise {
			continue
		}
		if t := cmp.Or(o.Report.Counterexample, o.Report.Witness); t != nil {
			if err := o.save(t, filepath.Join(dir, fileStem(i+1, o.Check.Name))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o *Outcome) save(t *results.Trace, stem string) error {
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return err
	}
	if err := check.SaveTrace(stem+".json", t); err != nil {
		return err
	}
	o.Trace = stem + ".json"
	var page bytes.Buffer
	if err := results.WriteHTML(&page, o.Report.Scope.Target, t); err != nil {
		return err
	}
	if err := stored.WriteFile(stem+".html", page.Bytes()); err != nil {
		return err
	}
	o.Page = stem + ".html"
	return nil
}

var notAlphanumeric = regexp.MustCompile(`[^a-z0-9]+`)

// fileStem is unique by its number, and safe on every system whatever the name.
func fileStem(number int, name string) string {
	const longest = 64
	stem := notAlphanumeric.ReplaceAllString(fmt.Sprintf("%03d-%s", number, strings.ToLower(name)), "-")
	return strings.TrimRight(stem[:min(len(stem), longest)], "-")
}
