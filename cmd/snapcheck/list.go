package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/snapcheck/snapcheck/algos"
	"github.com/snapcheck/snapcheck/internal/results"
)

type listed struct {
	Name    string `json:"name"`
	Source  string `json:"source"`
	Spec    string `json:"spec"`
	Verdict string `json:"verdict"`
}

func listCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "list",
		Short:   "List the built-in algorithms",
		Long:    "List the built-in algorithms, each with the verdict that check gives it with no flags.",
		Example: "  snapcheck list\n  snapcheck list --json",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var rows []listed
			for _, b := range algos.All() {
				rows = append(rows, listed(b))
			}
			if asJSON {
				return results.WriteJSON(cmd.OutOrStdout(), rows)
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "NAME\tSPEC\tVERDICT\tSOURCE")
			for _, row := range rows {
				fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", row.Name, row.Spec, row.Verdict, row.Source)
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "write the list as JSON")
	return cmd
}
