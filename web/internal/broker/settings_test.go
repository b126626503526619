package broker

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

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
	broker, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true, NoLog: true})
	webtest.Check(t, err)
	broker.Start()
	defer broker.Shutdown()
	webtest.Until(t, "the broker listens", func() bool { return broker.ReadyForConnections(time.Second) })
	if _, err := Connect(t.Context(), Settings{URL: broker.ClientURL()}, quiet); err == nil || !strings.Contains(err.Error(), "--jetstream") {
		t.Errorf("got %v", err)
	}
}
