package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/search/cluster"
)

// The environment keeps secrets out of the list of processes.
const (
	tokenVariable       = "CPCOLOR_TOKEN"
	credentialsVariable = "CPCOLOR_CREDENTIALS"
)

// accessFlags say how a solve and its workers prove who they are.
type accessFlags struct {
	access    cluster.Access
	tokenFile string
}

func (f *accessFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.tokenFile, "token-file", "", "`FILE` with the token that lets workers in;\n$"+tokenVariable+" may hold the token itself instead")
	flags.StringVar(&f.access.Credentials, "credentials", "", "NATS credentials `FILE`; $"+credentialsVariable+"\nmay hold its name or its content instead")
	flags.StringVar(&f.access.Certificate, "tls-cert", "", "`FILE` with this side's TLS certificate")
	flags.StringVar(&f.access.Key, "tls-key", "", "`FILE` with its key")
	flags.StringVar(&f.access.Authority, "tls-ca", "", "`FILE` with the authority that has signed the other side's")
}

func (f *accessFlags) read() (cluster.Access, error) {
	access := f.access
	access.Token, access.Credentials = strings.TrimSpace(os.Getenv(tokenVariable)), cmp.Or(access.Credentials, os.Getenv(credentialsVariable))
	if f.tokenFile == "" {
		if _, err := os.Stat(access.Token); err == nil {
			return access, errors.New("$" + tokenVariable + " names a file, and must hold the token itself; for a file, use --token-file")
		}
		return access, nil
	}
	text, err := os.ReadFile(f.tokenFile)
	if err != nil { // the name is left out, since it may be the token itself
		return access, fmt.Errorf("the file of --token-file cannot be read: %w", errors.Unwrap(err))
	}
	if access.Token = strings.TrimSpace(strings.TrimPrefix(string(text), "\ufeff")); access.Token == "" {
		return access, fmt.Errorf("--token-file %s is empty", f.tokenFile)
	}
	return access, nil
}

// clusterFlags say where a solve keeps its progress, and who may help.
type clusterFlags struct {
	options cluster.Options
	access  accessFlags
}

func (f *clusterFlags) register(cmd *cobra.Command) {
	flags, options := cmd.Flags(), &f.options
	flags.StringVar(&options.State, "state", "", "keep the progress in the folder `DIR`; the same command goes on from there")
	flags.BoolVar(&options.Salvage, "salvage", false, "go on with what can still be read of a damaged --state")
	flags.StringVar(&options.Listen, "listen", "", "let workers join at `HOST:PORT`")
	flags.StringVar(&options.URL, "nats", "", "keep the progress, and find workers, at the running NATS server `URL`")
	flags.BoolVar(&options.CoordinateOnly, "coordinate-only", false, "leave the search to the workers")
	flags.Var(limitValue(&options.TaskTime), "task-time", "the work after which a task is split and stored (default: 5s)")
	f.access.register(cmd)
	_ = cmd.MarkFlagDirname("state") // it fails only for a flag that is missing
}

// read returns nil for a solve that stays within the process.
func (f *clusterFlags) read(cmd *cobra.Command, console *terminal.Console) (_ *cluster.Options, err error) {
	options, flags := f.options, cmd.Flags()
	for _, name := range []string{"state", "listen", "nats"} {
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "" {
			return nil, fmt.Errorf("--%s is empty", name)
		}
	}
	networked := options.Listen != "" || options.URL != ""
	switch {
	case !networked && (options.CoordinateOnly || f.access != accessFlags{}):
		return nil, errors.New("--coordinate-only, --token-file, --credentials and the --tls flags need --listen or --nats")
	case options.State == "" && options.Salvage:
		return nil, errors.New("--salvage needs --state")
	case options.State == "" && !networked && options.TaskTime != 0:
		return nil, errors.New("--task-time needs --state, --listen or --nats")
	case options.State == "" && !networked:
		return nil, nil
	}
	options.Note, options.Warn = console.Note, console.Warn
	options.Access, err = f.access.read()
	return &options, err
}
