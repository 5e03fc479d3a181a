package cluster_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"math/big"
	"net"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/embedded"
)

func save(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

// selfSigned returns the files of a certificate for loopback that is its own authority.
func selfSigned(t *testing.T) cluster.Access {
	t.Helper()
	key := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
	}
	certificate := save(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: must(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))}))
	return cluster.Access{Certificate: certificate, Authority: certificate, Key: save(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(key))}))}
}

// newUser returns the credentials file of a new user of an account.
func newUser(t *testing.T, account nkeys.KeyPair) string {
	t.Helper()
	user := must(nkeys.CreateUser())
	return save(t, must(jwt.FormatUserConfig(must(jwt.NewUserClaims(must(user.PublicKey())).Encode(account)), must(user.Seed()))))
}

func TestOnlyLoopbackIsOpenToAll(t *testing.T) {
	// The settings are only made, and nothing is bound.
	for address, open := range map[string]bool{"127.0.0.1:1": true, "[::1]:1": true, "localhost:1": true, ":1": false, "0.0.0.0:1": false, "[::]:1": false, "host.invalid:1": false} {
		_, err := embedded.Listening(address, new(bus.Access))
		if open {
			assert.NoError(t, err, address)
		} else {
			assert.ErrorContains(t, err, "without a token or credentials", address)
		}
		assert.Equal(t, !open, must(embedded.Listening(address, &bus.Access{Token: "secret"})).Exposed)
	}
}

func TestASolveLetsInOnlyItsOwnWorkers(t *testing.T) {
	account, secured := must(nkeys.CreateAccount()), selfSigned(t)
	user := cluster.Access{Credentials: newUser(t, account)}
	for name, c := range map[string]struct {
		right, wrong cluster.Access
		cause        string
	}{
		"token":             {cluster.Access{Token: "secret-1"}, cluster.Access{Token: "secret-2"}, "Authorization Violation"},
		"no token":          {cluster.Access{Token: "secret-1"}, cluster.Access{}, "Authorization Violation"},
		"credentials":       {user, cluster.Access{Credentials: newUser(t, account)}, "Authorization Violation"},
		"another authority": {secured, selfSigned(t), "certificate"},
		"no certificate":    {secured, cluster.Access{Authority: secured.Authority}, "tls"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e, address, log := exercises()[3], freeAddress(t), new(lines)
			var result cluster.Result
			var solving sync.WaitGroup
			solving.Go(func() {
				result = must(cluster.Solve(patient(t), e.problem, e.how, cluster.Options{Listen: address, Access: c.right, CoordinateOnly: true, Note: log.add, Warn: log.add}))
			})
			log.await(t, "listening on "+address)
			stranger := work(t, address, c.wrong)
			stranger.await(t, c.cause)
			own := work(t, address, c.right)
			solving.Wait()
			agree(t, e.problem, result.Result, nil)
			assert.Equal(t, 1, result.Workers)
			assert.NotContains(t, log.String()+stranger.String()+own.String(), "secret")
		})
	}
}

func TestCredentialsOpenAServerWithAnOperator(t *testing.T) {
	operator, resolver := must(nkeys.CreateOperator()), new(server.MemAccResolver)
	newAccount := func(storage int64) nkeys.KeyPair {
		account := must(nkeys.CreateAccount())
		claims := jwt.NewAccountClaims(must(account.PublicKey()))
		claims.Limits.DiskStorage = storage
		require.NoError(t, resolver.Store(claims.Subject, must(claims.Encode(operator))))
		return account
	}
	options := serverOptions("", t.TempDir())
	options.TrustedKeys, options.AccountResolver, options.SystemAccount = []string{must(operator.PublicKey())}, resolver, must(newAccount(0).PublicKey())
	account := newAccount(-1)
	e, url := exercises()[3], runServer(t, options).ClientURL()

	_, err := cluster.Solve(patient(t), e.problem, e.how, cluster.Options{URL: url})
	require.ErrorContains(t, err, "Authorization Violation")
	work(t, url, cluster.Access{Credentials: string(must(os.ReadFile(newUser(t, account))))})
	where := cluster.Options{URL: url, CoordinateOnly: true, Access: cluster.Access{Credentials: newUser(t, account)}}
	agree(t, e.problem, must(cluster.Solve(patient(t), e.problem, e.how, where)).Result, nil)
}

func TestAPasswordInAURLIsNeverShown(t *testing.T) {
	address := freeAddress(t)
	for _, url := range []string{"nats://me:secret@" + address, "secret@" + address, "nats://me:secret%zz@" + address, "nats://me:1/secret@" + address} {
		_, err := cluster.Solve(t.Context(), exercises()[0].problem, search.Options{}, cluster.Options{URL: url})
		require.Error(t, err)
		assert.NotContains(t, err.Error(), "secret")
	}
	log := work(t, "nats://me:secret@"+address, cluster.Access{})
	log.await(t, "waiting for")
	assert.NotContains(t, log.String(), "secret")
}

func TestASecretInPlaceOfAFileIsNotShown(t *testing.T) {
	const secret = "SUASECRET"
	for _, access := range []cluster.Access{{Credentials: secret}, {Credentials: "-----BEGIN " + secret}, {Certificate: secret, Key: secret}} {
		err := cluster.Work(patient(t), cluster.WorkerOptions{URL: freeAddress(t), Access: access})
		require.ErrorIs(t, err, search.ErrInput)
		assert.NotContains(t, err.Error(), secret)
	}
}
