package main

import (
	"errors"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"milkrun/solver/highs"
	"milkrun/static"
	"milkrun/web"
)

func serveCommand() *cobra.Command {
	config := web.Config{SolverCommand: solverCommandName}
	var logs logFlags
	var passwordFile string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the dashboard and the JSON API",
		Long: `Serve the dashboard and the JSON API, and solve the runs that they queue.

On loopback it needs no set-up. On any other address it needs a password, or
--behind-proxy. Each flag has an environment variable, and the flag wins.`,
		Example: `  milkrun serve
  MILKRUN_PASSWORD=secret milkrun serve --public-url https://routes.example.com`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			var logErr, passwordErr error
			config.Log, logErr = logs.logger(cmd.ErrOrStderr())
			config.Password, passwordErr = choosePassword(config.Password, passwordFile)
			if err := errors.Join(logErr, passwordErr, config.Check()); err != nil {
				return badInput(err)
			}
			if !static.Built() || highs.Available() != nil {
				return errors.New("this binary was built without its assets; build it with `make build`")
			}
			return web.Serve(cmd.Context(), config, func(address net.Addr) {
				_, _ = fmt.Fprintf(cmd.OutOrStdout(), "Milkrun is at http://%s\n", address)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&config.Addr, "addr", web.DefaultAddr, "the `host:port` to listen on")
	flags.StringVar(&config.DB, "db", defaultDB, "the database `file`, created if missing")
	flags.Var((*age)(&config.DeleteAfter), "delete-after", "delete runs and their instances at this `age`, such as 90d or 12h (default never)")
	flags.StringVar(&config.Password, "password", "", "what people sign in with; others on this machine can see a flag, so prefer the variable")
	flags.StringVar(&passwordFile, "password-file", "", "a `file` that holds the password")
	flags.BoolVar(&config.BehindProxy, "behind-proxy", false, "a proxy signs people in, so any address may be served without a password")
	flags.StringVar(&config.PublicURL, "public-url", "", "the `URL` that people open, used in share links")
	flags.StringVar(&config.Streets, "streets", "", "an OpenStreetMap extract, `FILE.osm.pbf`, in place of one uploaded on the Streets page")
	flags.Float64Var(&config.Traffic, "traffic", 0, "the `factor` on road driving times, in place of the one on the Streets page")
	flags.StringVar(&config.OSRM, "osrm", "", "the `URL` of an OSRM server for road distances")
	flags.StringVar(&config.TileURL, "tile-url", web.DefaultTileURL, "the street map's `URL`, or \"none\"")
	addRoomFlags(flags, &config.Runs, &config.Threads)
	flags.IntVar(&config.MaxStreams, "max-streams", web.DefaultMaxStreams, "how many live run pages may be open at once")
	addNATSFlags(flags, &config.NATS)
	logs.add(flags)
	return withEnvironment(cmd)
}

func choosePassword(password, file string) (string, error) {
	if file == "" {
		return password, nil
	}
	text, err := os.ReadFile(file)
	switch stored := strings.TrimSpace(strings.TrimPrefix(string(text), "\ufeff")); {
	case err != nil:
		return "", fmt.Errorf("--password-file: %w", err)
	case password != "":
		return "", errors.New("give a password or a password file, not both")
	case stored == "":
		return "", fmt.Errorf("--password-file: %s is empty", file)
	default:
		return stored, nil
	}
}
