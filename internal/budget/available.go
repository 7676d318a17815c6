package budget

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// fallback is used where the system does not say how much memory it has.
const fallback = 2 << 30

// Default is most of the memory that is free, in the machine and in its container.
func Default() Memory {
	free := available(os.DirFS("/"))
	if free == 0 {
		free = int64(memory.TotalMemory() / 2)
	}
	if free == 0 {
		return fallback
	}
	return Memory(free / 5 * 4)
}

// available reads Linux's figures, and is zero elsewhere. A cgroup's limit
// binds every group below it, so all the ancestors count.
func available(root fs.FS) int64 {
	free := field(root, "proc/meminfo", "MemAvailable:") << 10
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount, limit, usage, cache := "sys/fs/cgroup", "memory.max", "memory.current", "inactive_file"
		if len(parts) == 3 && strings.Contains(parts[1], "memory") {
			mount, limit, usage, cache = mount+"/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
		} else if len(parts) != 3 || parts[1] != "" {
			continue
		}
		for group := path.Join("/", parts[2]); ; group = path.Dir(group) {
			dir := path.Join(mount, group) + "/"
			if most := field(root, dir+limit, ""); most > 0 {
				room := max(most-field(root, dir+usage, "")+field(root, dir+"memory.stat", cache+" "), 1)
				if free == 0 || room < free {
					free = room
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return free
}

// field is the number after prefix on a line of a file, or zero.
func field(root fs.FS, name, prefix string) int64 {
	text, _ := fs.ReadFile(root, name)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			n, _ := strconv.ParseInt(strings.TrimSuffix(strings.TrimSpace(rest), " kB"), 10, 64)
			return n
		}
	}
	return 0
}
