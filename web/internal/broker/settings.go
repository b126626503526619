package broker

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/nats.go"
)

// Settings say how to reach the broker. All but URL name files, and are optional.
type Settings struct {
	URL       string // one or several, with commas between; each may hold user:password or a token
	Creds     string
	NKey      string
	CA        string
	Cert, Key string
}

// Check returns the reason why the settings cannot work, if any.
func (s Settings) Check() error {
	if s.URL == "" && s != (Settings{}) {
		return errors.New("the --nats-… flags need --nats URL")
	}
	for address := range strings.SplitSeq(s.URL, ",") {
		if address = strings.TrimSpace(address); !strings.Contains(address, "://") {
			address = "nats://" + address
		}
		// The parser's own error would repeat the password.
		if _, err := url.Parse(address); err != nil {
			return errors.New("--nats: not an address such as nats://127.0.0.1:4222")
		}
	}
	if (s.Cert == "") != (s.Key == "") {
		return errors.New("--nats-cert and --nats-key go together")
	}
	var err error
	for flag, file := range map[string]string{"creds": s.Creds, "nkey": s.NKey, "ca": s.CA, "cert": s.Cert, "key": s.Key} {
		if _, missing := os.Stat(file); file != "" && missing != nil {
			err = errors.Join(err, fmt.Errorf("--nats-%s: %w", flag, missing))
		}
	}
	return err
}

func (s Settings) options() ([]nats.Option, error) {
	var options []nats.Option
	if s.Creds != "" {
		options = append(options, nats.UserCredentials(s.Creds))
	}
	if s.CA != "" {
		options = append(options, nats.RootCAs(s.CA))
	}
	if s.Cert != "" {
		options = append(options, nats.ClientCert(s.Cert, s.Key))
	}
	if s.NKey == "" {
		return options, nil
	}
	seed, err := nats.NkeyOptionFromSeed(s.NKey)
	return append(options, seed), err
}
