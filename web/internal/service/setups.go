package service

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// MaxSetupBytes is the most that a set-up's file may hold.
const MaxSetupBytes = 1 << 20

var errSetupTooLarge = problem.New(http.StatusBadRequest, "the set-up is past the limit of 1 MB")

// Setup is a saved set-up. Its name is that of its Instance.
type Setup struct {
	ID        string
	UpdatedAt time.Time
	*format.Setup
}

func openSetup(stored db.Setup) (Setup, error) {
	setup, err := format.ReadSetup(stored.File)
	if err != nil {
		err = fmt.Errorf("the stored set-up %s does not read: %w", stored.ID, err)
	}
	return Setup{ID: stored.ID, UpdatedAt: stored.UpdatedAt, Setup: setup}, err
}

// Setup finds a set-up by its id. The caller may change it.
func (s *Service) Setup(ctx context.Context, id string) (Setup, error) {
	stored, err := s.DB.Setup(ctx, id)
	if err != nil {
		return Setup{}, problem.Missing(err, "set-up")
	}
	return openSetup(stored)
}

// Setups lists all set-ups, the one that was last used or saved first.
func (s *Service) Setups(ctx context.Context) ([]Setup, error) {
	stored, err := s.DB.Setups(ctx)
	setups := make([]Setup, len(stored))
	for k := 0; k < len(stored) && err == nil; k++ {
		setups[k], err = openSetup(stored[k])
	}
	return setups, err
}

// ReadSetup parses a set-up's file, and stores nothing.
func ReadSetup(file []byte) (*format.Setup, error) {
	if len(file) > MaxSetupBytes {
		return nil, errSetupTooLarge
	}
	setup, err := format.ReadSetup(file)
	return setup, problem.Invalid(err)
}

// SetupOf returns the set-up of a stored instance, or of one of its runs if in has that run's rules.
func (s *Service) SetupOf(ctx context.Context, instanceID string, in *vrp.Instance) (*format.Setup, error) {
	var layout format.Layout
	err := s.DB.ReadLayout(ctx, instanceID, &layout)
	return format.NewSetup(in, layout), err
}

// SaveSetup replaces the set-up with an id, or adds one if the id is empty.
func (s *Service) SaveSetup(ctx context.Context, id, name string, setup *format.Setup) (Setup, error) {
	name = strings.Join(strings.Fields(strings.ToValidUTF8(name, "\uFFFD")), " ")
	if name == "" {
		return Setup{}, problem.New(http.StatusBadRequest, "name: a set-up needs a name")
	} else if utf8.RuneCountInString(name) > limits.RunName {
		return Setup{}, problem.New(http.StatusBadRequest, "name: it is past the limit of %d characters", limits.RunName)
	}
	named := format.Setup{Instance: new(*setup.Instance), Layout: setup.Layout}
	named.Instance.Name = name
	var file bytes.Buffer
	if err := format.WriteSetup(&file, &named); err != nil {
		return Setup{}, err
	}
	if err := named.Validate(); err != nil {
		return Setup{}, problem.Invalid(err)
	}
	if _, err := ReadSetup(file.Bytes()); err != nil { // one that did not read back would break every list of them
		return Setup{}, err
	}
	stored, err := s.DB.SaveSetup(ctx, id, name, file.Bytes())
	if errors.Is(err, db.ErrSetupNameTaken) || errors.Is(err, db.ErrTooManySetups) {
		return Setup{}, problem.Invalid(err)
	}
	return Setup{ID: stored.ID, UpdatedAt: stored.UpdatedAt, Setup: &named}, problem.Missing(err, "set-up")
}

// DeleteSetup deletes a set-up. The instances that were made with it stay.
func (s *Service) DeleteSetup(ctx context.Context, id string) error {
	return problem.Missing(s.DB.DeleteSetup(ctx, id), "set-up")
}

// SetupFile returns a set-up as the file that the command line takes.
func (s *Service) SetupFile(ctx context.Context, id string) (File, error) {
	setup, err := s.Setup(ctx, id)
	if err != nil {
		return File{}, err
	}
	var file bytes.Buffer
	err = format.WriteSetup(&file, setup.Setup)
	return File{Name: fileName(setup.Instance.Name) + ".setup.json", ContentType: echo.MIMEApplicationJSON, Data: file.Bytes()}, err
}
