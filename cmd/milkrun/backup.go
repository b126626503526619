package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"milkrun/db"
)

func backupCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the database, also while the server runs",
		Long: `Write a consistent copy of the database to a new file, also while the server runs.

The copy is a database like any other. To restore it, stop the server and start it
again with --db naming the copy.`,
		Example: "  milkrun backup --db milkrun.db monday.db",
		Args:    arguments("the file to write"),
		RunE: func(cmd *cobra.Command, args []string) error {
			err := db.Backup(cmd.Context(), path, args[0])
			if errors.Is(err, os.ErrExist) || errors.Is(err, os.ErrNotExist) {
				return badInput(err)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&path, "db", defaultDB, "the database `file` to copy")
	return withEnvironment(cmd)
}
