//go:build release

package snaptest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReleaseTracksEveryOtherInput(t *testing.T) {
	newUserTree(t).expectRerunAfter("app/sibling/sibling.go", "app/cell/added.go", "app/sibling/added.go", "replaced/added.go", "replaced/go.mod")
}

func TestReleaseTracksSourceBehindALink(t *testing.T) {
	u := newUserTree(t)
	link := filepath.Join(t.TempDir(), "link")
	u.must(os.Symlink(u.root, link))
	u.root = link
	u.expectRerunAfter("replaced/replaced.go")
}

func TestReleaseStopsBeforeTheDeadline(t *testing.T) {
	output := newUserTree(t).goCommand(false, "test", "-timeout=6s", "./endless")
	expectTexts(t, output, "FAIL: TestTooLarge", "FAIL: TestAfterIt", "INCOMPLETE", "raise go test -timeout")
	if strings.Contains(output, "panic:") {
		t.Errorf("the test timed out:\n%s", output)
	}
}

func TestReleaseJoinsBuildTagsToTheDirectives(t *testing.T) {
	expectTexts(t, newUserTree(t).goCommand(false, "test", "-tags=fromgotest", "./cell"), "both tags are set")
}

func TestReleaseRunsUnderRaceAndCover(t *testing.T) {
	u := newUserTree(t)
	t.Setenv("CGO_ENABLED", "1")
	expectTexts(t, u.goCommand(true, "test", "-v", "-race", "-cover", "./cell"), "PASS: TestInternal", "PASS: TestExternal", "HOLDS", "% of statements")
}
