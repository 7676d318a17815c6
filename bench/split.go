package main

import (
	"context"
	"fmt"
	"slices"
	"time"
)

func measureQuarter(ctx context.Context, s setup) (string, error) {
	table := [][]string{{"Workload", "States", "Time", "Memory", "`--memory`", "States, split", "Time, split", "Memory, split", "Target"}}
	for _, w := range quarterWorkloads {
		whole, err := fastest(ctx, s, w)
		if err != nil {
			return "", err
		}
		quarter := whole[0].peakBytes / 4
		report, m, err := timeCheck(ctx, s, w, budgets{fmt.Sprint(quarter), 30 * time.Minute})
		if err != nil {
			return "", err
		}
		m.states, err = parseReport(report)
		table = append(table, []string{
			code(w), count(whole[0].states), seconds(whole[0].wall), mebibytes(whole[0].peakBytes), mebibytes(quarter),
			count(m.states), seconds(m.wall), mebibytes(m.peakBytes), target("holds, within 10% of it", err == nil && m.peakBytes <= quarter+quarter/10),
		})
	}
	return markdownTable(table), nil
}

func measureProjection(ctx context.Context, s setup) (string, error) {
	const w = projectedWorkload + " --workers 1"
	table := [][]string{{"Shards", "States in all", "In the largest", "Time in all", "The longest", "10 machines (projected)", "100 machines (projected)"}}
	for _, n := range projectedShards {
		shards := make([]workload, n)
		for i := range shards {
			shards[i] = workload(fmt.Sprintf("%s --shard %d/%d", w, i+1, n))
		}
		runs, err := fastest(ctx, s, shards...)
		if err != nil {
			return "", err
		}
		var states, largest int64
		for _, m := range runs {
			states, largest = states+m.states, max(largest, m.states)
		}
		table = append(table, []string{
			fmt.Sprint(n), count(states), count(largest),
			seconds(finishOn(1, runs)), seconds(finishOn(n, runs)), seconds(finishOn(10, runs)), seconds(finishOn(100, runs)),
		})
	}
	return fmt.Sprintf("%s. The projection hands the measured shards, in order, to the first free machine.\n\n%s", code(w), markdownTable(table)), nil
}

// finishOn is when a work queue would end.
func finishOn(machines int, jobs []measurement) time.Duration {
	busy := make([]time.Duration, machines)
	for _, job := range jobs {
		busy[slices.Index(busy, slices.Min(busy))] += job.wall
	}
	return slices.Max(busy)
}
