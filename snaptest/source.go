package snaptest

import (
	"context"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/snapcheck/snapcheck/internal/check"
	"github.com/snapcheck/snapcheck/internal/load"
)

// packageDir is where go test starts the process. A test may move elsewhere later.
var packageDir, packageDirErr = os.Getwd()

// loadPackage points o at the package as go test compiled it, and loads that.
func loadPackage(ctx context.Context, o *check.Options) (*load.Program, error) {
	if packageDirErr != nil {
		return nil, packageDirErr
	}
	o.Target = packageDir
	for i, path := range o.With {
		if !filepath.IsAbs(path) {
			o.With[i] = filepath.Join(packageDir, path)
		}
	}
	if tags := buildTags(); len(o.Tags) == 0 && len(tags) > 0 {
		o.Tags = append(tags, directiveTags(ctx, *o)...)
	}
	return check.Load(ctx, *o)
}

// buildTags are those of go test -tags.
func buildTags() []string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "-tags" {
				return splitTags(setting.Value)
			}
		}
	}
	return nil
}

// directiveTags must be carried over, since the loader ignores them once it is given any tags.
func directiveTags(ctx context.Context, o check.Options) []string {
	program, err := check.Load(ctx, o)
	if err != nil {
		return nil // the package may need the build tags; if not, the next load reports the error
	}
	var tags []string
	for _, d := range program.Directives {
		if d.Name == "tags" {
			tags = append(tags, splitTags(d.Value)...)
		}
	}
	return tags
}

func splitTags(list string) []string { return strings.Fields(strings.ReplaceAll(list, ",", " ")) }
