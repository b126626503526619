package main

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"milkrun/solver/highs"
	"milkrun/web"
)

func workerCommand() *cobra.Command {
	config := web.WorkerConfig{SolverCommand: solverCommandName}
	var logs logFlags
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Solve a server's runs on this machine",
		Long: `Solve the runs that "milkrun serve --nats URL" hands out through NATS JetStream.

Any number of workers may join and leave. One that is stopped or killed passes its
runs on, with their best plans. Each flag has an environment variable, and the flag wins.`,
		Example: "  milkrun worker --nats tls://nats.example.com:4222 --nats-creds worker.creds",
		Args:    arguments(),
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			config.Log, err = logs.logger(cmd.ErrOrStderr())
			if err := errors.Join(err, config.Check()); err != nil {
				return badInput(err)
			}
			if err := highs.Available(); err != nil {
				return err
			}
			return web.Work(cmd.Context(), config)
		},
	}
	addNATSFlags(cmd.Flags(), &config.NATS)
	addRoomFlags(cmd.Flags(), &config.Runs, &config.Threads)
	logs.add(cmd.Flags())
	return withEnvironment(cmd)
}

const solverCommandName = "solver-process"

// solverCommand is what serve and worker start as their children. It outlives a signal that is sent to
// all of a service's processes, so that its parent can still collect the run's plan.
func solverCommand() *cobra.Command {
	return &cobra.Command{
		Use:     solverCommandName,
		Short:   "Solve runs for the server or worker that started this process",
		Example: "  milkrun " + solverCommandName + "   # not for use by hand",
		Hidden:  true,
		Args:    arguments(),
		Run:     func(cmd *cobra.Command, _ []string) { web.ServeSolver(cmd.InOrStdin(), cmd.OutOrStdout()) },
	}
}

func addRoomFlags(flags *pflag.FlagSet, runs, threads *int) {
	flags.IntVar(runs, "runs", 0, "how many runs are solved at once (default one a core)")
	flags.IntVar(threads, "threads", 0, "how many cores the runs share (default all)")
}

func addNATSFlags(flags *pflag.FlagSet, nats *web.NATS) {
	flags.StringVar(&nats.URL, "nats", "", "the `URL` of the NATS server that takes runs to workers; it may hold user:password or a token")
	flags.StringVar(&nats.Creds, "nats-creds", "", "a NATS credentials `file`")
	flags.StringVar(&nats.NKey, "nats-nkey", "", "a `file` with an NKey seed")
	flags.StringVar(&nats.CA, "nats-ca", "", "a PEM `file` with the authority that signed the NATS server's certificate")
	flags.StringVar(&nats.Cert, "nats-cert", "", "a PEM `file` with a client certificate")
	flags.StringVar(&nats.Key, "nats-key", "", "a PEM `file` with the client certificate's key")
}
