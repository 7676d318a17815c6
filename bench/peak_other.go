//go:build !unix

package main

import "os"

// peakBytes is 0 where there is no rusage.
func peakBytes(*os.ProcessState) int64 { return 0 }
