package native

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
)

// moduleRoot is an empty folder for the overlay to fill. The build cache goes by
// path, so one that stays the same saves compiling the shims each time.
func moduleRoot(scratch string) (string, error) {
	cache, err := os.UserCacheDir()
	root := filepath.Join(cache, "snapcheck", "native")
	if err != nil || os.MkdirAll(root, 0o700) != nil {
		root = scratch
	}
	return filepath.EvalSymlinks(root) // the go command matches an overlay by real path
}

// writeOverlay saves a tree in scratch, and returns the overlay file that shows it under root.
func writeOverlay(scratch, root string, tree map[string][]byte) (string, error) {
	replace := map[string]string{}
	for name, text := range tree {
		saved := filepath.Join(scratch, strconv.Itoa(len(replace)))
		replace[filepath.Join(root, filepath.FromSlash(name))] = saved
		if err := os.WriteFile(saved, text, 0o600); err != nil {
			return "", err
		}
	}
	text, _ := json.Marshal(struct{ Replace map[string]string }{replace}) // it has only strings
	overlay := filepath.Join(scratch, "overlay.json")
	return overlay, os.WriteFile(overlay, text, 0o600)
}
