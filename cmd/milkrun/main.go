// Milkrun plans rounds that deliver and collect at the same stops. Each subcommand has a file here
// that turns flags into calls.
package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a clean end. A second one is left to kill the process.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run carries out one command line and returns the exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmd.ValidateRequiredFlags(); err != nil {
			return err
		}
		err := cmd.ValidateFlagGroups()
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		err = badUsage(cmd, err)
	}
	return report(stderr, err)
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "milkrun",
		Short: "Plan rounds that deliver and collect at the same stops",
		Long: `Milkrun plans rounds on which a vehicle drops goods off and collects others at the
same stops. A plan comes with a proven bound on how much shorter any plan could
be, and "no plan exists" comes with the reason.`,
		Example: `  milkrun serve
  milkrun generate --example paper-1 --output round.json
  milkrun solve round.json --max-route-length 420`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("milkrun {{.Version}}\n")
	root.AddCommand(
		serveCommand(),
		solveCommand(),
		checkCommand(),
		convertCommand(),
		locateCommand(),
		generateCommand(),
		benchCommand(),
		workerCommand(),
		backupCommand(),
		solverCommand(),
	)
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	return root
}
