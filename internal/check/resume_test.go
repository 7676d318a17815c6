package check

import (
	"testing"

	"github.com/snapcheck/snapcheck/internal/load"
	"github.com/snapcheck/snapcheck/internal/machine"
)

func TestTheDigestCoversTheBundleButNotItsPlace(t *testing.T) {
	p, err := newPlan(t.Context(), optionsFor(t, "single-collect", ""))
	if err != nil {
		t.Fatal(err)
	}
	digest := func(dir string, change func(*load.Bundle)) string {
		p.source.Bundle = &load.Bundle{With: []string{dir + "/z.go"}, Packages: []load.BundledPackage{
			{Path: "example.com/a", Files: []load.File{{Name: dir + "/a/a.go"}}},
			{Path: dir, Files: []load.File{{Name: dir + "/p.go"}, {Name: dir + "/z.go"}}},
		}}
		change(p.source.Bundle)
		return p.digest()
	}
	want := digest("here", func(*load.Bundle) {})
	if digest("there", func(*load.Bundle) {}) != want {
		t.Error("the digest depends on the folder")
	}
	for name, change := range map[string]func(*load.Bundle){
		"drivers":         func(b *load.Bundle) { b.With = nil },
		"import paths":    func(b *load.Bundle) { b.Packages[0].Path = "example.com/b" },
		"renamed imports": func(b *load.Bundle) { b.Packages[0].Renamed = map[string]string{"x": "vendor/x"} },
	} {
		if digest("here", change) == want {
			t.Errorf("the digest leaves out %s", name)
		}
	}
}

func TestARecordsKeyCoversTypes(t *testing.T) {
	if keyOf(Options{Part: Whole, Sharing: machine.Sharing{Types: []string{"node"}}}) == keyOf(Options{Part: Whole}) {
		t.Error("a search with other types has the same key")
	}
}
