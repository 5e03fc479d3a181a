package bus

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
)

// Access is how processes prove who they are. All but the token are the paths of files, though
// the credentials may also be a file's content.
type Access struct {
	Token, Credentials          string
	Certificate, Key, Authority string
}

// TLS returns the configuration for either end, or nil if there is none. An authority makes
// a server ask its clients for certificates.
func (a *Access) TLS() (*tls.Config, error) {
	if a.Certificate == "" && a.Key == "" && a.Authority == "" {
		return nil, nil
	}
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if a.Certificate != "" || a.Key != "" {
		if a.Certificate == "" || a.Key == "" {
			return nil, errors.New("a TLS certificate and its key go together")
		}
		pair, err := tls.LoadX509KeyPair(a.Certificate, a.Key)
		if err != nil {
			return nil, fmt.Errorf("cannot use the TLS certificate with its key: %w", withoutPath(err))
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if a.Authority != "" {
		text, err := os.ReadFile(a.Authority)
		if err != nil {
			return nil, fmt.Errorf("cannot read the TLS authority: %w", err)
		}
		pool := x509.NewCertPool()
		if !pool.AppendCertsFromPEM(text) {
			return nil, fmt.Errorf("the TLS authority %s has no certificate in PEM", a.Authority)
		}
		config.RootCAs, config.ClientCAs, config.ClientAuth = pool, pool, tls.RequireAndVerifyClientCert
	}
	return config, nil
}

// withoutPath keeps a secret out of a message, in case one was given in place of its file's name.
func withoutPath(err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		return onPath.Err
	}
	return err
}

func (a *Access) holdsCredentials() bool { return strings.Contains(a.Credentials, "-----BEGIN") }

// UserKey returns the key in the credentials, or nil if there are none.
func (a *Access) UserKey() (key nkeys.KeyPair, err error) {
	if a.Credentials == "" {
		return nil, nil
	}
	text := []byte(a.Credentials)
	if !a.holdsCredentials() {
		if text, err = os.ReadFile(a.Credentials); err != nil {
			return nil, fmt.Errorf("cannot read the file of credentials: %w", withoutPath(err))
		}
	}
	if key, err = nkeys.ParseDecoratedUserNKey(text); err != nil {
		return nil, fmt.Errorf("the credentials are none of NATS: %w", err)
	}
	return key, nil
}

func (a *Access) options() ([]nats.Option, error) {
	config, err := a.TLS()
	if err != nil {
		return nil, err
	}
	var options []nats.Option
	if config != nil {
		options = append(options, nats.Secure(config))
	}
	if a.Token != "" {
		options = append(options, nats.Token(a.Token))
	}
	key, err := a.UserKey()
	if key != nil && a.holdsCredentials() {
		options = append(options, nats.UserCredentialBytes([]byte(a.Credentials)))
	} else if key != nil {
		options = append(options, nats.UserCredentials(a.Credentials))
	}
	return options, err
}

// hosts returns the servers in a list of URLs, without the secrets that those may hold.
func hosts(urls string) (string, error) {
	var names []string
	for address := range strings.SplitSeq(urls, ",") {
		if address = strings.TrimSpace(address); !strings.Contains(address, "://") {
			address = "nats://" + address
		}
		parsed, err := url.Parse(address)
		if err != nil || parsed.Hostname() == "" || strings.Trim(parsed.Path, "/")+parsed.RawQuery+parsed.Fragment != "" && !strings.HasPrefix(parsed.Scheme, "ws") {
			return "", errors.New("the NATS URL is not like nats://HOST:PORT; it is not shown, as it may hold a password")
		}
		names = append(names, parsed.Host)
	}
	return strings.Join(names, ", "), nil
}
