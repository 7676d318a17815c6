package main

import "github.com/spf13/cobra"

func mutateCommand() *cobra.Command { return &cobra.Command{Use: "mutate"} }
