// Package embedded runs a NATS server inside the process, on a state folder that it guards.
// It imports bus, wire and the NATS server.
package embedded

import (
	"context"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"net"
	"regexp"
	"strconv"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// Settings say how a server lets others in. The zero value opens no socket.
type Settings struct {
	options server.Options
	door    door
	// Exposed says that it listens beyond loopback without TLS.
	Exposed bool
}

// Listening returns the settings for an address, or the zero ones for "". It binds nothing.
func Listening(address string, access *bus.Access) (*Settings, error) {
	s := new(Settings)
	if address == "" {
		return s, nil
	}
	host, portText, err := net.SplitHostPort(address)
	port, portErr := strconv.ParseUint(portText, 10, 16)
	if err != nil || portErr != nil {
		return nil, fmt.Errorf("cannot listen on %q: it is not like HOST:PORT", address)
	}
	if host == "localhost" { // whatever the resolver would make of it
		host = "127.0.0.1"
	}
	if s.door.key, err = access.UserKey(); err != nil {
		return nil, err
	}
	s.door.token = access.Token
	loopback := net.ParseIP(host).IsLoopback()
	if !loopback && s.door.isOpen() {
		return nil, fmt.Errorf("cannot listen on %s without a token or credentials: anyone who reaches it could read the problem and forge answers", address)
	}
	config, err := access.TLS()
	if err != nil {
		return nil, err
	}
	if config != nil && config.Certificates == nil {
		return nil, errors.New("listening with TLS needs a certificate and its key")
	}
	s.options.Host, s.options.Port, s.options.TLSConfig, s.Exposed = host, int(port), config, !loopback && config == nil
	if port == 0 {
		s.options.Port = server.RANDOM_PORT
	}
	return s, nil
}

// door lets in whoever has the token or signs with the key, or anyone if there is neither.
type door struct {
	token, own string // own is that of this process
	key        nkeys.KeyPair
}

func (d *door) isOpen() bool { return d.token == "" && d.key == nil }

func (d *door) Check(client server.ClientAuthentication) bool {
	shown := client.GetOpts()
	has := func(token string) bool {
		return token != "" && subtle.ConstantTimeCompare([]byte(token), []byte(shown.Token)) == 1
	}
	signature, err := base64.RawURLEncoding.DecodeString(shown.Sig)
	return d.isOpen() || has(d.own) || has(d.token) ||
		d.key != nil && err == nil && len(client.GetNonce()) > 0 && d.key.Verify(client.GetNonce(), signature) == nil
}

// Server is a running server, and this process's connection to it.
type Server struct {
	Bus *bus.Bus

	server *server.Server
	failed context.Context
}

// syncInterval is what a power failure can cost beyond the tasks under way. The death of the
// process costs nothing that has been acknowledged.
const syncInterval = 5 * time.Second

func start(dir string, settings *Settings, log bus.Log) (_ *Server, err error) {
	options, door := settings.options.Clone(), settings.door
	door.own = wire.NewID() + wire.NewID()
	options.DontListen, options.NoSigs = options.Port == 0, true
	options.JetStream, options.StoreDir, options.SyncInterval = true, dir, syncInterval
	options.JetStreamMaxStore = 1 << 60 // the disk says when it is full
	options.CustomClientAuthentication, options.AlwaysEnableNonce, options.AuthTimeout, options.TLSTimeout = &door, true, 10, 10
	s := new(Server)
	if s.server, err = server.NewServer(options); err != nil {
		return nil, err
	}
	var fail context.CancelCauseFunc
	s.failed, fail = context.WithCancelCause(context.Background())
	s.server.SetLogger(logger{fail}, false, false)
	s.server.Start()
	for !s.server.ReadyForConnections(50 * time.Millisecond) {
		if s.failed.Err() != nil {
			s.stop()
			return nil, context.Cause(s.failed)
		}
	}
	if s.Bus, err = bus.Within(s.server, door.own, log); err != nil {
		s.Bus = nil
		s.stop()
		return nil, err
	}
	return s, nil
}

// Address returns where the server listens.
func (s *Server) Address() string { return s.server.Addr().String() }

// Failed ends, with the cause, when the server can no longer write. Its clients would hear nothing.
func (s *Server) Failed() context.Context { return s.failed }

func (s *Server) stop() {
	if s.Bus != nil {
		s.Bus.Close()
	}
	s.server.Shutdown()
	s.server.WaitForShutdown()
}

// logger prints nothing, and watches for the lines that say that the server has failed.
type logger struct{ fail context.CancelCauseFunc }

func (l logger) Fatalf(format string, args ...any) { l.fail(fmt.Errorf(format, args...)) }

func (l logger) Errorf(format string, args ...any) {
	if line := fmt.Sprintf(format, args...); storageFailure.MatchString(line) {
		l.fail(errors.New(line))
	}
}

var storageFailure = regexp.MustCompile(`^(Filestore|JetStream).*(?i:write error|out of .*resources|failed to store)`)

func (logger) Warnf(string, ...any)   {}
func (logger) Noticef(string, ...any) {}
func (logger) Debugf(string, ...any)  {}
func (logger) Tracef(string, ...any)  {}
