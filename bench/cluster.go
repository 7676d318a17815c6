package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func measureCluster(ctx context.Context, s setup) (string, error) {
	table := [][]string{{"Workload", "States", "1 worker", "2 workers", "Speed-up", "Target", "Unsplit, 1 thread"}}
	for _, w := range clusterWorkloads {
		var best [2]measurement
		for range s.repeats {
			for i := range best {
				m, err := runOnWorkers(ctx, s, w, i+1)
				if err != nil {
					return "", err
				}
				best[i].keepFastest(m)
			}
		}
		unsplit, err := fastest(ctx, s, w+" --workers 1")
		if err != nil {
			return "", err
		}
		ratio := best[0].wall.Seconds() / best[1].wall.Seconds()
		table = append(table, []string{
			code(w), count(best[1].states), seconds(best[0].wall), seconds(best[1].wall), times(ratio), atLeast(ratio, twoWorkerSpeedup), seconds(unsplit[0].wall),
		})
	}
	return "Each worker is a process with one thread, on loopback.\n\n" + markdownTable(table), nil
}

// runOnWorkers times a submitter, on a new server whose workers are ready.
func runOnWorkers(ctx context.Context, s setup, w workload, workers int) (m measurement, err error) {
	fmt.Fprintf(os.Stderr, "%s (workers: %d)\n", w, workers)
	store, err := os.MkdirTemp(filepath.Dir(s.snapcheck), "store")
	if err != nil {
		return m, err
	}
	url, stop, err := startUntil(ctx, s, "listening on ", "serve", "--listen", "127.0.0.1:0", "--store", store)
	if err != nil {
		return m, err
	}
	defer stop()
	for range workers {
		_, stop, err := startUntil(ctx, s, "ready", "worker", "--nats", url, "--workers", "1", "--memory", "4GiB")
		if err != nil {
			return m, err
		}
		defer stop()
	}
	return runSnapcheck(ctx, s, w+" --nats "+workload(url))
}

// startUntil starts snapcheck, waits for a line that has mark, and returns the rest of it.
func startUntil(ctx context.Context, s setup, mark string, args ...string) (rest string, stop func(), err error) {
	cmd := exec.CommandContext(ctx, s.snapcheck, args...)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1") // or a lone worker's collector would use the idle core
	out, err := cmd.StdoutPipe()
	if cmd.Stderr = cmd.Stdout; err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return "", nil, err
	}
	stop = func() { _, _ = cmd.Process.Kill(), cmd.Wait() }
	lines, last := bufio.NewScanner(out), ""
	for lines.Scan() {
		last = lines.Text()
		if _, rest, found := strings.Cut(last, mark); found {
			go func() {
				for lines.Scan() {
				}
			}()
			return rest, stop, nil
		}
	}
	stop()
	return "", nil, fmt.Errorf("%s ended: %s", cmd, last)
}
