package broker

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"milkrun/web/internal/webtest"
)

func write(t *testing.T, content []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "secret")
	webtest.Check(t, os.WriteFile(file, content, 0o600))
	return file
}

// wantOnly checks that the broker takes the first settings and refuses the others.
func wantOnly(t *testing.T, accepted Settings, refused ...Settings) {
	t.Helper()
	connection, err := Connect(t.Context(), accepted, quiet)
	webtest.Check(t, err)
	defer connection.Close()
	_, err = connection.store(t.Context())
	webtest.Check(t, err)
	for _, settings := range refused {
		if _, err := Connect(t.Context(), settings, quiet); err == nil || strings.Contains(err.Error(), "guess") {
			t.Errorf("%+v: got %v, want an error without the password", settings, err)
		}
	}
}

func TestAPasswordInTheURL(t *testing.T) {
	address := webtest.StartBroker(t, server.Options{Username: "milkrun", Password: "secret"}).Addr().String()
	wantOnly(t, Settings{URL: "nats://milkrun:secret@" + address}, Settings{URL: address}, Settings{URL: "nats://milkrun:guess@" + address})
}

func TestAnNKey(t *testing.T) {
	user, err := nkeys.CreateUser()
	webtest.Check(t, err)
	public, _ := user.PublicKey()
	seed, _ := user.Seed()
	address := webtest.StartBroker(t, server.Options{Nkeys: []*server.NkeyUser{{Nkey: public}}}).Addr().String()
	wantOnly(t, Settings{URL: address, NKey: write(t, seed)}, Settings{URL: address})
}

func TestTLSWithAClientCertificate(t *testing.T) {
	t.Parallel()
	public, private, err := ed25519.GenerateKey(rand.Reader)
	webtest.Check(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	webtest.Check(t, err)
	key, err := x509.MarshalPKCS8PrivateKey(private)
	webtest.Check(t, err)
	certificatePEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})
	certFile, keyFile := write(t, certificatePEM), write(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}))

	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(certificatePEM)
	url := webtest.StartBroker(t, server.Options{TLSTimeout: 60, TLSConfig: &tls.Config{
		Certificates: []tls.Certificate{{Certificate: [][]byte{certificate}, PrivateKey: private}},
		ClientAuth:   tls.RequireAndVerifyClientCert, ClientCAs: trusted,
	}}).ClientURL()
	wantOnly(t, Settings{URL: url, CA: certFile, Cert: certFile, Key: keyFile},
		Settings{URL: url, CA: certFile}, Settings{URL: url, Cert: certFile, Key: keyFile})
}

func TestABrokerWithoutJetStreamIsNamed(t *testing.T) {
	t.Parallel()
	broker, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true, NoLog: true})
	webtest.Check(t, err)
	broker.Start()
	defer broker.Shutdown()
	webtest.Until(t, "the broker listens", func() bool { return broker.ReadyForConnections(time.Second) })
	if _, err := Connect(t.Context(), Settings{URL: broker.ClientURL()}, quiet); err == nil || !strings.Contains(err.Error(), "--jetstream") {
		t.Errorf("got %v", err)
	}
}

func TestACredentialsFile(t *testing.T) {
	keys := func(create func() (nkeys.KeyPair, error)) (nkeys.KeyPair, string) {
		pair, err := create()
		webtest.Check(t, err)
		public, _ := pair.PublicKey()
		return pair, public
	}
	operator, operatorKey := keys(nkeys.CreateOperator)
	accounts := &server.MemAccResolver{}
	account := func(storage int64) (nkeys.KeyPair, string) {
		pair, public := keys(nkeys.CreateAccount)
		claims := jwt.NewAccountClaims(public)
		if storage > 0 { // as a hosted service sets an account up
			claims.Limits.JetStreamTieredLimits["R1"] = jwt.JetStreamLimits{DiskStorage: storage, MaxBytesRequired: true, Streams: -1, Consumer: -1}
		}
		signed, err := claims.Encode(operator)
		webtest.Check(t, errors.Join(err, accounts.Store(public, signed)))
		return pair, public
	}
	credentials := func(issuer nkeys.KeyPair) string {
		pair, public := keys(nkeys.CreateUser)
		signed, err := jwt.NewUserClaims(public).Encode(issuer)
		webtest.Check(t, err)
		seed, _ := pair.Seed()
		file, err := jwt.FormatUserConfig(signed, seed)
		webtest.Check(t, err)
		return write(t, file)
	}
	_, system := account(0)
	known, _ := account(16 << 20)
	unknown, _ := keys(nkeys.CreateAccount)
	url := webtest.StartBroker(t, server.Options{TrustedKeys: []string{operatorKey}, AccountResolver: accounts, SystemAccount: system}).ClientURL()
	wantOnly(t, Settings{URL: url, Creds: credentials(known)}, Settings{URL: url}, Settings{URL: url, Creds: credentials(unknown)})
}
