package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/search/cluster"
)

func newWorkerCommand(console *terminal.Console) *cobra.Command {
	options := cluster.WorkerOptions{Note: console.Note, Warn: console.Warn}
	var access accessFlags
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Lend this machine to the solves at a server",
		Long: `Worker takes tasks from every solve at a server, until Ctrl-C. It needs no copy of
the problem, may start before the server, and may come and go at any time.

Exit codes: 0 it was stopped, 2 bad usage or the server has refused it.`,
		Example: `  cpcolor solve graph.col --state graph.state --listen 127.0.0.1:4222
  cpcolor worker --nats nats://127.0.0.1:4222`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if options.URL == "" {
				return errors.New("name the server with --nats; see `cpcolor worker --help`")
			}
			if options.Access, err = access.read(); err != nil {
				return err
			}
			ctx, cancel := stoppable(cmd.Context(), time.Now(), 0)
			defer cancel()
			return cluster.Work(ctx, options)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&options.URL, "nats", "", "the --listen address of a solve, or the `URL` of a NATS server; several with commas")
	flags.Var(wholeValue(maxThreads, func(n int) { options.Threads = n }), "threads", "cores kept busy (default: all)")
	access.register(cmd)
	quietFlag(cmd, console)
	return cmd
}
