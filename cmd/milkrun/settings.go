package main

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const defaultDB = "milkrun.db"

// withEnvironment lets a variable stand in for each flag that is not given: MILKRUN_PUBLIC_URL for
// --public-url. Call it once the flags are defined.
func withEnvironment(cmd *cobra.Command) *cobra.Command {
	variables := map[string]string{}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		variables[flag.Name] = "MILKRUN_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		flag.Usage += " [$" + variables[flag.Name] + "]"
	})
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) (err error) {
		for name, variable := range variables {
			flag := cmd.Flags().Lookup(name)
			if value := os.Getenv(variable); value != "" && !flag.Changed && flag.Value.Set(value) != nil {
				err = errors.Join(err, fmt.Errorf("%s: %q is not a valid %s", variable, value, flag.Value.Type()))
			}
		}
		return badInput(err)
	}
	return cmd
}

// age is a flag's value in days or hours. It has no smaller unit, since 6m might mean months.
type age time.Duration

func (a *age) Set(text string) error {
	const longest = 100 * 365 * 24 * time.Hour
	for suffix, unit := range map[string]time.Duration{"d": 24 * time.Hour, "h": time.Hour} {
		number, hasUnit := strings.CutSuffix(text, suffix)
		count, err := strconv.ParseFloat(number, 64)
		if length := count * float64(unit); hasUnit && err == nil && length >= 1 && length <= float64(longest) {
			*a = age(length)
			return nil
		}
	}
	if text != "never" {
		return errors.New("give days or hours above 0, such as 90d or 12h, or never")
	}
	*a = 0
	return nil
}

func (a *age) String() string {
	if *a == 0 {
		return ""
	}
	return fmt.Sprintf("%gh", time.Duration(*a).Hours())
}

func (*age) Type() string { return "age, such as 90d or 12h" }

// logFlags choose what the long-running commands log.
type logFlags struct{ level, format string }

func (l *logFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&l.level, "log-level", "info", "the least that is logged: debug, info, warn or error")
	flags.StringVar(&l.format, "log-format", "text", "text or json")
}

func (l *logFlags) logger(w io.Writer) (*slog.Logger, error) {
	var level slog.Level
	if level.UnmarshalText([]byte(l.level)) != nil {
		return nil, fmt.Errorf("--log-level: %q is not one of debug, info, warn, error", l.level)
	}
	options := &slog.HandlerOptions{Level: level}
	switch l.format {
	case "text":
		return slog.New(slog.NewTextHandler(w, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(w, options)), nil
	}
	return nil, fmt.Errorf("--log-format: %q is not one of text, json", l.format)
}
