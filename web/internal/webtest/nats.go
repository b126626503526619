package webtest

import (
	"net"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
)

// Broker is a real NATS server on loopback.
type Broker struct {
	*server.Server
	t       testing.TB
	options server.Options
}

// StartBroker starts a broker with JetStream. It stops when the test ends.
func StartBroker(t testing.TB, options server.Options) *Broker {
	t.Helper()
	options.Host, options.Port, options.NoSigs, options.NoLog = "127.0.0.1", server.RANDOM_PORT, true, true
	options.JetStream, options.StoreDir = true, t.TempDir()
	b := &Broker{t: t, options: options}
	b.Resume()
	t.Cleanup(b.Halt)
	if address, ok := b.Addr().(*net.TCPAddr); ok {
		b.options.Port = address.Port
	}
	return b
}

// Halt stops the broker.
func (b *Broker) Halt() {
	b.Shutdown()
	b.WaitForShutdown()
}

// Wipe makes a halted broker resume with an empty disk.
func (b *Broker) Wipe() { b.options.StoreDir = b.t.TempDir() }

// Resume starts a halted broker again, on the same port and disk.
func (b *Broker) Resume() {
	b.t.Helper()
	var err error
	b.Server, err = server.NewServer(b.options.Clone())
	Check(b.t, err)
	b.Start()
	if !b.ReadyForConnections(patience) {
		b.t.Fatal("the broker did not start")
	}
}

// FreePort returns a port on loopback that nothing listens on just now.
func FreePort(t testing.TB) int {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	Check(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// Reconfigure changes the settings of the running broker, as a reload of its file does.
func (b *Broker) Reconfigure(change func(*server.Options)) {
	b.t.Helper()
	b.options = *b.options.Clone()
	change(&b.options)
	Check(b.t, b.ReloadOptions(b.options.Clone()))
}
