// Catalog checks every claim about the built-ins, and writes the page that lists them.
//
// Usage, from the root of a checkout:
//
//	go run ./internal/catalog > docs/algorithms.md
package main

import (
	"context"
	"fmt"
	"os"
)

func main() {
	for _, e := range entries() {
		for _, c := range e.claims {
			if err := c.verify(context.Background(), e.name); err != nil {
				fmt.Fprintln(os.Stderr, "catalog:", err)
				os.Exit(1)
			}
		}
	}
	fmt.Print(page())
}
