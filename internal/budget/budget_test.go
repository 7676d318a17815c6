package budget

import (
	"context"
	"errors"
	"testing"
	"testing/fstest"
)

func TestAvailable(t *testing.T) {
	const machine = "MemTotal: 9000 kB\nMemAvailable:   8000 kB\n"
	for name, test := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"not Linux": {nil, 0},
		"no limit":  {map[string]string{"proc/meminfo": machine, "proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"}, 8000 << 10},
		"an ancestor's limit, less what cannot be reclaimed": {map[string]string{
			"proc/meminfo": machine, "proc/self/cgroup": "0::/pod/job\n", "sys/fs/cgroup/pod/job/memory.max": "max\n",
			"sys/fs/cgroup/pod/memory.max": "5000\n", "sys/fs/cgroup/pod/memory.current": "3000\n",
			"sys/fs/cgroup/pod/memory.stat": "anon 1\ninactive_file 500\n",
		}, 2500},
		"version 1, mounted at the container's own group": {map[string]string{
			"proc/meminfo": machine, "proc/self/cgroup": "5:cpu:/x\n4:memory:/docker/abc\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "4000\n", "sys/fs/cgroup/memory/memory.usage_in_bytes": "1000\n",
		}, 3000},
	} {
		root := fstest.MapFS{}
		for path, text := range test.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := available(root); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}

func TestBlocksCountAgainstTheLimit(t *testing.T) {
	const size = 256 << 20
	limit := Memory(Used() + size/2)
	if err := limit.Allow(0); err != nil {
		t.Fatal(err)
	}
	b, err := NewBlock(size / 8)
	if err != nil {
		t.Fatal(err)
	}
	b.Count()
	ctx, stop := limit.Watch(t.Context())
	defer stop()
	if <-ctx.Done(); !errors.Is(context.Cause(ctx), ErrMemory) {
		t.Errorf("the watch ended with %v", context.Cause(ctx))
	}
	b.Release(size / 16)
	b.Free()
	if err := limit.Allow(0); err != nil || mapped.Load() != 0 {
		t.Errorf("after Free: %v, with %d bytes mapped", err, mapped.Load())
	}
}
